#' Where a logarithmic threshold starts: its value at a dose of 0
#'
#' Any other default would depend on the unit of dose. The dose is the column whose being 0 gives
#' every row one value.
#' @param term Expression, or `NULL`.
#' @param reader A `reader`.
#' @param scope The scope of the formula.
#' @param size Whole number of rows.
#' @return Number, which may be `-Inf`; or `NULL` if `term` takes no logarithm.
#' @noRd
logarithm_floor <- function(term, reader, scope, size) {
  if (!is.call(term) || !takes_logarithm(term, scope)) {
    return(NULL)
  }
  for (column in columns_in(term, names(scope$values))) {
    at_zero <- replace_term(term, column, call("numeric", size))
    values <- tryCatch(
      suppressWarnings(as.double(eval(at_zero, reader$columns, reader$env))),
      error = function(condition) NULL
    )
    values <- unique(values[!is.na(values)])
    if (length(values) == 1 && is.finite(values)) {
      return(values)
    }
  }
  -Inf
}

#' @inheritParams logarithm_floor
#' @return Logical: does it take a logarithm, itself or in a function of the user's?
#' @noRd
takes_logarithm <- function(term, scope) {
  called <- functions_in(term)
  inner <- function(entry) {
    if (is.primitive(entry$value)) {
      return(any(vapply(c(log, log2, log10, log1p), identical, NA, entry$value)))
    }
    !is.null(entry$code) && takes_logarithm(entry$code, entry$scope)
  }
  any(called %in% c("log", "log2", "log10", "log1p", "logb")) ||
    any(vapply(scope$functions[names(scope$functions) %in% called], inner, NA))
}

#' @param term Expression.
#' @param constants Character vector: the variables that are no columns.
#' @return List of the expressions in it that are columns, such as `dose` or `assay$dose`.
#' @noRd
columns_in <- function(term, constants) {
  if (is.symbol(term) || rlang::is_call(term, c("$", "[[", "["))) {
    return(if (length(setdiff(variables_in(term), constants))) list(term))
  }
  if (is.call(term)) unique(do.call(c, lapply(as.list(term)[-1], columns_in, constants)))
}

#' @param term,old,new Expressions.
#' @return `term`, with `new` wherever it had `old`.
#' @noRd
replace_term <- function(term, old, new) {
  if (identical(term, old)) {
    return(new)
  }
  if (is.call(term)) as.call(lapply(as.list(term), replace_term, old, new)) else term
}
