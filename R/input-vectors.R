# Every reader gives an `input`, a list of:
# * `rows`: checked `x`, `y` and `n`, with `weights` and `names` (or `NULL`). To spare memory the
#   counts may be integers, and one `n` may serve all rows.
# * `source`: what a fit remembers of where the rows came from; see `new_source()`.
# * `groups`: `NULL`, or see `read_groups()`.

max_rows <- 2e7

#' @param threshold,event Strings: the threshold's label, and what counted as the event.
#' @param response String: `"events"`, `"counts"` or `"shares"`, the form that `simulate()` gives.
#' @param expression Call or symbol that makes the threshold from new data.
#' @param constants Named list: the single values in `expression` that are not columns.
#' @param functions Character vector from `fingerprints()`.
#' @param units String or `NULL`: the units of a `difftime`.
#' @param levels Character vector or `NULL`: the response's other value and its event.
#' @param omitted Integer vector of class `omit` or `exclude`, or `NULL`: the rows dropped.
#' @param formula Call or `NULL`: the formula without its environment.
#' @noRd
new_source <- function(threshold, event, response, expression, constants = list(),
                       functions = character(), units = NULL, levels = NULL, omitted = NULL,
                       formula = NULL) {
  list(
    threshold = threshold, event = event, response = response, expression = expression,
    constants = constants, functions = functions, units = units, levels = levels,
    omitted = omitted, formula = formula
  )
}

#' @inheritParams ifr_fit
#' @return An `input`.
#' @noRd
read_vectors <- function(x, y, n) {
  size <- NROW(x)
  check_row_count(size)
  units <- time_units(x)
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
  check_thresholds(x, "x", names, length(omitted))
  y <- as_counts(y, "y", names, "It counts events. For a proportion, give {.code round(y * n)}.")
  n <- as_counts(n, "n", names)
  if (max(y) > min(n) && any(y > n)) {
    abort_ifrfit("data", c(
      "The events {.arg y} exceed the trials {.arg n} in {name_rows(y > n, names)}.",
      i = "{.arg n} is the number of subjects seen at each threshold, and is 1 unless you give it."
    ))
  }
  list(
    rows = list(x = x, y = y, n = n, weights = NULL, names = names),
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

#' @param x Double vector of thresholds.
#' @inheritParams as_numbers
#' @param dropped Whole number of rows that were dropped for missing values.
#' @noRd
check_thresholds <- function(x, label, names, dropped) {
  if (length(x) == 0) {
    abort_ifrfit("data", c(
      "There are no rows to fit.",
      i = if (dropped > 0) "All {dropped} had a missing value." else "Check any subset."
    ))
  }
  if (!is.finite(max(x) - min(x))) {
    if (!all(is.finite(x))) abort_not_finite(x, label, names)
    abort_ifrfit("limit", c("The range of {.var {label}} overflows.", i = "Use a larger unit."))
  }
}
