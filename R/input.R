# Every reader gives an `input`, a list of:
# * `rows`: checked rows of either kind (see `is_censored()`), which share no memory with the data.
# * `source`: what a fit remembers of where the rows came from; see `new_source()`.
# * `groups`: `NULL`, or see `read_groups()`.
# * `covariates`: `NULL`, or see `new_covariates()`.

max_rows <- 2e7

#' What a fit remembers of its data
#'
#' A formula adds: the `formula` as a call; its `arguments` (the expressions `weights` and `entry`,
#' and the value `event`); the `size` of the data; their `scope` (see `freeze_scope()`); the
#' `lowest` value of a logarithm; whether the call was made at `top_level`; and whether reading
#' intervals as counts has `folded` the support into the rows.
#' @param threshold,event Strings: the threshold's label, and what counted as the event.
#' @param response String: `"events"`, `"counts"` or `"shares"`, the form that `simulate()` gives;
#'   or `"times"`.
#' @param expression Call or symbol that makes the threshold from new data.
#' @param units String or `NULL`: the threshold's units.
#' @param levels Character vector or `NULL`: the response's other value and its event.
#' @param omitted Integer vector of class `omit` or `exclude`, or `NULL`: the rows dropped.
#' @noRd
new_source <- function(threshold, event, response, expression, units = NULL, levels = NULL,
                       omitted = NULL) {
  list(
    threshold = threshold, event = event, response = response, expression = expression,
    units = units, levels = levels, omitted = omitted, formula = NULL
  )
}

#' @param source List from `new_source()`.
#' @return Logical: did `read_regression()` make it?
#' @noRd
is_regression <- function(source) isTRUE(source[["regression"]])

#' @inheritParams is_regression
#' @return Symbol: the function that fits such data.
#' @noRd
fitter_of <- function(source) if (is_regression(source)) quote(ifr_reg) else quote(ifr_fit)

#' @param source List from `new_source()`.
#' @return Logical: is it of format 1, which kept its threshold's constants but no functions?
#' @noRd
is_migrated <- function(source) !is.null(source[["fingerprints"]])

#' @param size Whole number of rows.
#' @noRd
check_row_count <- function(size) {
  if (size > max_rows) {
    abort_ifrfit("limit", c(
      "There are {format_count(size)} rows, and the limit is {format_count(max_rows)}.",
      i = "Sum the events and the trials at each threshold first: the fit is the same."
    ))
  }
}

#' @param size,dropped Whole numbers: the rows kept, and those dropped for missing values.
#' @noRd
check_any_rows <- function(size, dropped = 0) {
  if (size == 0) {
    abort_ifrfit("data", c(
      "There are no rows to fit.",
      i = if (dropped > 0) "All {dropped} had a missing value." else "Check any subset."
    ))
  }
}

#' @param x Double vector of thresholds.
#' @inheritParams as_numbers
#' @noRd
check_thresholds <- function(x, label, names) {
  if (!is.finite(max(x) - min(x))) {
    if (!all(is.finite(x))) abort_not_finite(x, label, names)
    abort_ifrfit("limit", c("The range of {.var {label}} overflows.", i = "Use a larger unit."))
  }
}

#' @param fit An `ifr_fit`.
#' @return Logical: does its formula bend the scale of the threshold?
#' @noRd
is_transformed <- function(fit) {
  bending <- c("log", "log2", "log10", "log1p", "sqrt", "exp", "^", "scale", "rank")
  any(functions_in(fit$source$expression) %in% bending)
}
