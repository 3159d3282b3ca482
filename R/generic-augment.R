#' @rdname tidy.ifr_fit
#' @export
augment.ifr_fit <- function(x, data = NULL, newdata = NULL,
                            type.residuals = NULL, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  grouped <- inherits(x, "ifr_fits")
  fits <- if (grouped) check_fits(x) else list(check_fit(x))
  if (!is.null(newdata)) {
    return(augment_new(fits, newdata, parent.frame()))
  }
  gather <- function(values, ...) unlist(lapply(fits, values, ...), use.names = FALSE)
  residuals <- gather(row_residuals, type.residuals, "type.residuals")
  position <- seq_along(residuals)
  if (is.null(data)) {
    data <- if (grouped) stack_groups(lapply(fits, row_table)) else row_table(fits[[1]])
  } else {
    position <- match_rows(data, fits, parent.frame())
  }
  data$.fitted <- gather(row_fitted)[position]
  data$.resid <- residuals[position]
  data
}

#' @rdname tidy.ifr_fit
#' @export
augment.ifr_fits <- augment.ifr_fit

#' @param fits An `ifr_fits`, or a list of one `ifr_fit`.
#' @inheritParams thresholds_in
#' @return `newdata`, with `.fitted`.
#' @noRd
augment_new <- function(fits, newdata, env) {
  if (!is.data.frame(newdata)) abort_argument("newdata", "a data frame", newdata)
  x <- thresholds_in(newdata, fits[[1]], env)
  group <- if (inherits(fits, "ifr_fits")) groups_in(newdata, fits, env) else rep(1, length(x))
  if (is.null(group)) {
    abort_ifrfit("data", c(
      "{.arg newdata} does not say which group each row is in.",
      i = "Add {.field {attr(fits, 'grouping')$label}}, or use {.fn predict} for every group."
    ))
  }
  fitted <- rep(NA_real_, length(x))
  for (i in seq_along(fits)) {
    rows <- which(as.integer(group) == i)
    fitted[rows] <- positive_chance(fits[[i]], core_evaluate(fits[[i]]$curve, x[rows], "cdf"))
  }
  newdata$.fitted <- fitted
  newdata
}

#' @param data Any object.
#' @inheritParams augment_new
#' @return Integer vector: for each row of `data` its place among the fits' rows, or `NA`.
#' @noRd
match_rows <- function(data, fits, env) {
  if (!is.data.frame(data)) abort_argument("data", "a data frame", data)
  keys <- if (is.null(fits[[1]]$source$formula)) seq_len(nrow(data)) else attr(data, "row.names")
  fitted <- unlist(lapply(fits, row_names), use.names = FALSE)
  same <- all(fitted %in% keys) && tryCatch(
    suppressWarnings(has_fitted_values(data, keys, fits, env)),
    ifrfit_error = function(condition) FALSE
  )
  if (!same) abort_other_rows()
  match(keys, fitted)
}

#' @noRd
abort_other_rows <- function() {
  abort_ifrfit("data", c(
    "{.arg data} does not hold the rows that were fitted.",
    i = "Give the original data frame in its order, or pass other rows as {.arg newdata}."
  ))
}

#' Compare as much of the data with the fitted rows as it has the columns for
#'
#' @param data Data frame.
#' @param keys The names of its rows.
#' @inheritParams augment_new
#' @return Logical.
#' @noRd
has_fitted_values <- function(data, keys, fits, env) {
  source <- fits[[1]]$source
  has_all <- function(term) all(variables_in(term) %in% c(names(data), names(source$scope$values)))
  if (is.null(source$formula)) {
    given <- as.list(fits[[1]]$call)
    terms <- lapply(given[names(given) %in% c("x", "y", "n")], unqualified, names(data))
    terms <- Filter(function(term) length(variables_in(term)) > 0 && has_all(term), terms)
    columns <- evaluate_new(terms, data, source, env)
    return(holds_vectors(if (length(columns)) columns else data, fits[[1]]))
  }
  if (!is_migrated(source)) {
    fits[[1]]$source$formula <- unqualified(source$formula, names(data))
    fits[[1]]$source$arguments <- lapply(source$arguments, unqualified, names(data))
    input <- tryCatch(read_again(fits, data, env, keys), ifrfit_error = function(condition) NULL)
    if (!is.null(input) || has_all(as.call(c(list, source$formula, source$arguments)))) {
      return(!is.null(input) && holds_rows(input, fits))
    }
  }
  same <- function(fit) {
    rows <- data[match(row_names(fit), keys), , drop = FALSE]
    same_values(thresholds_in(rows, fit, env), row_thresholds(fit))
  }
  !has_all(source$expression) || all(vapply(fits, same, NA))
}
