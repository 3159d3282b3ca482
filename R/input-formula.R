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
  columns <- plain_columns(columns, labels, names, event)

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
      constants_in(expression, data, environment(formula)),
      fingerprints(expression, environment(formula)), units, response$levels
    )
  }
  source[c("omitted", "formula")] <- list(omitted, as.call(as.list(formula)))
  list(rows = weigh_rows(columns, response, labels, names), source = source, groups = groups)
}

#' @param columns Named list of columns.
#' @param labels Named character vector: their labels.
#' @param names The rows' names.
#' @inheritParams ifr_fit
#' @return `columns`, with counts and weights as plain numbers.
#' @noRd
plain_columns <- function(columns, labels, names, event) {
  for (role in intersect(names(columns), c("events", "others", "weights"))) {
    columns[[role]] <- as_numbers(columns[[role]], labels[[role]], names, logical = TRUE)
  }
  response <- columns$response
  if (inherits(response, "haven_labelled") && any(event %in% names(attr(response, "labels")))) {
    columns$response <- labelled_text(response)
  } else if (is.factor(response) && anyNA(levels(response))) {
    columns$response <- factor(response, levels(response))
  } else if (is.object(response) && is.numeric(response) && NCOL(response) == 1) {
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
