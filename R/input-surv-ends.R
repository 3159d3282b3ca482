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
  for (role in intersect(c("start", "time", "time2", "entry"), names(columns))) {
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

#' Report the chosen rows that `Surv()` would turn into missing values
#'
#' @param columns List from `surv_columns()`.
#' @param response List from `evaluate_response()`.
#' @param names The rows' names.
#' @return `columns`, without those marks.
#' @noRd
check_surv_marks <- function(columns, response, names) {
  if (any(columns[["invalid"]], na.rm = TRUE)) {
    abort_ifrfit("data", c(
      "{.var {response$labels[['status']]}} is no valid status in
       {name_rows(columns$invalid, names)}.",
      i = "It must be 0 and 1, 1 and 2, or logical; for the type {.val interval}, 0 to 3. To pick
           one of several outcomes, write a condition such as {.code status == 2}."
    ))
  }
  if (any(columns[["spoilt"]], na.rm = TRUE)) {
    warn_ifrfit("data", c(
      "{.var {response$label}} has a time but is missing in {name_rows(columns$spoilt, names)}.",
      i = "{.fn Surv} does that to a row whose times are out of order, or that has no time at risk.
           Such rows count as missing: check them."
    ))
  }
  columns[!names(columns) %in% c("invalid", "spoilt")]
}

#' @param columns List from `surv_columns()`, without missing values.
#' @inheritParams check_surv_marks
#' @param event Any object, which must be `NULL`.
#' @return List of censored `rows`, and their `form` and `event` (see `new_source()`).
#' @noRd
read_surv <- function(columns, response, names, event) {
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
  weights <- read_weights(columns, c(weights = "weights"), names)
  entry <- columns[["entry"]]
  list(
    rows = list(left = left, right = right, entry = entry, weights = weights, names = names),
    form = "times", event = response$label
  )
}
