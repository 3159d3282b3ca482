#' Take the right side of a formula apart
#'
#' @param right Expression.
#' @param surv Logical: is the response a `Surv`, so that every term is a group?
#' @return List of the `threshold` (an expression, or `NULL`), the `groups` (a named list of
#'   expressions), and which of them comes straight `after_bar`, if any does.
#' @noRd
split_right_side <- function(right, surv) {
  right <- without_brackets(right)
  barred <- list()
  if (is.call(right) && identical(right[[1]], quote(`|`))) {
    barred <- crossed_terms(right[[3]])
    right <- without_brackets(right[[2]])
  }
  terms <- if (identical(right, 1)) list() else if (surv) crossed_terms(right) else list(right)
  if (surv) terms <- Filter(function(term) !identical(term, 1), terms)
  for (term in c(terms, barred)) check_single_term(term, surv)
  groups <- c(if (surv) terms, barred)
  list(
    threshold = if (!surv && length(terms)) terms[[1]],
    groups = stats::setNames(groups, sprintf("group%d", seq_along(groups))),
    after_bar = if (length(barred)) length(groups) - length(barred) + 1
  )
}

#' @param term Expression.
#' @return Expression.
#' @noRd
without_brackets <- function(term) {
  if (is.call(term) && identical(term[[1]], quote(`(`))) without_brackets(term[[2]]) else term
}

#' @param term Expression such as `a + b`.
#' @return List of the expressions that it crosses.
#' @noRd
crossed_terms <- function(term) {
  term <- without_brackets(term)
  if (!rlang::is_call(term, c("+", ":", "*"), n = 2)) {
    return(list(term))
  }
  c(crossed_terms(term[[2]]), crossed_terms(term[[3]]))
}

#' @param term Expression.
#' @return Logical: would a formula read it as model terms, and not as arithmetic?
#' @noRd
is_formula_operation <- function(term) {
  operators <- c("+", "-", "*", "/", "^", ":", "%in%", "|", "(", "offset")
  is.call(term) && is.symbol(term[[1]]) && as.character(term[[1]]) %in% operators
}

#' @param term Expression.
#' @inheritParams split_right_side
#' @noRd
check_single_term <- function(term, surv) {
  if (is.symbol(term) && !identical(term, quote(.))) {
    return(invisible())
  }
  name <- if (rlang::is_call_simple(term)) rlang::call_name(term) else ""
  if (name == "cluster" || startsWith(name, "frailty")) {
    abort_ifrfit("argument", c(
      "{.code {label_of(term)}} asks for dependent rows, but a fit takes its rows as independent.",
      i = "Leave it out, and widen the limits with {.arg dispersion}. For a fit to each cluster,
           name the variable alone."
    ))
  }
  if (is_formula_operation(term) || !is.call(term) || name %in% c("tt", "pspline", "ridge")) {
    abort_ifrfit("argument", c(
      "The right side of the formula must name {if (surv) 'groups' else 'a single threshold'}, not
       {.code {label_of(term)}}.",
      i = if (!surv) "Put arithmetic in {.fn I}, and groups after a bar: {.code ~ x | group}.",
      i = "For covariates, use {.fn ifr_reg}."
    ))
  }
}

#' @param threshold Expression, or `NULL`.
#' @noRd
check_threshold_term <- function(threshold) {
  if (is.null(threshold)) {
    abort_ifrfit("argument", c(
      "The formula names no threshold.",
      i = "Put it on the right, as in {.code status ~ age}. For the two ends of an interval, write
           {.code Surv(left, right, type = \"interval2\") ~ 1}."
    ))
  }
}

#' @param term Expression.
#' @return String: a name without backticks, or a call without its outer `I()`.
#' @noRd
label_of <- function(term) {
  if (is.call(term) && identical(term[[1]], quote(I))) term <- term[[2]]
  if (is.symbol(term)) {
    return(as.character(term))
  }
  if (is.call(term) || length(term) == 1) deparse1(term) else "(values)"
}
