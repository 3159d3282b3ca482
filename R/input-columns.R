# Columns as importers give them. What is stored under a class need not be the value that it shows.

# The packages whose methods give these classes their arithmetic.
class_packages <- c(integer64 = "bit64", haven_labelled = "haven", units = "units", hms = "hms")

# Classes that only decorate the numbers that they hold.
plain_classes <- c(
  "numeric", "double", "integer", "logical", "matrix", "array", "AsIs", "table", "xtabs", "ts",
  "labelled", "haven_labelled", "haven_labelled_spss", "difftime", "hms", "units"
)

#' Make a column safe to compute with, keeping its class
#'
#' @param column Any object.
#' @param members Character vector: if it is a data frame, the columns that may be used.
#' @return `column`, with its methods loaded and `NA` for its codes of missing values.
#' @noRd
ready_column <- function(column, members = NULL) {
  if (is.data.frame(column)) {
    for (name in intersect(members, names(column))) {
      if (is.object(column[[name]])) column[[name]] <- ready_column(column[[name]])
    }
    return(column)
  }
  if (inherits(column, "POSIXlt")) column <- as.POSIXct(column)
  classes <- oldClass(column)
  if ("integer64" %in% classes) rlang::check_installed("bit64", "to read 64-bit integers.")
  packages <- c(attr(classes, "package"), class_packages[names(class_packages) %in% classes])
  for (package in setdiff(packages, ".GlobalEnv")) requireNamespace(package, quietly = TRUE)
  without_missing_codes(column)
}

#' A vector with `NA` for SPSS's `na_values` and `na_range`, if `codes` (list) has them
#' @noRd
without_missing_codes <- function(column, codes = attributes(column)) {
  if (is.null(codes[["na_values"]]) && is.null(codes[["na_range"]])) {
    return(column)
  }
  values <- as.vector(unclass(column))
  range <- codes[["na_range"]]
  missing <- values %in% codes[["na_values"]]
  if (!is.null(range)) missing <- missing | (values >= range[1] & values <= range[2])
  values[which(missing)] <- NA
  kept <- attributes(column)
  attributes(values) <- kept[setdiff(names(kept), c("na_values", "na_range"))]
  values
}

#' Read a column as plain numbers, or say why it is none
#'
#' @param column Vector, as an importer may give it.
#' @param label String: its name for the user.
#' @param names The rows' names, or `NULL`.
#' @param logical Logical: may `TRUE` and `FALSE` stand for 1 and 0?
#' @return Double vector without attributes.
#' @noRd
as_numbers <- function(column, label, names = NULL, logical = FALSE) {
  if (is.null(attributes(column)) && (is.numeric(column) || logical && is.logical(column))) {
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

#' The numbers (double) of a column of any class that is stored as numbers
#' @noRd
plain_values <- function(column, label) {
  column <- ready_column(column)
  classes <- oldClass(column)
  known <- classes %in% plain_classes | (classes == "vctrs_vctr" & classes[1] %in% plain_classes)
  if (all(known)) {
    return(as.double(unclass(column)))
  }
  has_method <- function(class, generic) {
    !is.null(utils::getS3method(generic, class, optional = TRUE, envir = globalenv()))
  }
  values <- tryCatch(as.vector(as.double(column)), error = function(condition) NULL)
  converted <- if (isS4(column)) {
    is_time_span(column) || !identical(values, as.double(column@.Data))
  } else {
    any(vapply(classes, has_method, NA, "as.double"), vapply(classes, has_method, NA, "as.numeric"))
  }
  if (!converted || length(values) != length(column)) {
    abort_ifrfit("data", c(
      "{.var {label}} has the class {.cls {classes[!known][1]}}, which has no method to give its
       numbers.",
      i = "Load the package that made it, or convert it to plain numbers yourself."
    ))
  }
  values
}

#' Refuse a factor or text where numbers are needed, with the way to convert it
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

#' Whether a vector is one of lubridate's spans, whose numbers are seconds
#' @noRd
is_time_span <- function(column) {
  isS4(column) && identical(attr(class(column), "package"), "lubridate")
}

#' The units (string) that a vector carries, or `NULL`
#' @noRd
units_of <- function(column) {
  if (!is.object(column)) {
    return(NULL)
  }
  if (is_time_span(column)) {
    return("secs")
  }
  if (inherits(column, c("difftime", "units"))) as.character(units(ready_column(column)))
}

#' A column as doubles in `units` (string or `NULL`), which plain numbers are taken to be in
#' @noRd
as_numbers_in <- function(column, units, label, names = NULL) {
  own <- units_of(column)
  values <- as_numbers(column, label, names)
  if (is.null(own) || identical(own, units)) {
    return(values)
  }
  if (is.null(units)) {
    abort_ifrfit("data", c(
      "{.var {label}} is in {own}, but the data's times or thresholds had no units.",
      i = "Give plain numbers in the unit of the data: {.code as.numeric(x, units = \"days\")}."
    ))
  }
  if (!inherits(column, "units")) column <- .difftime(values, own)
  tryCatch(as.double(unclass(`units<-`(column, units))), error = function(condition) {
    abort_ifrfit("data", c(
      "{.var {label}} is in {own}, which cannot be converted to the data's {units}.",
      i = "Give plain numbers in {units}."
    ))
  })
}

#' A numeric vector as whole numbers, with a `hint` (string) for when they are not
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

#' Refuse thresholds (double) that are not finite, or whose range is not
#' @noRd
check_thresholds <- function(x, label, names) {
  if (!is.finite(max(x) - min(x))) {
    if (!all(is.finite(x))) abort_not_finite(x, label, names)
    abort_ifrfit("limit", c("The range of {.var {label}} overflows.", i = "Use a larger unit."))
  }
}

#' Refuse the `values` (double) that are not finite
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

#' The share (number) of a column's distinct values that have a label of Stata or SPSS
#' @noRd
labelled_share <- function(column) {
  values <- if (inherits(column, "haven_labelled")) unique(as.vector(unclass(column)))
  values <- values[!is.na(values)]
  if (length(values)) mean(values %in% attr(column, "labels")) else 0
}

#' A vector of categories in a plain class: a value with a label of Stata or SPSS becomes that label
#' @noRd
as_categories <- function(column) {
  if (inherits(column, "integer64") || is_time_span(column)) {
    return(plain_values(column, ""))
  }
  if (!inherits(column, "haven_labelled")) {
    return(column)
  }
  values <- as.vector(unclass(ready_column(column)))
  labels <- attr(column, "labels")
  known <- replace(match(values, labels), is.na(values), NA)
  if (all(is.na(known))) {
    return(values)
  }
  replace(ifelse(is.na(known), as.character(values), names(labels)[known]), is.na(values), NA)
}

#' A copy of numbers (or `NULL`) that a change by reference, as in a data.table, cannot reach
#' @noRd
own_copy <- function(values) if (!is.null(values)) values + 0L

#' Some rows (integer) of a vector, matrix or data frame
#' @noRd
take_rows <- function(column, index) {
  if (length(dim(column)) == 2) column[index, , drop = FALSE] else column[index]
}
