# Checks of single arguments. Each returns the argument in its standard form, and reads the name
# for its message from the call unless it is given `arg`.

#' Any `value` as a string: itself if it is short, else its kind
#' @noRd
describe_value <- function(value) {
  if (is.null(value) || (is.atomic(value) && !is.object(value) && length(value) <= 3)) {
    return(deparse1(unname(value)))
  }
  paste0("an object of class <", class(value)[1], "> and length ", length(value))
}

#' Refuse the `value` of the argument `arg` (string), which must be as the `rule` (string) says
#' @noRd
abort_argument <- function(arg, rule, value) {
  abort_ifrfit("argument", "{.arg {arg}} must be {rule}, not {describe_value(value)}.")
}

#' @param value Any object.
#' @param lowest,highest Numbers: the ends of the permitted range.
#' @param whole Logical: must it be a whole number?
#' @param open Logical: are the ends themselves excluded?
#' @return A finite double.
#' @noRd
check_number <- function(value, lowest = -Inf, highest = Inf, whole = FALSE, open = FALSE,
                         arg = deparse1(substitute(value))) {
  if (is.numeric(value) && length(value) == 1 && is.finite(value)) {
    inside <- if (open) value > lowest && value < highest else value >= lowest && value <= highest
    if (inside && (!whole || value == round(value))) {
      return(as.double(value))
    }
  }
  bounds <- c(
    if (lowest > -Inf) paste(if (open) "above" else "at least", format_count(lowest)),
    if (highest < Inf) paste(if (open) "below" else "at most", format_count(highest))
  )
  kind <- if (whole) "a whole number" else "a finite number"
  if (length(bounds)) kind <- paste0(kind, ", ", paste(bounds, collapse = " and "))
  abort_argument(arg, kind, value)
}

#' `level` (any object) as a double between 0 and 1
#' @noRd
check_level <- function(level, arg = "level") {
  check_number(level, 0, 1, open = TRUE, arg = arg)
}

#' `value` (any object) as `TRUE` or `FALSE`
#' @noRd
check_flag <- function(value, arg = deparse1(substitute(value))) {
  if (!isTRUE(value) && !isFALSE(value)) abort_argument(arg, "TRUE or FALSE", value)
  isTRUE(value)
}

#' `value` (any object) as a flag or a share between 0 and 1; the share `same_as_false` means none
#' @noRd
check_flag_or_share <- function(value, same_as_false, arg = deparse1(substitute(value))) {
  if (isTRUE(value) || isFALSE(value)) {
    return(isTRUE(value))
  }
  if (!is.numeric(value) || !isTRUE(value > 0 & value < 1 | value == same_as_false)) {
    abort_argument(arg, "TRUE, FALSE or a share between 0 and 1", value)
  }
  if (value == same_as_false) FALSE else as.double(value)
}

#' The one of `choices` (character, in lower case) that `value` (any object) names, in any case
#' @noRd
check_choice <- function(value, choices, arg = deparse1(substitute(value))) {
  if (is.character(value) && length(value) == 1) {
    position <- match(value, choices)
    if (is.na(position)) position <- match(tolower(value), choices)
    if (!is.na(position)) {
      return(choices[position])
    }
  }
  abort_argument(arg, paste("one of", toString(encodeString(choices, quote = "\""))), value)
}

#' `value` (any object) as a double vector of probabilities, which may hold `NA`
#' @noRd
check_probabilities <- function(value, arg = deparse1(substitute(value))) {
  numeric <- is.numeric(value) || (is.logical(value) && all(is.na(value)))
  if (!numeric || any(value < 0 | value > 1, na.rm = TRUE)) {
    abort_argument(arg, "probabilities from 0 to 1", value)
  }
  as.double(value)
}

#' `value` (any object) as two rising doubles, which may be infinite
#' @noRd
check_range <- function(value, arg = deparse1(substitute(value))) {
  if (!is.numeric(value) || length(value) != 2 || anyNA(value) || value[1] >= value[2]) {
    abort_argument(arg, "two numbers, the lower first", value)
  }
  as.double(value)
}

#' Refuse arguments that would otherwise vanish into `...`
#'
#' @param ... The caller's dots, which are not evaluated.
#' @param known Character vector: the names to suggest; by default the caller's arguments.
#' @noRd
check_no_dots <- function(..., known = names(formals(sys.function(sys.parent())))) {
  if (...length() == 0) {
    return(invisible())
  }
  abort_unknown(...names() %||% "", known)
}

#' The same for a method to which other packages pass arguments of their own
#'
#' Only those that have no name, or nearly that of an argument, are refused.
#' @noRd
check_no_typos <- function(..., known = names(formals(sys.function(sys.parent())))) {
  if (...length() == 0) {
    return(invisible())
  }
  given <- ...names() %||% ""
  named <- setdiff(known[-1], "...")
  near <- function(name) {
    is.na(name) || !nzchar(name) ||
      any(utils::adist(name, named, partial = TRUE, ignore.case = TRUE) <= nchar(name) %/% 4)
  }
  if (any(vapply(given, near, NA))) abort_unknown(Filter(near, given), known)
}

#' Refuse the `unknown` arguments, and name the `known` ones (both character)
#' @noRd
abort_unknown <- function(unknown, known) {
  unknown[is.na(unknown) | !nzchar(unknown)] <- "(unnamed)"
  known <- setdiff(known, "...")
  abort_ifrfit("argument", c(
    "Unknown argument{?s}: {.arg {unknown}}.",
    i = "The arguments here are {.arg {known}}."
  ))
}
