#' Read the data of a formula whose right side is a model
#'
#' @param expressions List of the `formula` as a call, and of `threshold`, `weights`, `subset` and
#'   `entry`, each an expression or `NULL`.
#' @inheritParams read_formula
#' @return An `input` from `read_rows()`, with the `model_terms` of the right side.
#' @noRd
read_regression <- function(expressions, data, env, na_action, event) {
  check_two_sides(expressions$formula)
  expressions$formula[[3]] <- expand_dot(expressions, data)
  model_terms <- right_side_terms(expressions$formula[[3]])
  reader <- open_data(expressions, data, env)
  response <- evaluate_response(expressions$formula[[2]], reader)
  threshold <- expressions$threshold
  variables <- as.list(attr(model_terms, "variables"))[-1]
  names(variables) <- sprintf("variable%d", seq_along(variables))
  check_model_threshold(threshold, !is.null(response$type))
  input <- read_rows(reader, response, threshold, variables, na_action, event)
  check_not_threshold(variables, threshold, input$source$scope)
  warn_if_outcome(variables, response$terms[c("time", "time2")], input$source$scope)
  input$source$arguments$threshold <- threshold
  input$source$regression <- TRUE
  c(input, list(model_terms = model_terms))
}

#' @inheritParams read_regression
#' @return Expression: the right side, with the columns that have no other role for a dot.
#' @noRd
expand_dot <- function(expressions, data) {
  right <- expressions$formula[[3]]
  if (!"." %in% all.vars(right)) {
    return(right)
  }
  roles <- c(expressions$formula[[2]], expressions[c("threshold", "weights", "entry")])
  free <- setdiff(if (is.list(data)) names(data), unlist(lapply(roles, all.vars)))
  if (length(free) == 0) {
    abort_ifrfit("argument", c(
      "The dot in the formula stands for the other columns of {.arg data}, but there are none.",
      i = "Name the covariates."
    ))
  }
  check_model_size(length(free), 0)
  columns <- Reduce(function(sum, name) call("+", sum, name), lapply(free, as.symbol))
  if (is.symbol(right)) columns else replace_term(right, quote(.), call("(", columns))
}

#' @param right Expression: the right side of a formula.
#' @return A `terms` object with an intercept, with no environment and no unused variable.
#' @noRd
right_side_terms <- function(right) {
  check_no_specials(right)
  read <- function(right, ...) {
    with_formula_errors(stats::terms(eval(call("~", right), baseenv()), ...), "data")
  }
  # With its package's name, R would take an offset for a covariate.
  if ("::" %in% all.names(right)) right <- replace_term(right, quote(stats::offset), quote(offset))
  terms <- read(right)
  if ("-" %in% all.names(right)) terms <- read(read(right, simplify = TRUE)[[2]])
  structure(terms, intercept = 1L, .Environment = NULL)
}

#' Refuse the terms to which other packages give a meaning of their own
#'
#' @inheritParams right_side_terms
#' @noRd
check_no_specials <- function(right) {
  if (!is.call(right)) {
    return(invisible())
  }
  name <- if (rlang::is_call_simple(right)) rlang::call_name(right) else ""
  if (name %in% c("+", "-", "*", "/", "^", ":", "%in%", "(")) {
    return(lapply(as.list(right)[-1], check_no_specials))
  }
  check_not_special(name, label_of(right))
}

#' @param name String: the function that makes a term.
#' @param label String: the term.
#' @noRd
check_not_special <- function(name, label) {
  reason <- switch(sub("^frailty.*", "frailty", name),
    strata = c(
      "asks for a baseline for each stratum, but a model has one.",
      "Fit each stratum with {.arg subset}, or name the variable alone for a proportional effect."
    ),
    cluster = ,
    frailty = ,
    `|` = c(
      "asks for groups of dependent rows, but a model takes its rows as independent.",
      "Name the variable alone for a fixed effect, or widen the limits with {.arg dispersion}. The
       threshold of counts goes in {.arg threshold}."
    ),
    tt = c(
      "asks for an effect that changes over time.",
      "Split the rows into spells, as in {.code Surv(start, stop, status)}. To test for such a
       change, use {.fn proportional_test}."
    ),
    pspline = ,
    ridge = c(
      "asks for a penalty on its coefficients, which a model does not apply.",
      "For a smooth effect, use {.code splines::ns(x, 3)}."
    )
  )
  if (!is.null(reason)) {
    abort_ifrfit("argument", c(paste("{.code {label}}", reason[1]), i = reason[2]))
  }
}

#' @param threshold Expression or `NULL`.
#' @param surv Logical: is the response a `Surv`?
#' @noRd
check_model_threshold <- function(threshold, surv) {
  if (surv && !is.null(threshold)) {
    abort_ifrfit("argument", c(
      "{.arg threshold} has no use here: a {.fn Surv} response holds its own times.",
      i = "Leave it out."
    ))
  }
  if (!surv && is.null(threshold)) {
    abort_ifrfit("argument", c(
      "Counts need a {.arg threshold}: the age, dose or price at which each row was seen.",
      i = "Give it as in {.code threshold = dose}. For times, write {.code Surv(time, status)}, and
           for the ends of intervals {.code Surv(left, right, type = \"interval2\")}."
    ))
  }
  if (is.character(threshold)) abort_argument("threshold", "a column, without quotes", threshold)
}

#' @param variables List of expressions.
#' @param term Expression, or `NULL`.
#' @param scope The scope of the formula.
#' @return String: the label of the first that reads just the columns of `term`; or `NULL`.
#' @noRd
twin_of <- function(term, variables, scope) {
  columns <- function(term) vapply(columns_in(term, names(scope$values)), deparse1, "")
  own <- columns(term)
  twin <- if (length(own)) Find(function(variable) setequal(columns(variable), own), variables)
  if (!is.null(twin)) label_of(twin)
}

#' @inheritParams twin_of
#' @param threshold Expression, or `NULL`.
#' @noRd
check_not_threshold <- function(variables, threshold, scope) {
  twin <- twin_of(threshold, variables, scope)
  if (!is.null(twin)) {
    abort_ifrfit("argument", c(
      "{.code {twin}} is a covariate, but the baseline already holds the effect of the threshold.",
      i = "Leave it out. To see whether an effect changes with the threshold, use
           {.fn proportional_test}."
    ))
  }
}

#' @inheritParams twin_of
#' @param times List of the expressions for the times of the response.
#' @noRd
warn_if_outcome <- function(variables, times, scope) {
  twins <- unlist(lapply(times, twin_of, variables, scope))
  if (length(twins)) {
    warn_ifrfit("data", c(
      "{.code {twins[1]}} is a covariate, but is made from a time of the response, so the
       coefficients mean nothing.",
      i = "Leave it out. To see whether an effect changes over time, use {.fn proportional_test}."
    ))
  }
}

#' @param columns,rows Whole numbers: the size of the model matrix.
#' @noRd
check_model_size <- function(columns, rows) {
  if (columns > 100) {
    abort_ifrfit("limit", c(
      "The model has {format_count(columns)} coefficients, and the limit is 100.",
      i = "Drop terms or merge levels. Check that no identifier, or number held as text, is a term."
    ))
  }
  if (columns * rows > 5e7) {
    abort_ifrfit("limit", c(
      "{format_count(rows)} rows times {columns} coefficients pass the limit of 50 million.",
      i = "Join rows that are alike, with their number as {.arg weights}."
    ))
  }
}
