# Every reader gives an `input`, a list of:
# * `rows`: checked rows of either kind (see `is_censored()`), which share no memory with the data.
# * `source`: what a fit remembers of where the rows came from; see `new_source()`.
# * `groups`: `NULL`, or see `read_groups()`.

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

#' @inheritParams ifr_fit
#' @return An `input`.
#' @noRd
read_vectors <- function(x, y, n) {
  size <- NROW(x)
  check_row_count(size)
  units <- units_of(x)
  x <- as_numbers(x, "x")
  if (is.factor(y) || is.character(y)) {
    abort_ifrfit("data", c(
      "{.arg y} must count the events, but holds labels.",
      i = "Name the event through a formula: {.code ifr_fit(y ~ x, event = \"positive\")}."
    ))
  }
  if (!is.integer(y) || !is.null(attributes(y))) y <- as_numbers(y, "y", logical = TRUE)
  n <- as_numbers(n, "n")
  if (length(y) != size || (length(n) != size && length(n) != 1)) {
    abort_ifrfit("data", c(
      "{.arg x}, {.arg y} and {.arg n} have lengths {size}, {length(y)} and {length(n)}.",
      i = "They must have the same length, though one {.arg n} may serve all rows."
    ))
  }

  names <- omitted <- NULL
  if (anyNA(x) || anyNA(y) || anyNA(n)) {
    missing <- is.na(x) | is.na(y) | is.na(n)
    omitted <- structure(which(missing), class = "omit")
    names <- which(!missing)
    x <- x[names]
    y <- y[names]
    if (length(n) > 1) n <- n[names]
  }
  check_any_rows(length(x), length(omitted))
  check_thresholds(x, "x", names)
  y <- as_counts(y, "y", names, "It counts events. For a proportion, give {.code round(y * n)}.")
  n <- as_counts(n, "n", names)
  if (max(y) > min(n) && any(y > n)) {
    abort_ifrfit("data", c(
      "The events {.arg y} exceed the trials {.arg n} in {name_rows(y > n, names)}.",
      i = "{.arg n} is the number of subjects seen at each threshold, and is 1 unless you give it."
    ))
  }
  list(
    rows = list(x = own_copy(x), y = own_copy(y), n = own_copy(n), weights = NULL, names = names),
    source = new_source("x", "y out of n", "events", quote(x), units = units, omitted = omitted)
  )
}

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
