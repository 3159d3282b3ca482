# The rows of any formula: `open_data()`, then `evaluate_response()`, then `read_rows()`, which
# makes R's model frame and checks it. Nothing here knows what the terms on the right mean.

#' Make the variables of a model safe to evaluate: see `ready_column()`
#'
#' @param expressions Named list of expressions or `NULL`s, such as a formula and its weights.
#' @param data Data frame, list, environment or `NULL`.
#' @param env Environment of the formula.
#' @param arg String: the argument that gave `data`.
#' @return A `reader`: a list of the `expressions`, the `data` as a list, its `env`, and `arg`.
#' @noRd
open_data <- function(expressions, data, env, arg = "data") {
  if (is.environment(data)) {
    env <- data
    data <- NULL
  }
  if (!is.null(data) && !is.list(data)) abort_argument(arg, "a data frame", data)
  data <- as.list(unclass(data))
  used <- all.vars(as.call(c(quote(list), expressions)))
  if ("." %in% used) used <- union(used, names(data)[nzchar(names(data))])
  for (name in used[used %in% names(data)]) {
    if (!is.null(attributes(data[[name]]))) data[[name]] <- ready_column(data[[name]], used)
  }
  others <- used[!used %in% names(data)]
  if (length(others)) {
    found <- with_formula_errors(mget(others, env, ifnotfound = list(NULL), inherits = TRUE), arg)
    imported <- found[vapply(found, is.object, NA)]
    if (length(imported)) env <- list2env(lapply(imported, ready_column, used), parent = env)
  }
  list(expressions = expressions, data = data, env = env, arg = arg)
}

#' The values (list) of expressions (list) in the data of a `reader`
#' @noRd
evaluate_terms <- function(expressions, reader) {
  with_formula_errors(eval(as.call(c(list, expressions)), reader$data, reader$env), reader$arg)
}

#' The value of `code`, whose errors are blamed on the variables in the argument `arg` (string)
#' @noRd
with_formula_errors <- function(code, arg = "data") {
  withCallingHandlers(code, error = function(condition) {
    abort_ifrfit("data", c(
      "The variables of the formula could not be read.",
      x = "{conditionMessage(condition)}",
      i = "Check their names, types and lengths against {.arg {arg}}."
    ))
  })
}

#' Evaluate the left side of a formula
#'
#' The arguments of `cbind()` and `Surv()` are evaluated apart, because those functions would take
#' the codes of a factor or of an imported column for its values.
#' @param reader A `reader`.
#' @return List of the `terms` (expressions), their `columns` and `labels`, all named by role; the
#'   `label` of the whole; and for a `Surv` its `type`, which is otherwise `NULL`.
#' @noRd
evaluate_response <- function(reader) {
  left <- reader$expressions$formula[[2]]
  response <- if (is_surv_call(left, reader$env)) {
    surv_terms(left, reader)
  } else if (function_name(left) == "cbind" && length(left) == 3) {
    list(terms = list(events = left[[2]], others = left[[3]]))
  } else {
    list(terms = list(response = left))
  }
  response$columns <- evaluate_terms(response$terms, reader)
  response$labels <- vapply(response$terms, label_of, "")
  response$label <- label_of(left)
  whole <- response$columns[["response"]]
  if (inherits(whole, "Surv")) {
    response$type <- check_surv_type(attr(whole, "type"))
  } else if (NCOL(whole) == 2) {
    response$columns <- list(events = whole[, 1, drop = TRUE], others = whole[, 2, drop = TRUE])
    response$labels <- paste0(response$label, c(events = "[, 1]", others = "[, 2]"))
    names(response$labels) <- names(response$columns)
  }
  response
}

