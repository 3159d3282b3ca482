# A `Surv` is read from its arguments, or as the matrix that it is, so survival need not be loaded.

#' Whether an expression calls survival's `Surv()`, as seen from `env`
#' @noRd
is_surv_call <- function(term, env) {
  if (!is.call(term) || !identical(term[[1]], quote(Surv))) {
    return(is.call(term) && identical(term[[1]], quote(survival::Surv)))
  }
  found <- get0("Surv", env, mode = "function")
  is.null(found) || environmentName(environment(found)) == "survival"
}

#' A list of the `type` of such a call, and its `terms`: `time`, `time2`, `status` and `start`
#' @noRd
surv_terms <- function(call, reader) {
  definition <- function(time, time2, event, type, origin) NULL
  given <- arguments_of(with_formula_errors(match.call(definition, call)))
  parts <- given[names(given) %in% c("time", "time2", "event")]
  type <- if (length(parts) == 3) "counting" else "right"
  if (!is.null(given[["type"]])) type <- check_surv_type(evaluate_terms(given["type"], reader)[[1]])
  roles <- switch(type,
    counting = c("start", "time", "status"),
    interval = c("time", "time2", "status"),
    interval2 = c("time", "time2"),
    c("time", if (length(parts) > 1 || type == "left") "status")
  )
  if (length(parts) != length(roles) || is.null(given[["time"]])) {
    abort_ifrfit("argument", c(
      "{.fn Surv} of type {.val {type}} takes {length(roles)} column{?s}, not {length(parts)}.",
      i = "Write {.code Surv(time, status)}, {.code Surv(entry, exit, status)} or
           {.code Surv(left, right, type = \"interval2\")}."
    ))
  }
  names(parts) <- roles
  if (!is.null(given[["origin"]])) {
    for (role in setdiff(roles, "status")) parts[[role]] <- call("-", parts[[role]], given$origin)
  }
  list(type = type, terms = parts)
}

#' The type (string) of `Surv` that any object names, if it has one kind of event
#' @noRd
check_surv_type <- function(type) {
  types <- c("right", "left", "interval", "counting", "interval2")
  if (rlang::is_string(type, c("mstate", "mright", "mcounting"))) abort_several_states()
  position <- if (rlang::is_string(type)) pmatch(type, types) else NA
  if (is.na(position)) check_choice(type, types) else types[position]
}

#' Refuse a response of several states
#' @noRd
abort_several_states <- function() {
  abort_ifrfit("data", c(
    "The {.cls Surv} response has several states, or a factor for its status, and a fit has one
     kind of event.",
    i = "Name the event, as in {.code Surv(time, status == \"relapse\")}. With competing risks that
         gives its cause-specific hazard, but not the share who have it."
  ))
}

#' The axis of a `Surv` response (list), as `threshold_axis()` gives that of counts
#' @noRd
surv_axis <- function(response, columns) {
  time <- response$terms[["time"]]
  if (is.null(time)) {
    units <- attr(response$columns$response, "inputAttributes")$time$units
    return(list(label = "time", units = if (is.character(units)) units, column = quote(time)))
  }
  axis <- threshold_axis(time, list(threshold = columns$time))
  if (!is.null(columns[["time2"]])) {
    axis[c("label", "column")] <- list("time", quote(time))
    axis$units <- axis$units %||% units_of(columns$time2)
  }
  axis
}

#' Turn the columns of a `Surv` into the ends of intervals
#'
#' @param columns Named list of columns, by role.
#' @param labels Named character vector: their labels.
#' @param names The rows' names.
#' @param type String: the type of the `Surv`.
#' @param units String or `NULL`: the units of its times.
#' @return `columns`, with `left` and `right` (`NA` if missing) and any `entry` in place of the
#'   response, and perhaps the marks that `check_surv_marks()` reads.
#' @noRd
surv_columns <- function(columns, labels, names, type, units) {
  if (type == "counting" && !is.null(columns[["entry"]])) {
    abort_ifrfit("argument", c(
      "The entry is given twice: in {.code Surv(entry, exit, status)} and as {.arg entry}.",
      i = "Leave out {.arg entry}."
    ))
  }
  for (role in names(columns)[names(columns) %in% c("start", "time", "time2", "entry")]) {
    columns[[role]] <- as_numbers_in(columns[[role]], units, labels[[role]], names)
  }
  parts <- if (is.null(columns[["response"]])) {
    c(columns, status_codes(columns[["status"]], type, labels["status"], names))
  } else {
    surv_matrix_parts(columns$response, labels[["response"]])
  }
  others <- columns[!names(columns) %in% c("response", "start", "time", "time2", "status")]
  others$entry <- own_copy(parts[["start"]] %||% others[["entry"]])
  others$invalid <- parts[["invalid"]]
  others$spoilt <- parts[["spoilt"]]
  c(core_interval_ends(parts[["time"]], parts[["time2"]], parts[["code"]]), others)
}

#' @param status Vector, or `NULL` if every time is exact or the type is `"interval2"`.
#' @param label String: its name for the user.
#' @inheritParams surv_columns
#' @return List of the `code` of each row (0 right-censored, 1 exact, 2 left-censored, 3 between two
#'   times), and if there are any, which are `invalid`.
#' @noRd
status_codes <- function(status, type, label, names) {
  if (is.null(status)) {
    return(list(code = if (type != "interval2") 1))
  }
  if (is.factor(status) || is.character(status)) abort_several_states()
  code <- as_numbers(status, label, names, logical = TRUE)
  if (type != "interval" && max(code, 0, na.rm = TRUE) == 2) code <- code - 1
  highest <- if (type == "interval") 3 else 1
  valid <- is.logical(status) || (core_are_counts(code) && max(code, 0) <= highest)
  list(
    code = if (type == "left") 2 - code else code,
    invalid = if (!valid) !code %in% c(0:highest, NA, NaN)
  )
}

#' @param surv A `Surv`.
#' @param label String: its name for the user.
#' @return List of `time`, `time2`, `start` and `code` as they apply, and the rows that `Surv()` may
#'   have `spoilt` because their ends were out of order.
#' @noRd
surv_matrix_parts <- function(surv, label) {
  type <- attr(surv, "type")
  inputs <- attr(surv, "inputAttributes")
  misread <- intersect(c(inputs$time$class, inputs$time2$class), c("integer64", "Period"))
  if (length(misread) || identical(oldClass(surv)[1], "integer64")) {
    abort_ifrfit("data", c(
      "{.var {label}} was made from times of class {.cls {misread}}, which {.fn Surv} misreads.",
      i = "Call {.fn Surv} inside the formula, or convert the times to plain numbers first."
    ))
  }
  column <- function(i) as.double(.subset(surv, seq_len(NROW(surv)), i))
  first <- without_missing_codes(column(1), inputs[["time"]])
  second <- if (NCOL(surv) == 3) without_missing_codes(column(2), inputs[["time2"]])
  code <- column(NCOL(surv))
  if (type == "counting") {
    spoilt <- if (anyNA(first)) is.na(first) & !is.na(second) & !is.na(code)
    return(list(start = first, time = second, code = code, spoilt = spoilt))
  }
  spoilt <- if (type == "interval" && anyNA(code)) is.na(code) & !is.na(first)
  list(time = first, time2 = second, code = if (type == "left") 2 - code else code, spoilt = spoilt)
}

#' A `table` (data frame) without its marks, after a report of the rows that `Surv()` would lose
#' @noRd
check_surv_marks <- function(table, response) {
  # The variables of the formula come after the row numbers, and may have any name.
  marks <- names(table)[seq_len(match("row", names(table)))] %in% c("invalid", "spoilt")
  if (!any(marks)) {
    return(table)
  }
  marks <- which(marks)
  marked <- .subset(table, marks)
  if (any(marked[["invalid"]], na.rm = TRUE)) {
    abort_ifrfit("data", c(
      "{.var {response$labels[['status']]}} is no valid status in
       {name_rows(marked$invalid, row.names(table))}.",
      i = "It must be 0 and 1, 1 and 2, or logical; for the type {.val interval}, 0 to 3. To pick
           one of several outcomes, write a condition such as {.code status == 2}."
    ))
  }
  if (any(marked[["spoilt"]], na.rm = TRUE)) {
    warn_ifrfit("data", c(
      "{.var {response$label}} has a time but is missing in
       {name_rows(marked$spoilt, row.names(table))}.",
      i = "{.fn Surv} does that to a row whose times are out of order, or that has no time at risk.
           Such rows count as missing: check them."
    ))
  }
  table[-marks]
}

#' The same as `read_counts()`, for the `columns` of `surv_columns()`
#' @noRd
read_surv <- function(columns, labels, names, event) {
  check_no_event(event)
  left <- columns$left
  right <- columns$right
  if (any(left > right)) {
    abort_ifrfit("data", c(
      "The right end lies before the left in {name_rows(left > right, names)}.",
      i = "Check their order. An open end is {.code NA} or infinite, and no other code."
    ))
  }
  if (max(left) == Inf || min(right) == -Inf || any(right[left == -Inf] == Inf)) {
    abort_ifrfit("data", c(
      "The time is not finite in {name_rows(!is.finite(left) & !is.finite(right), names)}.",
      i = "For a subject who never had the event, give the time last seen, as censored."
    ))
  }
  weights <- read_weights(columns, labels, names)
  entry <- columns[["entry"]]
  list(
    rows = list(left = left, right = right, entry = entry, weights = weights, names = names),
    form = "times", event = labels[["whole"]]
  )
}

#' Censored `rows` as a `Surv` of the simplest type that holds them, or of a given `type` (string)
#' @noRd
as_surv <- function(rows, type = NULL) {
  left <- rows$left
  right <- rows$right
  exact <- left == right
  entry <- rows[["entry"]]
  type <- type %||%
    if (!all(exact | right == Inf)) "interval" else if (is.null(entry)) "right" else "counting"
  code <- ifelse(exact, 1, ifelse(right == Inf, 0, ifelse(left == -Inf, 2, 3)))
  columns <- switch(type,
    right = cbind(time = left, status = code),
    counting = cbind(start = entry, stop = left, status = code),
    interval = cbind(
      time1 = ifelse(code == 2, right, left), time2 = ifelse(code == 3, right, 1), status = code
    )
  )
  requireNamespace("survival", quietly = TRUE)
  structure(columns, type = type, class = "Surv")
}
