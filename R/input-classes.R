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
  classes <- oldClass(column)
  if ("integer64" %in% classes) rlang::check_installed("bit64", "to read 64-bit integers.")
  packages <- c(attr(classes, "package"), class_packages[names(class_packages) %in% classes])
  for (package in setdiff(packages, ".GlobalEnv")) requireNamespace(package, quietly = TRUE)
  without_missing_codes(column)
}

#' @param column Vector.
#' @param codes List that may hold SPSS's `na_values` and `na_range`.
#' @return `column`, with `NA` for those.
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

#' @param column Vector of any class that is stored as numbers.
#' @param label String: its name for the user.
#' @return Double vector without attributes.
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

#' @param column Vector.
#' @return Logical: is it one of lubridate's spans, whose numbers are seconds?
#' @noRd
is_time_span <- function(column) {
  isS4(column) && identical(attr(class(column), "package"), "lubridate")
}

#' @param column Vector.
#' @return String: the units that it carries, or else `NULL`.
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

#' Read a column as numbers in given units
#'
#' Plain numbers are taken to be in them already.
#' @inheritParams as_numbers
#' @param units String from `units_of()`, or `NULL`.
#' @return Double vector.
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

#' A column of categories or covariates, with its labels for its codes and `NA` for what is missing
#'
#' @inheritParams plain_values
#' @noRd
plain_term <- function(column, label) {
  if (inherits(column, "haven_labelled")) {
    column <- ready_column(column)
    if (any(unclass(column) %in% stats::na.omit(attr(column, "labels")))) {
      return(labelled_text(column))
    }
    return(as.vector(unclass(column)))
  }
  if (is.factor(column) && anyNA(levels(column))) {
    return(factor(column, levels(column)))
  }
  if (inherits(column, "integer64") || is_time_span(column)) plain_values(column, label) else column
}

#' @param column Vector of class `haven_labelled`.
#' @return Character vector: each value's label, or else the value. Stata's labelled missing values
#'   are `NA`.
#' @noRd
labelled_text <- function(column) {
  values <- as.vector(unclass(column))
  labels <- attr(column, "labels")
  known <- match(values, labels)
  text <- ifelse(is.na(known), as.character(values), names(labels)[known])
  replace(text, is.na(values), NA)
}
