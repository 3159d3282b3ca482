# Questions about R expressions, such as the terms of a formula.

#' The function (string) that an expression calls, without its package; or `""`
#' @noRd
function_name <- function(term) {
  head <- if (is.call(term)) term[[1]]
  if (is.call(head) && identical(head[[1]], quote(`::`))) head <- head[[3]]
  if (is.symbol(head)) as.character(head) else ""
}

#' The arguments (list) of a call
#' @noRd
arguments_of <- function(call) as.vector(call, "list")[-1]

#' A formula or `terms` object as a call, with no environment
#' @noRd
bare_call <- function(formula) as.call(as.list(formula))

#' The expression that joins `terms` (list) by an `operator` (string); 1 if there are none
#' @noRd
join_terms <- function(terms, operator = "+") {
  if (length(terms)) Reduce(function(left, right) call(operator, left, right), terms) else 1
}

#' The `terms` object, with no environment, of the right side (expression) of a formula
#' @noRd
terms_of <- function(right) {
  terms <- with_formula_errors(stats::terms.formula(call("~", right)))
  `environment<-`(terms, NULL)
}
delayedAssign("no_terms", terms_of(1))

#' An expression as text (string): a name without backticks, or a call without its outer `I()`
#' @noRd
label_of <- function(term) {
  if (function_name(term) == "I") term <- term[[2]]
  if (is.symbol(term)) {
    return(as.character(term))
  }
  if (!is.call(term) && length(term) != 1) {
    return("(values)")
  }
  paste(deparse(term, 500L, backtick = TRUE), collapse = " ")
}

#' `term` with `new` wherever it had `old` (all expressions)
#' @noRd
replace_term <- function(term, old, new) {
  if (identical(term, old)) {
    return(new)
  }
  if (is.call(term)) as.call(lapply(as.list(term), replace_term, old, new)) else term
}

#' `term` with `age` for `d$age`, if that is among `columns` (character) and `d` is no constant
#' @noRd
unqualified <- function(term, columns, source) {
  if (!is.call(term) || !"$" %in% all.names(term)) {
    return(term)
  }
  member <- function_name(term) == "$" && as.character(term[[3]]) %in% columns
  if (member && !all(variables_in(term) %in% names(source$scope$values))) {
    return(as.symbol(term[[3]]))
  }
  as.call(lapply(as.list(term), unqualified, columns, source))
}

#' The columns (list of expressions, such as `assay$dose`) in a term, given its `scope` (list)
#' @noRd
columns_in <- function(term, scope) {
  if (is.symbol(term) || function_name(term) %in% c("$", "[[", "[")) {
    return(if (!all(variables_in(term) %in% names(scope$values))) list(term))
  }
  if (is.call(term)) unique(do.call(c, lapply(arguments_of(term), columns_in, scope)))
}

#' The functions (character) that an expression calls
#' @noRd
functions_in <- function(term) {
  if (!is.call(term) && !is.pairlist(term)) {
    return(NULL)
  }
  found <- function_name(term)
  for (i in seq_along(term)) {
    if (is.recursive(term[[i]])) found <- c(found, functions_in(term[[i]]))
  }
  found[nzchar(found) & match(found, found) == seq_along(found)]
}

#' The variables (character) that an expression takes from outside itself
#'
#' Unlike `all.vars()`, this leaves out the members of lists, and local variables.
#' @noRd
variables_in <- function(term) {
  if (is.symbol(term)) {
    name <- as.character(term)
    return(name[nzchar(name) & name != "..."])
  }
  if (!is.call(term)) {
    return(NULL)
  }
  switch(function_name(term),
    `::` = ,
    `:::` = NULL,
    `$` = ,
    `@` = variables_in(term[[2]]),
    `function` = setdiff(variables_among(c(as.list(term[[2]]), term[[3]])), names(term[[2]])),
    `for` = union(variables_in(term[[3]]), setdiff(variables_in(term[[4]]), all.vars(term[[2]]))),
    `{` = Reduce(variables_before, arguments_of(term), NULL, right = TRUE),
    variables_among(if (is.symbol(term[[1]])) arguments_of(term) else term)
  )
}

#' The same for several `terms` (list or call)
#' @noRd
variables_among <- function(terms) {
  found <- NULL
  for (i in seq_along(terms)) {
    if (is.language(terms[[i]])) found <- c(found, variables_in(terms[[i]]))
  }
  found[match(found, found) == seq_along(found)]
}

#' The same for a `statement` and what follows it, which takes the variables `later` (character)
#' @noRd
variables_before <- function(statement, later) {
  if (!function_name(statement) %in% c("<-", "=") || !is.symbol(statement[[2]])) {
    return(union(variables_in(statement), later))
  }
  union(variables_in(statement[[3]]), setdiff(later, as.character(statement[[2]])))
}
