#' Read a column as plain numbers, or say why it is none
#'
#' @param column Vector, as an importer may give it.
#' @param label String: its name for the user.
#' @param names The rows' names, or `NULL`.
#' @param logical Logical: may `TRUE` and `FALSE` stand for 1 and 0?
#' @return Double vector without attributes.
#' @noRd
as_numbers <- function(column, label, names = NULL, logical = FALSE) {
  if (is.numeric(column) && is.null(attributes(column))) {
    return(as.double(column))
  }
  column <- ready_column(column)
  if (inherits(column, c("Date", "POSIXt"))) {
    abort_ifrfit("data", c(
      "{.var {label}} holds dates, not numbers.",
      i = "Use the time since each subject's start, as in
           {.code difftime(seen, start, units = \"days\")}."
    ))
  }
  if (is.factor(column) || is.character(column)) abort_text(column, label, names)
  blank <- is.logical(column) && all(is.na(column))
  numeric <- typeof(column) %in% c("double", "integer") || blank || (logical && is.logical(column))
  if (!numeric || inherits(column, "Surv") || length(column) != NROW(column)) {
    abort_ifrfit("data", c(
      "{.var {label}} must be one column of numbers, not {describe_value(column)}.",
      i = if (inherits(column, "Surv")) "Put it on the left of a formula: {.code Surv(...) ~ 1}."
    ))
  }
  plain_values(column, label)
}

#' A copy that a change by reference, such as sorting a data.table, cannot reach
#'
#' @param values Integer or double vector, or `NULL`.
#' @noRd
own_copy <- function(values) if (!is.null(values)) values + 0L

#' @inheritParams as_numbers
#' @noRd
abort_text <- function(column, label, names) {
  text <- as.character(column)
  unreadable <- !is.na(text) & is.na(suppressWarnings(as.numeric(text)))
  found <- unique(text[unreadable])
  way_out <- if (length(found) == 0) {
    "Convert it with {.code as.numeric(as.character(...))}."
  } else if (all(grepl("^\\s*-?[0-9.]+,[0-9]+\\s*$", found, useBytes = TRUE))) {
    "For decimal commas, read the file with {.code read.csv2()} or {.code dec = \",\"}. Remove
     commas that mark thousands with {.code gsub()}."
  } else {
    "Give one number a row: for a band such as 10-14, its midpoint. Remove units, and turn marks
     of missing values into {.code NA}."
  }
  abort_ifrfit("data", c(
    "{.var {label}} holds {if (is.factor(column)) 'a factor' else 'text'}, not numbers.",
    x = if (length(found)) "Found {first_few(found, TRUE)} in {name_rows(unreadable, names)}.",
    i = way_out
  ))
}

#' Read a column of counts
#'
#' @param counts Double or integer vector.
#' @inheritParams as_numbers
#' @param hint String: the way out if they are not whole.
#' @return Vector of whole numbers.
#' @noRd
as_counts <- function(counts, label, names, hint = "Counts of subjects are whole numbers.") {
  if (core_are_counts(counts)) {
    return(counts)
  }
  if (!all(is.finite(counts))) abort_not_finite(counts, label, names)
  whole <- abs(round(counts))
  rounding <- 1e-7 + 4 * .Machine$double.eps * abs(counts)
  if (any(counts < -rounding)) {
    abort_ifrfit("data", c(
      "{.var {label}} is negative in {name_rows(counts < -rounding, names)}.",
      i = "A count cannot be. Check that no row has more events than subjects, and turn codes for
           missing values into {.code NA}."
    ))
  }
  broken <- abs(counts - whole) > rounding
  if (any(broken)) {
    abort_ifrfit("data", c(
      "{.var {label}} is not a whole number in {name_rows(broken, names)}.",
      i = hint
    ))
  }
  whole
}

#' @param values Double vector.
#' @inheritParams as_numbers
#' @noRd
abort_not_finite <- function(values, label, names) {
  abort_ifrfit("data", c(
    "{.var {label}} is not finite in {name_rows(!is.finite(values), names)}.",
    i = if (-Inf %in% values) {
      "If that is the logarithm of a control dose, fit the doses themselves:
       {.code shape = \"igfr\"} is an increasing failure rate on the log scale."
    } else {
      "Correct or drop those rows."
    }
  ))
}
