# Rough and cheap screens of whether the data contradict a fit's shape. `shape_test()` and
# `summary()` calibrate theirs by simulation.

#' @param misfit Named double vector of `statistic` and `df`.
#' @param fit An `ifr_fit`.
#' @return Number: a rough p-value.
#' @noRd
rough_p_value <- function(misfit, fit) {
  df <- misfit[["df"]]
  stats::pf(misfit[["statistic"]] / fit$dispersion / df, df, fit$dispersion_df, lower.tail = FALSE)
}

#' @inheritParams rough_p_value
#' @param size Number: the rough p-value below which a fit is poor.
#' @return Logical.
#' @noRd
looks_poor <- function(fit, size = 0.01) {
  if (fit$shape == "monotone" || !fit$solver$converged) {
    return(FALSE)
  }
  isTRUE(rough_p_value(view_of(fit)$misfit(fit), fit) < size) && method_of(fit)$confirms(fit, size)
}

#' @param shape String.
#' @inheritParams looks_poor
#' @return Number: the rough p-value of that shape on the fit's data.
#' @noRd
screen_shape <- function(shape, fit) rough_p_value(view_of(fit)$shape_misfit(fit, shape), fit)

#' @inheritParams looks_poor
#' @param dispersion Number that the replicates show, or `NULL` for the fit's own.
#' @return List from `doubt()` if the misfit is gross.
#' @noRd
misfit_doubt <- function(fit, dispersion = NULL) {
  # No misfit below the 0.1% point of one degree of freedom is gross.
  if (isTRUE(fit$misfit[[1]] < 10.8)) {
    return(NULL)
  }
  fit$dispersion <- dispersion %||% fit$dispersion
  if (!looks_poor(fit, 0.001)) {
    return(NULL)
  }
  traits <- shape_table()[setdiff(possible_shapes(fit), c(fit$shape, "monotone"))]
  traits <- Filter(function(shape) !shape$on_lattice, traits)
  p <- vapply(names(traits), screen_shape, 0, fit)
  p <- p[order(vapply(traits, `[[`, 0, "rank"), -p)]
  others <- utils::head(names(which(p >= 0.01)), 3)
  others <- if (length(others)) paste(toString(encodeString(others, quote = "\"")), "or ") else ""
  doubt(
    "shape", sprintf("Poor fit: the data contradict the shape \"%s\".", fit$shape),
    sprintf("Try %s\"monotone\"; see compare_shapes().", others)
  )
}

#' @inheritParams looks_poor
#' @noRd
warn_if_poor <- function(fit) {
  if (looks_poor(fit)) {
    warn_ifrfit("shape", c(
      "The data appear to contradict the shape {.val {fit$shape}}, which these limits assume.",
      i = "They may be far too narrow. See {.fn shape_test} and {.fn compare_shapes}."
    ))
  }
}

poor_fit_note <- paste(
  "Poor fit: the data appear to contradict this shape.",
  "Run shape_test() and compare_shapes() before you rely on it."
)
