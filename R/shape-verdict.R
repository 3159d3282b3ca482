# The one verdict on a shape. The core reaches it when it fits, and the fit keeps it: a list of the
# log `evidence` against the shape and the `bar` at which that counts. Where the shape fails it also
# has the `curve` of no shape, the `span` over which that curve's hazard goes the other way, the
# `share` of the events there, and other shapes that are `tenable`.

#' The verdict (list, or `NULL` if there is no shape to judge) on a fit (`ifr_fit`)
#' @noRd
verdict_of <- function(fit) {
  # Fits of the first two formats kept none.
  fit$verdict %||% if (fit$shape != "monotone" && !is_model_curve(fit)) full_verdict(fit)
}

#' The same for a fit (`ifr_fit`) with rows of its own, worked out even where the shape stands
#' @noRd
full_verdict <- function(fit) core_verdict(fitted_data(fit), judged_settings(fit))

#' The settings (list) of a fit (`ifr_fit`), with any greater dispersion that its replicates show
#' @noRd
judged_settings <- function(fit) {
  settings <- unclass(fit)
  settings$dispersion <- max(excess_dispersion(fit), fit$dispersion)
  settings
}

#' Do the data contradict the shape of a fit (`ifr_fit`)?
#' @noRd
is_rejected <- function(fit, verdict = verdict_of(fit)) {
  if (!isTRUE(verdict$evidence >= verdict$bar)) {
    return(FALSE)
  }
  # An estimated dispersion raises the bar, as Student's t does.
  tail <- stats::pchisq(2 * verdict$bar, 1, lower.tail = FALSE)
  2 * verdict$evidence >= stats::qf(tail, 1, fit$dispersion_df, lower.tail = FALSE) - 1e-9
}

#' What to say of a shape that is rejected
#'
#' @param fit An `ifr_fit`, or the baseline of a model.
#' @param moves String: how far an answer moves without the shape; or `NULL`.
#' @param name String: what to call the object in the call to try.
#' @return List from `diagnostic()`.
#' @noRd
shape_diagnostic <- function(fit, moves = describe_moved_answer(fit, verdict), name = "fit") {
  verdict <- verdict_of(fit)
  if (!is_rejected(fit, verdict)) {
    return(NULL)
  }
  tenable <- encodeString(as.character(verdict$tenable), quote = "\"")
  rough <- anyNA(verdict$span) && name == "fit"
  look <- if (rough) {
    "See where the data leave the curve in `plot(%s)`."
  } else {
    "Plot the hazard of `update(%s, shape = \"any\", method = \"penalised\")`."
  }
  diagnostic(
    "shape",
    paste(collapse = " ", c(
      sprintf("Poor fit: the data contradict the shape \"%s\".", fit$shape),
      if (rough) "A smooth hazard hardly shows how." else c(describe_departure(verdict), moves)
    )),
    paste(collapse = " ", c(
      sprintf(look, name),
      if (length(tenable)) sprintf("The data allow %s.", paste(tenable, collapse = " or ")),
      if (is_censored(fit)) first_tie_note(fit, 5)
    ))
  )
}

#' Where the hazard of a verdict (list) goes against the shape, as a string or `NULL`
#' @noRd
describe_departure <- function(verdict) {
  span <- verdict$span
  if (is.null(span) || anyNA(span)) {
    return(NULL)
  }
  hazard <- span_hazards(verdict)
  factor <- max(hazard) / min(hazard)
  size <- if (!isTRUE(factor < 1000)) {
    "steeply"
  } else if (factor < 2) {
    paste("by", format_percent(abs(hazard[2] / hazard[1] - 1), 2))
  } else {
    paste0(format_number(signif(factor, 2)), "-fold")
  }
  sprintf(
    "Without it the hazard %s %s from %s to %s.", if (hazard[2] < hazard[1]) "falls" else "rises",
    size, format_number(span[1], 3), format_number(span[2], 3)
  )
}

#' The hazards (double) at the ends of a verdict's span, among those who ever have the event
#' @noRd
span_hazards <- function(verdict) {
  core_evaluate(replace(verdict$curve, "plateau", 1), verdict$span, "hazard")
}

#' The answer of a fit (`ifr_fit`) that the curve of its verdict (list) moves most, as a string
#' @noRd
describe_moved_answer <- function(fit, verdict) {
  free <- verdict$curve
  if (is.null(free)) {
    return(NULL)
  }
  shares <- if (isTRUE(fit$plateau_argument)) format_percent(c(free$plateau, fit$plateau), 2)
  if (length(unique(shares)) == 2) {
    return(sprintf("The plateau is then about %s, not %s.", shares[1], shares[2]))
  }
  probs <- c(0.01, 0.1, 0.5, 0.9)
  x <- core_invert(free, cumhaz_of(probs))
  seen <- x > fit$knots$x[1] & x < fit$knots$x[length(fit$knots$x)]
  moved <- abs(log(core_evaluate(fit$curve, x, "cumhaz") / cumhaz_of(probs)))
  most <- which.max(replace(moved, !seen, NA))
  if (length(most)) {
    sprintf(
      "The %s quantile is then about %s, not %s.", format_percent(probs[most]),
      format_number(x[most], 3), format_number(core_invert(fit$curve, cumhaz_of(probs[most])), 3)
    )
  }
}

#' A note (string or `NULL`) on a shape that a `full_verdict()` lets stand, but that holds it back
#' @noRd
edge_note <- function(fit, verdict) {
  # A dip that is slight, or touches few events, counts only with some evidence.
  wide <- isTRUE(verdict$share >= 0.3) && abs(diff(log(span_hazards(verdict)))) >= 0.2
  held <- isTRUE(wide || verdict$evidence >= 0.5)
  departure <- if (held && fit$shape != "cfr") describe_departure(verdict)
  if (!is.null(departure)) {
    paste(
      "The fit sits on the edge of its shape.", departure,
      "That may be chance, but there it is the assumption that speaks, and not the data."
    )
  }
}

#' Warn if limits are asked of a fit (`ifr_fit`) whose shape is rejected
#' @noRd
warn_if_poor <- function(fit) {
  if (is_rejected(fit)) {
    warn_ifrfit("shape", c(
      "The data contradict the shape {.val {fit$shape}}, which these limits assume.",
      i = "They may be far too narrow. Print the fit for details, or use {.code shape = \"any\"}."
    ))
  }
}

poor_fit_note <- paste(
  "Poor fit: the data contradict the shape of the fit behind this.",
  "Print that fit for details before you rely on it."
)
