#' Make the variables of a model ready to be evaluated
#'
#' @param expressions Named list of expressions or `NULL`s, such as a formula and its weights.
#' @param data Data frame, list, environment or `NULL`.
#' @param env Environment of the formula.
#' @param arg String: the argument that gave `data`.
#' @return A `reader`: a list of the `expressions`, the `columns`, the `env` behind them, the
#'   data's row `names` or `NULL`, and `arg`.
#' @noRd
open_data <- function(expressions, data, env, arg = "data") {
  if (is.environment(data)) {
    env <- data
    data <- NULL
  }
  if (!is.null(data) && !is.list(data)) abort_argument(arg, "a data frame", data)
  columns <- as.list(unclass(data))
  used <- all.vars(as.call(c(quote(list), expressions)))
  for (name in used[used %in% names(columns)]) {
    if (!is.null(attributes(columns[[name]]))) columns[[name]] <- ready_column(columns[[name]])
  }
  outside <- env
  others <- used[!used %in% names(columns)]
  if (length(others)) {
    found <- with_formula_errors(mget(others, env, ifnotfound = list(NULL), inherits = TRUE), arg)
    imported <- found[vapply(found, is.object, NA)]
    if (length(imported)) outside <- list2env(lapply(imported, ready_column, used), parent = env)
  }
  list(
    expressions = expressions, columns = columns, env = outside,
    names = if (is.data.frame(data)) attr(data, "row.names"), arg = arg
  )
}

#' @param expressions List of expressions.
#' @param reader A `reader`.
#' @return List of their values.
#' @noRd
evaluate_terms <- function(expressions, reader) {
  call <- as.call(c(list(list), expressions))
  with_formula_errors(eval(call, reader$columns, reader$env), reader$arg)
}

#' @param code Expression that evaluates a formula's variables.
#' @param arg String: the argument that should hold them.
#' @return The value of `code`.
#' @noRd
with_formula_errors <- function(code, arg) {
  withCallingHandlers(code, error = function(condition) {
    abort_ifrfit("data", c(
      "The variables of the formula could not be read.",
      x = "{conditionMessage(condition)}",
      i = "Check their names, types and lengths against {.arg {arg}}."
    ))
  })
}

#' @param columns Named list of vectors and matrices.
#' @param labels Named character vector: their labels.
#' @return Whole number: the rows that they all have.
#' @noRd
common_size <- function(columns, labels) {
  sizes <- vapply(columns, function(column) as.double(NROW(column)), 0)
  odd <- match(TRUE, sizes != sizes[[1]])
  if (!is.na(odd)) {
    abort_ifrfit("data", c(
      "The variables differ in length: {.var {labels[[names(columns)[1]]]}} has {sizes[[1]]} and
       {.var {labels[[names(columns)[odd]]]}} has {sizes[[odd]]}.",
      i = "Each needs one value a row. Check that all are columns of {.arg data}."
    ))
  }
  sizes[[1]]
}

#' @inheritParams common_size
#' @param names The rows' names.
#' @param reader A `reader`.
#' @return List of the `columns` and `names` of the rows that the reader's `subset` chooses.
#' @noRd
take_subset <- function(columns, names, reader) {
  term <- reader$expressions[["subset"]]
  subset <- if (!is.null(term)) evaluate_terms(list(term), reader)[[1]]
  if (is.null(subset)) {
    return(list(columns = columns, names = names))
  }
  chosen <- chosen_rows(subset, names)
  check_row_count(length(chosen))
  names <- names[chosen]
  if (anyNA(names) || anyDuplicated(chosen)) names <- make.unique(paste(names))
  list(columns = lapply(columns, take_rows, chosen), names = names)
}

#' @param subset Any object.
#' @param names The rows' names.
#' @return Integer vector: the rows that it chooses, with `NA` where it is missing.
#' @noRd
chosen_rows <- function(subset, names) {
  size <- length(names)
  if (is.character(subset) && all(subset %in% names)) {
    return(match(subset, names))
  }
  valid <- if (is.logical(subset)) {
    length(subset) > 0 && size %% length(subset) == 0
  } else {
    known <- if (is.numeric(subset)) subset[!is.na(subset)]
    is.numeric(subset) && (all(known >= 0 & known <= size) || isTRUE(all(subset <= 0)))
  }
  if (!valid && size > 0) {
    rule <- paste("a condition on each of the", size, "rows, or their numbers or names")
    abort_argument("subset", rule, subset)
  }
  seq_len(size)[as.vector(unclass(subset))]
}

#' @param column Vector or matrix.
#' @param index Integer vector of rows, which may be negative.
#' @noRd
take_rows <- function(column, index) {
  if (is.matrix(column)) column[index, , drop = FALSE] else column[index]
}

#' An expression that treats new data as it treated the data
#'
#' What it took from the data as a whole, as in `age - mean(age)` or `scale(age)`, is written in.
#' @param term Expression.
#' @param value Its value in the data.
#' @param reader A `reader`.
#' @return Expression.
#' @noRd
fixed_term <- function(term, value, reader) {
  if (!is.call(term)) {
    return(term)
  }
  summaries <- c("mean", "median", "quantile", "min", "max", "range", "sum", "sd", "var", "IQR")
  fix <- function(part) {
    if (rlang::is_call(part, summaries)) {
      value <- try(eval(part, reader$columns, reader$env), silent = TRUE)
      return(if (is.numeric(value) || inherits(value, c("Date", "difftime"))) value else part)
    }
    if (rlang::is_call(part, "function")) {
      return(part)
    }
    for (i in seq_along(part)[-1]) if (is.call(part[[i]])) part[[i]] <- fix(part[[i]])
    part
  }
  if (any(all.names(term) %in% summaries)) term <- fix(term)
  if (is.call(term) && is.matrix(value)) stats::makepredictcall(value, term) else term
}
