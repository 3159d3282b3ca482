# The formula of `ifr_reg()`, whose right side is a model.

#' The `input` of such a formula, with its covariates under any `contrasts`; see `read_rows()`
#' @noRd
read_regression <- function(reader, na_action, event, contrasts = NULL) {
  terms <- model_terms(reader)
  reader$expressions$formula[[3]] <- attr(terms, "written")
  reader$expressions$cluster <- attr(terms, "cluster")
  attributes(terms)[c("written", "cluster")] <- NULL
  variables <- arguments_of(attr(terms, "variables"))
  for (variable in variables) check_not_special(function_name(variable), label_of(variable))
  warn_of_false_offsets(variables[!seq_along(variables) %in% attr(terms, "offset")])
  response <- evaluate_response(reader)
  threshold <- reader$expressions$threshold
  check_model_threshold(threshold, !is.null(response$type))
  strata <- is_strata(terms)
  crossed <- replace(variables, strata, lapply(variables[strata], as_crossing))
  read <- structure(terms, variables = as.call(c(quote(list), crossed)))
  input <- read_rows(reader, response, read, na_action, event)
  attr(input$terms, "variables") <- attr(terms, "variables")
  names(input$variables)[strata] <- vapply(variables[strata], deparse1, "")
  source <- input$source
  check_not_times(variables, threshold, response$terms[c("time", "time2")], source$scope)
  source$arguments$threshold <- threshold
  source$regression <- TRUE
  list(rows = input$rows, source = source, covariates = new_covariates(input, reader, contrasts))
}

#' The terms of the right side of a `reader`'s formula
#'
#' @return A `terms` object with an intercept, which the baseline holds, and with no variable that
#'   was only taken away. Its attribute `written` is the right side, with any dot spelt out,
#'   and `cluster` the expression of that argument or of a `cluster()` term, which it leaves out.
#' @noRd
model_terms <- function(reader) {
  given <- reader$expressions
  right <- given$formula[[3]]
  if ("." %in% all.vars(right)) {
    roles <- c(given$formula[[2]], given[column_roles], special_terms(right, "cluster"))
    free <- setdiff(names(reader$data), unlist(lapply(roles, all.vars)))
    if (length(free) == 0) {
      abort_ifrfit("argument", c(
        "The dot in the formula stands for the other columns of {.arg data}, but there are none.",
        i = "Name the covariates."
      ))
    }
    check_model_size(length(free), 0)
    columns <- join_terms(lapply(free, as.symbol))
    right <- if (is.symbol(right)) columns else replace_term(right, quote(.), call("(", columns))
  }
  terms <- terms_of(right)
  clusters <- special_terms(right, "cluster")
  if ("-" %in% all.names(right) || length(clusters)) {
    variables <- arguments_of(attr(terms, "variables"))
    codes <- attr(terms, "factors")
    offsets <- attr(terms, "offset")
    crossed <- lapply(seq_along(labels(terms)), function(j) which(codes[, j] > 0))
    kept <- lapply(crossed, function(own) join_terms(variables[own], ":"))
    special <- vapply(kept, function_name, "") == "cluster"
    clusters <- kept[special]
    if (!all(seq_along(variables) %in% c(unlist(crossed[!special]), offsets))) {
      terms <- terms_of(join_terms(c(kept[!special], variables[offsets])))
    }
  }
  structure(terms, intercept = 1L, written = right, cluster = one_cluster(clusters, given$cluster))
}

#' The calls (list) of the function `name` (string) in the `right` side of a formula
#' @noRd
special_terms <- function(right, name) {
  if (function_name(right) == name) {
    return(list(right))
  }
  if (is.call(right)) do.call(c, lapply(arguments_of(right), special_terms, name))
}

#' The expression, or `NULL`, in any `cluster()` among `terms` (list) or else in the `argument`
#' @noRd
one_cluster <- function(terms, argument) {
  clusters <- c(do.call(c, lapply(terms, arguments_of)), argument)
  if (length(clusters) > 1) {
    abort_ifrfit("argument", c(
      "A model takes one cluster, but was given {length(clusters)}.",
      i = "For nested units, give the outermost, such as the village and not the household."
    ))
  }
  if (length(clusters)) clusters[[1]]
}

#' Refuse a term to which other packages give a meaning, by its function's `name` and its `label`
#' @noRd
check_not_special <- function(name, label) {
  reason <- switch(sub("^frailty.*", "frailty", name),
    cluster = c("must be a term of its own.", "Add it, as in {.code ~ z + cluster(id)}."),
    frailty = ,
    `|` = c(
      "asks for a random effect, which a model does not fit.",
      "For errors that allow for dependent rows, use {.arg cluster}. The threshold of counts goes in
       {.arg threshold}."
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

#' Warn of `stats::offset()` among the `variables` (list), which R takes for a covariate
#' @noRd
warn_of_false_offsets <- function(variables) {
  false <- Find(function(variable) function_name(variable) == "offset", variables)
  if (!is.null(false)) {
    warn_ifrfit("data", c(
      "{.code {label_of(false)}} gets a coefficient, as it would in {.fn glm}.",
      i = "For an offset, write {.fn offset} without the name of its package."
    ))
  }
}

#' Refuse a `threshold` (expression or `NULL`) beside a `Surv`, and its absence beside counts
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

#' Refuse a covariate that is the threshold, and warn of one that is a time of the response
#'
#' @param variables,times Lists of expressions: the covariates, and the times of a `Surv`.
#' @param threshold Expression, or `NULL`.
#' @param scope The scope of the formula.
#' @noRd
check_not_times <- function(variables, threshold, times, scope) {
  columns <- function(term) vapply(columns_in(term, scope), deparse1, "")
  twin_of <- function(term) {
    own <- columns(term)
    twin <- if (length(own)) Find(function(variable) setequal(columns(variable), own), variables)
    if (!is.null(twin)) label_of(twin)
  }
  twins <- twin_of(threshold)
  if (length(twins)) {
    abort_ifrfit("argument", c(
      "{.code {twins}} is a covariate, but the baseline already holds the effect of the threshold.",
      i = "Leave it out. To see whether an effect changes with the threshold, use
           {.fn proportional_test}."
    ))
  }
  twins <- unlist(lapply(times, twin_of))
  if (length(twins)) {
    warn_ifrfit("data", c(
      "{.code {twins[1]}} is a covariate, but is made from a time of the response, so the
       coefficients mean nothing.",
      i = "Leave it out. To see whether an effect changes over time, use {.fn proportional_test}."
    ))
  }
}

#' Refuse a model matrix of too many `columns`, or of those times `rows` (whole numbers)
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
