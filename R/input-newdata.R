# New data meets the terms that the data met. R's `predvars` fix the bases of splines and the like.
# Here summaries are fixed too, and a term that still depends on the other rows is found out.

#' A term (expression) with summaries such as `mean(age)` written in, as a `reader`'s data has them
#' @noRd
with_summaries <- function(term, reader) {
  summaries <- c("mean", "median", "quantile", "min", "max", "range", "sum", "sd", "var", "IQR")
  if (!is.call(term) || function_name(term) == "function" || !any(all.names(term) %in% summaries)) {
    return(term)
  }
  if (function_name(term) %in% summaries) {
    value <- try(eval(term, reader$data, reader$env), silent = TRUE)
    return(if (is.numeric(value) || inherits(value, c("Date", "difftime"))) value else term)
  }
  as.call(lapply(as.list(term), with_summaries, reader))
}

#' The variables (named list) of `terms` (list) that have `size` rows in a `reader`'s data
#' @noRd
row_variables <- function(terms, reader, size) {
  names <- as.character(variables_among(terms))
  find <- function(name) reader$data[[name]] %||% look_up(name, reader$env)$value
  Filter(function(value) NROW(value) == size, lapply(stats::setNames(nm = names), find))
}

#' Find the terms, such as `rank(age)`, that give a row another value among other rows
#'
#' Each is tried on its least row alone, on its greatest, and on the first few in reverse.
#' @param terms,values Lists of expressions, and of their values in the data.
#' @param reader A `reader`.
#' @return Character vector of those terms, or `NULL`.
#' @noRd
row_dependent_terms <- function(terms, values, reader) {
  depends <- function(term, value) {
    size <- NROW(value)
    variables <- row_variables(list(term), reader, size)
    differs <- function(rows) {
      found <- as.vector(eval(term, c(lapply(variables, take_rows, rows), reader$data), reader$env))
      held <- as.vector(take_rows(value, rows))
      length(found) == length(held) && !(identical(is.na(found), is.na(held)) &&
        (all(found == held, na.rm = TRUE) || isTRUE(all.equal(found, held))))
    }
    # A term may fail on so few rows, as `relevel()` does, and still be sound.
    try_rows <- function(rows) tryCatch(suppressWarnings(differs(rows)), error = function(e) FALSE)
    key <- if (is.character(value)) match(value, value) else as.double(unclass(value))
    if (length(key) > size) key <- key[seq_len(size)]
    any(vapply(list(which.min(key), which.max(key), min(size - 1, 20):1), try_rows, NA))
  }
  dependent <- NULL
  for (i in seq_along(terms)) {
    term <- terms[[i]]
    if (is.call(term) && depends(term, values[[i]])) dependent <- c(dependent, deparse1(term))
  }
  dependent
}

#' The columns (character) that `terms` (list) of a `source` (list) need of `newdata` (list)
#' @noRd
needed_columns <- function(terms, newdata, source) {
  terms <- lapply(terms, unqualified, names(newdata), source)
  setdiff(as.character(variables_among(terms)), names(source$scope$values))
}

#' Evaluate terms in new data, with the constants and functions that they had
#'
#' @param terms List of expressions.
#' @param newdata List or data frame.
#' @param source List from `new_source()`.
#' @param env Environment of the user's call. Only a fit of format 1 looks there.
#' @return List of their values.
#' @noRd
evaluate_new <- function(terms, newdata, source, env = baseenv()) {
  dependent <- source[["row_dependent"]]
  if (length(dependent)) dependent <- intersect(dependent, vapply(terms, deparse1, ""))
  if (length(dependent)) {
    warn_ifrfit("data", c(
      "{.code {dependent}} depend{?s/} on the other rows, so among those of {.arg newdata} the
       values do not mean what they did in the data.",
      i = "Make it a column of the data and fit again, and give that column in {.arg newdata}."
    ))
  }
  terms <- lapply(terms, unqualified, names(newdata), source)
  scope <- thaw_scope(source$scope, if (is_format_1(source)) env else baseenv())
  evaluate_terms(terms, open_data(terms, newdata, scope, "newdata"))
}

#' The thresholds (double) of `newdata`, on the scale of a `fit`; see `predict.ifr_fit()`
#' @noRd
thresholds_in <- function(newdata, fit, env) {
  source <- fit$source
  if (is.null(newdata)) {
    return(unname(stats::napredict(source$omitted, own_copy(row_thresholds(fit)))))
  }
  if (!is.list(newdata) || inherits(newdata, "POSIXt")) {
    return(as_numbers_in(newdata, source$units, "newdata"))
  }
  absent <- setdiff(needed_columns(list(source$expression), newdata, source), names(newdata))
  ready <- intersect(c(source$threshold, if (source$response == "times") "time"), names(newdata))
  if (length(absent) && !length(ready)) {
    abort_ifrfit("data", c(
      "{.arg newdata} lacks the column{?s} {.field {absent}}.",
      i = "It has {first_few(names(newdata), TRUE)}. Rename, or give a vector of thresholds."
    ))
  }
  values <- if (length(absent)) {
    newdata[[ready[1]]]
  } else {
    if (is_format_1(source)) check_fingerprints(source, env)
    evaluate_new(list(source$expression), newdata, source, env)[[1]]
  }
  as_numbers_in(values, source$units, source$threshold)
}

#' The group (factor) of each row of `newdata` among `fits`, or `NULL` if it has no grouping column
#' @noRd
groups_in <- function(newdata, fits, env) {
  terms <- attr(fits, "grouping")$terms
  source <- fits[[1]]$source
  if (!is.list(newdata) || !any(needed_columns(terms, newdata, source) %in% names(newdata))) {
    return(NULL)
  }
  newdata <- with_formula_errors(as.data.frame(newdata, optional = TRUE), "newdata")
  found <- cross_groups(evaluate_new(terms, newdata, source, env))
  group <- match_levels(found, names(fits))
  unknown <- is.na(group) & !is.na(found)
  if (any(unknown)) {
    abort_ifrfit("data", c(
      "{.arg newdata} has a group with no fit, in {name_rows(unknown)}.",
      i = "The groups are {first_few(names(fits), TRUE)}."
    ))
  }
  structure(group, levels = names(fits), class = "factor")
}

#' The place (integer) of each of `values` (vector) among `levels` (character)
#'
#' R writes the double 100000 as 1e+05, and the integer in full. Here they are one level.
#' @noRd
match_levels <- function(values, levels) {
  in_full <- function(text) {
    known <- which(!is.na(text))
    found <- gregexpr("[0-9]([.][0-9]+)?e[+][0-9]+", text[known], useBytes = TRUE)
    write <- function(numbers) sprintf("%.0f", as.numeric(numbers))
    regmatches(text[known], found) <- lapply(regmatches(text[known], found), write)
    text
  }
  text <- as.character(values)
  places <- match(text, levels)
  odd <- unique(text[is.na(places) & !is.na(text)])
  if (length(odd) == 0) {
    return(places)
  }
  ifelse(is.na(places), match(in_full(odd), in_full(levels))[match(text, odd)], places)
}
