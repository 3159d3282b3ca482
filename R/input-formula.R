#' Read the data that a formula describes
#'
#' @inheritParams ifr_fit
#' @param weights,subset Expressions, or `NULL`.
#' @param na_action Function, its name, or `NULL`.
#' @return An `input`.
#' @noRd
read_formula <- function(formula, data, weights, subset, na_action, event, support) {
  parts <- split_formula(formula)
  if (is.data.frame(data) && is.null(subset)) check_row_count(nrow(data))
  extras <- c(parts$response, parts$groups, weights = weights)
  frame <- model_frame(parts$threshold, extras, data, subset, environment(formula))
  check_row_count(nrow(frame))
  names <- attr(frame, "row.names")
  columns <- stats::setNames(as.list(frame), c(if (!is.null(parts$threshold)) "x", names(extras)))
  labels <- vapply(c(x = parts$threshold, extras), label_of, "")

  surv <- inherits(columns$response, "Surv")
  if (surv) {
    parts$groups <- c(x = parts$threshold, parts$groups)
    check_surv_groups(columns, labels)
  } else {
    check_threshold_term(parts$threshold)
    units <- time_units(columns$x)
    columns$x <- as_numbers(columns$x, labels[["x"]], names)
  }
  groups <- read_groups(columns[names(parts$groups)], parts$groups)
  columns[names(parts$groups)] <- NULL
  columns <- plain_columns(columns, labels, names)

  omitted <- rows_to_omit(c(columns, groups["of_row"]), names, na_action)
  if (!is.null(omitted)) {
    columns <- lapply(columns, drop_rows, omitted)
    names <- names[-omitted]
  }
  if (surv) {
    response <- read_surv(columns$response, names, event, support)
    columns$x <- response$x
    source <- new_source("time", response$event, "shares", quote(time))
    check_thresholds(columns$x, labels[["response"]], names, length(omitted))
  } else {
    check_thresholds(columns$x, labels[["x"]], names, length(omitted))
    response <- read_response(columns, labels, names, event)
    expression <- attr(attr(frame, "terms"), "predvars")[[2]]
    source <- new_source(
      labels[["x"]], response$event, response$form, expression,
      constants_in(expression, data, environment(formula)), units, response$levels
    )
  }
  source[c("omitted", "formula")] <- list(omitted, as.call(as.list(formula)))
  list(rows = weigh_rows(columns, response, labels, names), source = source, groups = groups)
}

#' @param columns Named list of columns.
#' @param labels Named character vector: their labels.
#' @param names The rows' names.
#' @return `columns`, with counts and weights as plain numbers.
#' @noRd
plain_columns <- function(columns, labels, names) {
  for (role in intersect(names(columns), c("events", "others", "weights"))) {
    columns[[role]] <- as_numbers(columns[[role]], labels[[role]], names, logical = TRUE)
  }
  response <- columns$response
  if (is.object(response) && is.numeric(response) && NCOL(response) == 1) {
    columns$response <- plain_values(response)
  }
  columns
}

#' Evaluate the threshold, if there is one, and then each of `extras`
#'
#' The two counts are evaluated apart, because `cbind()` would turn a factor into its codes.
#' @param threshold,subset Expressions, or `NULL`.
#' @param extras Named list of expressions.
#' @param data Data frame, list, environment or `NULL`.
#' @param env Environment of the formula.
#' @return Data frame that still holds its missing values.
#' @noRd
model_frame <- function(threshold, extras, data, subset, env) {
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    abort_argument("data", "a data frame", data)
  }
  if (is.null(threshold)) {
    threshold <- extras[[1]]
    extras <- extras[-1]
  }
  if (is_formula_operation(threshold)) threshold <- call("I", threshold)
  formula <- structure(call("~", threshold), class = "formula", .Environment = env)
  names(extras) <- sprintf(".%s", names(extras))
  arguments <- list(formula, data = quote(data), subset = subset, na.action = NULL)
  with_formula_errors(eval(as.call(c(quote(stats::model.frame), arguments, extras))), "data")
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

#' @inheritParams plain_columns
#' @inheritParams read_formula
#' @return The `na.action` attribute that `na_action` leaves, or `NULL` if it drops no row.
#' @noRd
rows_to_omit <- function(columns, names, na_action) {
  if (!any(vapply(columns, function(column) anyNA(unclass(column)), NA))) {
    return(NULL)
  }
  missing <- !do.call(stats::complete.cases, lapply(unname(columns), unclass))
  flags <- data.frame(flag = ifelse(missing, NA, TRUE), row.names = names)
  kept <- tryCatch(match.fun(na_action)(flags), error = function(condition) flags)
  if (anyNA(kept) || length(attr(kept, "na.action")) != sum(missing)) {
    abort_ifrfit("data", c(
      "There are missing values in {name_rows(missing, names)}, and {.arg na.action} does not drop
       them.",
      i = "Fill them in, or use {.code na.action = na.omit}."
    ))
  }
  attr(kept, "na.action")
}

#' @param column Vector, or a matrix that may have the `type` of a `Surv`.
#' @param omitted Integer vector of row numbers.
#' @noRd
drop_rows <- function(column, omitted) {
  if (!is.matrix(column)) {
    return(column[-omitted])
  }
  structure(unclass(column)[-omitted, , drop = FALSE], type = attr(column, "type"))
}

#' The single values that a threshold such as `I(age - start)` takes from outside the data
#'
#' A fit keeps these in place of the formula's environment.
#' @param expression Call or symbol.
#' @inheritParams model_frame
#' @return Named list.
#' @noRd
constants_in <- function(expression, data, env) {
  if (is.symbol(expression)) {
    return(list())
  }
  outside <- setdiff(all.vars(expression), names(data))
  values <- lapply(stats::setNames(nm = outside), get0, envir = env)
  Filter(function(value) is.atomic(value) && length(value) == 1, values)
}