#' Read the rows of a formula
#'
#' @param reader A `reader`, whose `expressions` are the `formula` as a call, the `subset`, and any
#'   of the `column_roles`.
#' @param response List from `evaluate_response()`.
#' @param terms A `terms` object with no response: the groups or the covariates.
#' @param na_action Function, its name, or `NULL`.
#' @param event The value that marks the event, or `NULL`.
#' @return An `input`, with the `terms` and their `predvars`; the `variables` of those, in every row
#'   of the data; and the numbers of the rows that were `chosen` by `subset`, and `kept` of those.
#'   Its source has the `formula` as a call; its `arguments` (expressions, and the value `event`);
#'   the `size` of the data; their `scope` (see `freeze_scope()`); the `lowest` value of a
#'   logarithm; and the terms that are `row_dependent`, as text.
#' @noRd
read_rows <- function(reader, response, terms, na_action, event) {
  given <- reader$expressions
  surv <- !is.null(response$type)
  if (!surv && !is.null(given$entry)) {
    abort_ifrfit("argument", c(
      "{.arg entry} needs a {.fn Surv} response.",
      i = "Give each row's interval, as in {.code Surv(left, right, type = \"interval2\") ~ 1}."
    ))
  }
  extras <- given[names(given) %in% column_roles & !vapply(given, is.null, NA)]
  labels <- c(response$labels, vapply(extras, label_of, ""))
  frame <- whole_frame(terms, c(response$columns, extras), reader)
  names <- attr(frame, "row.names")
  size <- length(names)
  if (is.null(given$subset)) check_row_count(size)
  is_variable <- seq_along(frame) < length(attr(terms, "variables"))
  variables <- .subset(frame, is_variable)
  columns <- .subset(frame, !is_variable)
  names(columns) <- substring(names(columns), 2, nchar(names(columns)) - 1)

  axis <- if (surv) surv_axis(response, columns) else threshold_axis(given$threshold, columns)
  predvars <- c(arguments_of(attr(attr(frame, "terms"), "predvars")), axis$term)
  predvars <- lapply(predvars, with_summaries, reader)
  origin <- if (!is.null(axis$term)) predvars[[length(predvars)]]
  dependent <- row_dependent_terms(predvars, c(variables, axis$values), reader)
  attr(terms, "predvars") <- as.call(c(quote(list), predvars[seq_along(variables)]))

  for (role in names(columns)[names(columns) %in% c("weights", "sampling_weights")]) {
    columns[[role]] <- as_numbers(columns[[role]], labels[[role]], names, logical = TRUE)
  }
  columns$cluster <- if (!is.null(columns[["cluster"]])) as_categories(columns$cluster)
  columns <- if (surv) {
    surv_columns(columns, labels, names, response$type, axis$units)
  } else {
    count_columns(columns, labels, names, event)
  }
  table <- new_table(c(columns, list(row = seq_len(size)), variables), names)
  table <- take_subset(table, reader)
  chosen <- .subset2(table, "row")
  table <- drop_missing(if (surv) check_surv_marks(table, response) else table, na_action)
  omitted <- attr(table, "na.action")
  names <- attr(table, "row.names")
  check_any_rows(length(names), length(omitted))

  columns <- .subset(table, seq_len(length(table) - length(variables)))
  read <- (if (surv) read_surv else read_counts)(columns, c(labels, whole = response$label), names,
    event = event
  )
  source <- new_source(
    axis$label, read$event, read$form, axis$column %||% origin, axis$units, read$levels, omitted
  )
  scope <- freeze_scope(as.call(c(quote(list), given)), reader$env, names(reader$data), size)
  source[c("formula", "arguments", "size", "scope", "lowest", "row_dependent")] <- list(
    given$formula, c(extras[names(extras) != "threshold"], list(event = event)), size, scope,
    logarithm_floor(origin, reader, scope, size), dependent
  )
  list(
    rows = c(read$rows, read_sampling(columns, labels, names)), source = source, terms = terms,
    variables = variables, chosen = chosen, kept = columns$row
  )
}

#' R's model frame of `terms` and `extras` (named list) in every row of a `reader`'s data
#' @noRd
whole_frame <- function(terms, extras, reader) {
  environment(terms) <- reader$env
  data <- reader$data # nolint: object_usage_linter.
  call <- quote(stats::model.frame.default(terms, data, na.action = NULL))
  with_formula_errors(eval(as.call(c(as.list(call), extras))))
}

#' The axis of counts, from the `threshold` (expression) and the frame's `columns` (named list)
#'
#' @return List of its `label` and `units`; the `term` that makes it, and that term's `values` in a
#'   list; and any `column` (symbol) that stands for it in new data instead.
#' @noRd
threshold_axis <- function(threshold, columns) {
  values <- columns$threshold
  term <- if (is.call(threshold)) stats::makepredictcall(values, threshold) else threshold
  list(label = label_of(threshold), units = units_of(values), term = term, values = list(values))
}

#' The rows of a `table` (data frame) that the `subset` of a `reader` chooses
#' @noRd
take_subset <- function(table, reader) {
  term <- reader$expressions[["subset"]]
  subset <- if (!is.null(term)) evaluate_terms(list(term), reader)[[1]]
  if (is.null(subset) || nrow(table) == 0) {
    return(table)
  }
  size <- nrow(table)
  if (is.character(subset) && all(subset %in% row.names(table))) {
    subset <- match(subset, row.names(table))
  }
  valid <- if (is.logical(subset)) {
    length(subset) > 0 && size %% length(subset) == 0
  } else {
    is.numeric(subset) && (all(subset >= 0 & subset <= size, na.rm = TRUE) ||
      isTRUE(all(subset <= 0)))
  }
  if (!valid) {
    rule <- paste("a condition on each of the", size, "rows, or their numbers or names")
    abort_argument("subset", rule, subset)
  }
  chosen <- seq_len(size)[as.vector(unclass(subset))]
  check_row_count(length(chosen))
  table[chosen, , drop = FALSE]
}

#' The complete rows of a `table` (data frame), with the attribute that `na_action` leaves
#' @noRd
drop_missing <- function(table, na_action) {
  if (!anyNA(unclass(table), recursive = TRUE)) {
    return(table)
  }
  missing <- !stats::complete.cases(table)
  kept <- tryCatch(match.fun(na_action)(table), error = function(condition) table)
  if (NROW(kept) != sum(!missing) || length(attr(kept, "na.action")) != sum(missing)) {
    abort_ifrfit("data", c(
      "There are missing values in {name_rows(missing, row.names(table))}, and {.arg na.action} does
       not drop them.",
      i = "Fill them in, or use {.code na.action = na.omit}."
    ))
  }
  kept
}

#' The `weights` among `columns` (named list) as whole numbers of their own, or `NULL`
#' @noRd
read_weights <- function(columns, labels, names) {
  if (!is.null(columns[["weights"]])) {
    hint <- "{.arg weights} count subjects. Give those of a survey as {.arg sampling_weights}."
    own_copy(as_counts(columns$weights, labels[["weights"]], names, hint))
  }
}
