#' Take a formula apart
#'
#' @param formula Formula.
#' @return List of `response` (a named list of one expression, or of `events` and `others`),
#'   `threshold` (an expression, or `NULL` for `~ 1`) and `groups` (a named list of expressions).
#'   With a `Surv` response, the caller takes `threshold` for a group.
#' @noRd
split_formula <- function(formula) {
  if (length(formula) != 3) {
    abort_ifrfit("argument", c(
      "The formula has no left side.",
      i = "Write it as {.code cbind(events, others) ~ x}, or {.code status ~ x}."
    ))
  }
  left <- formula[[2]]
  right <- without_brackets(formula[[3]])
  groups <- list()
  if (rlang::is_call(right, "|")) {
    groups <- crossed_terms(right[[3]])
    right <- without_brackets(right[[2]])
  }
  if (rlang::is_call(left, "Surv")) {
    terms <- crossed_terms(right)
    right <- terms[[1]]
    groups <- c(terms[-1], groups)
  }
  for (term in c(if (!identical(right, 1)) right, groups)) check_single_term(term)
  paired <- rlang::is_call(left, "cbind", n = 2)
  list(
    response = if (paired) list(events = left[[2]], others = left[[3]]) else list(response = left),
    threshold = if (!identical(right, 1)) right,
    groups = stats::setNames(groups, sprintf("group%d", seq_along(groups)))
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
#' @noRd
check_single_term <- function(term) {
  if (is_formula_operation(term) || !is.language(term) || identical(term, quote(.))) {
    abort_ifrfit("argument", c(
      "The right side of the formula must name a single threshold, not {.code {label_of(term)}}.",
      i = "Put arithmetic inside {.code I()}, and groups after a bar: {.code ~ x | group}."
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

#' @param term Expression.
#' @return Logical: is it a logarithm, and not one such as `log(dose + 1)` that keeps 0 at 0?
#' @noRd
is_logarithm <- function(term) {
  is.call(term) && any(c("log", "log2", "log10") %in% functions_in(term)) &&
    !"+" %in% functions_in(term)
}

#' @param term Expression.
#' @return Character vector: the functions that it calls.
#' @noRd
functions_in <- function(term) setdiff(all.names(term), all.vars(term))
