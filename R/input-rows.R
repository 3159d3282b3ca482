# Reading the rows of any model: `open_data()`, then `evaluate_response()`, then `read_rows()`.
# Nothing here knows what the other terms of the formula mean.

#' Evaluate the left side of a formula
#'
#' The arguments of `cbind()` and `Surv()` are evaluated apart, because those functions would take
#' the codes of a factor or of an imported column for its values.
#' @param left Expression.
#' @param reader A `reader`.
#' @return List of the `terms` (expressions), their `columns` and `labels`, all named by role; and
#'   for a `Surv` its `type`, which is otherwise `NULL`.
#' @noRd
evaluate_response <- function(left, reader) {
  response <- if (is_surv_call(left, reader$env)) {
    surv_terms(left, reader)
  } else if (is.call(left) && identical(left[[1]], quote(cbind)) && length(left) == 3) {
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
    response$labels <- paste0(response$label, "[, ", 1:2, "]")
    names(response$labels) <- names(response$columns)
  }
  response
}

#' Read the rows of a model
#'
#' @param reader A `reader`, whose `expressions` are the `formula` as a call, and `weights`,
#'   `subset` and `entry`.
#' @param response List from `evaluate_response()`.
#' @param threshold Expression: the threshold of counts. `NULL` for a `Surv` response.
#' @param terms Named list of further expressions, such as groups or covariates.
#' @param na_action Function, its name, or `NULL`.
#' @param event The value that marks the event, or `NULL`.
#' @return An `input` without groups. It also has the `terms`, fixed for new data, and their
#'   `columns`, which still hold the rows that `source$omitted` names.
#' @noRd
read_rows <- function(reader, response, threshold, terms, na_action, event) {
  surv <- !is.null(response$type)
  given <- reader$expressions
  if (!surv && !is.null(given$entry)) abort_entry_of_counts()
  others <- c(x = threshold, weights = given$weights, entry = given$entry, terms)
  values <- evaluate_terms(others, reader)
  absent <- names(values) %in% c("weights", "entry") & vapply(values, is.null, NA)
  columns <- c(response$columns, values[!absent])
  labels <- c(response$labels, vapply(others, label_of, ""))
  size <- common_size(columns, labels)
  if (is.null(given$subset)) check_row_count(size)
  names <- if (length(reader$names) == size) reader$names else seq_len(size)

  for (role in names(terms)) {
    terms[[role]] <- fixed_term(terms[[role]], columns[[role]], reader)
    columns[[role]] <- plain_term(columns[[role]], labels[[role]])
  }
  if (!is.null(columns[["weights"]])) {
    columns$weights <- as_numbers(columns$weights, labels[["weights"]], names, logical = TRUE)
  }
  if (surv) {
    axis <- surv_axis(response, columns, reader)
    columns <- surv_columns(columns, labels, names, response$type, axis$units)
  } else {
    axis <- threshold_axis(threshold, columns, reader)
    columns <- count_columns(columns, labels, names, event)
  }

  table <- take_subset(columns, names, reader)
  names <- table$names
  columns <- if (surv) check_surv_marks(table$columns, response, names) else table$columns
  omitted <- rows_to_omit(columns, names, na_action)
  if (!is.null(omitted)) {
    columns <- lapply(columns, take_rows, -omitted)
    names <- names[-omitted]
  }
  check_any_rows(length(names), length(omitted))

  read <- if (surv) {
    read_surv(columns, response, names, event)
  } else {
    read_counts(columns, labels, names, event)
  }
  source <- new_source(
    axis$label, read$event, read$form, axis$expression, axis$units, read$levels, omitted
  )
  scope <- freeze_scope(as.call(c(quote(list), given)), reader$env, names(reader$columns), size)
  source[c("formula", "arguments", "size", "scope", "lowest")] <- list(
    given$formula, c(given[c("weights", "entry")], list(event = event)), size, scope,
    logarithm_floor(axis$origin, reader, scope, size)
  )
  list(rows = read$rows, source = source, terms = terms, columns = table$columns[names(terms)])
}

#' @param threshold Expression.
#' @param columns Named list: the values of the formula's terms, by role.
#' @param reader A `reader`.
#' @return List: the axis's `label` and `units`, the `expression` that makes it from new data, and
#'   the expression whose value at 0 may be its `origin`.
#' @noRd
threshold_axis <- function(threshold, columns, reader) {
  fixed <- fixed_term(threshold, columns$x, reader)
  list(label = label_of(threshold), units = units_of(columns$x), expression = fixed, origin = fixed)
}

#' @noRd
abort_entry_of_counts <- function() {
  abort_ifrfit("argument", c(
    "{.arg entry} needs a {.fn Surv} response.",
    i = "Give each row's interval, as in {.code Surv(left, right, type = \"interval2\") ~ 1}."
  ))
}

#' @param columns Named list of columns without missing values, which may hold `weights`.
#' @param labels Named character vector: their labels.
#' @param names The rows' names.
#' @return Double vector of whole numbers that shares no memory with the data, or `NULL`.
#' @noRd
read_weights <- function(columns, labels, names) {
  if (!is.null(columns[["weights"]])) {
    hint <- "{.arg weights} count subjects. Sampling weights would make the intervals wrong."
    own_copy(as_counts(columns$weights, labels[["weights"]], names, hint))
  }
}
