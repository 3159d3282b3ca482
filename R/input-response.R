#' @param columns Named list of columns: `x`, and `events` and `others` or else `response`.
#' @param labels Named character vector: their labels.
#' @param names The rows' names.
#' @param event The value that marks the event, or `NULL`.
#' @return `columns`, without the classes of importers.
#' @noRd
count_columns <- function(columns, labels, names, event) {
  columns$x <- as_numbers(columns$x, labels[["x"]], names)
  response <- columns[["response"]]
  if (is.null(response)) {
    columns$events <- as_numbers(columns$events, labels[["events"]], names, logical = TRUE)
    columns$others <- as_numbers(columns$others, labels[["others"]], names, logical = TRUE)
  } else if (is.factor(response) || any(event %in% names(attr(response, "labels")))) {
    columns$response <- plain_term(response, labels[["response"]])
  } else if (is.character(response) || is.logical(response)) {
    if (NCOL(response) == 1) columns$response <- as.vector(unclass(ready_column(response)))
  } else {
    columns$response <- as_numbers(response, labels[["response"]], names)
  }
  columns
}

#' Read current-status rows, as a binomial `glm()` would
#'
#' @param columns List from `count_columns()`, without missing values, and perhaps with `weights`.
#' @inheritParams count_columns
#' @return List of `rows` of counts, and their `form`, `event` and `levels` (see `new_source()`).
#' @noRd
read_counts <- function(columns, labels, names, event) {
  check_thresholds(columns$x, labels[["x"]], names)
  x <- own_copy(columns$x)
  weights <- read_weights(columns, labels, names)
  if (!is.null(columns[["response"]])) {
    read <- read_shares(columns$response, labels[["response"]], names, event)
    n <- weights %||% rep(1, length(x))
    y <- events_of_shares(read$share, n, labels[["response"]], names)
    read$rows <- list(x = x, y = y, n = n, weights = NULL, names = names)
    return(read)
  }
  check_no_event(event)
  hint <- "Both columns count subjects. Give a proportion alone, with its trials as {.arg weights}."
  events <- as_counts(columns$events, labels[["events"]], names, hint)
  others <- as_counts(columns$others, labels[["others"]], names, hint)
  warn_of_slips(events, others, weights, labels)
  list(
    rows = list(x = x, y = own_copy(events), n = events + others, weights = weights, names = names),
    form = "counts", event = paste0(labels[["events"]], " (no event: ", labels[["others"]], ")")
  )
}

#' @param response Vector without missing values.
#' @param label String.
#' @inheritParams count_columns
#' @return List of each row's `share` of events, with `form`, `event` and perhaps `levels`.
#' @noRd
read_shares <- function(response, label, names, event) {
  if (!is.null(event) || is.factor(response) || is.character(response)) {
    return(read_status(response, label, names, event))
  }
  share <- as_numbers(response, label, names, logical = TRUE)
  if (min(share) < 0 || max(share) > 1) {
    abort_ifrfit("data", c(
      "{.var {label}} lies outside 0 to 1 in {name_rows(share < 0 | share > 1, names)}.",
      i = "If it is a code, name the value of the event, as in {.code event = 2}. If it is a count,
           write {.code cbind(events, others)}. Divide a percentage by 100."
    ))
  }
  meaning <- if (is.logical(response)) "is TRUE" else if (all(share %in% 0:1)) "is 1"
  list(share = share, form = "shares", event = paste(label, meaning %||% "(a proportion)"))
}

#' @param event Any object, which must be `NULL`.
#' @noRd
check_no_event <- function(event) {
  if (!is.null(event)) {
    abort_ifrfit("argument", c(
      "{.arg event} has no use here: the left side of the formula already says what the event is.",
      i = "Leave it out. In {.code cbind()}, the events come first."
    ))
  }
}

#' Read a column of two values, one of which is the event
#'
#' @param status Vector.
#' @param label String.
#' @inheritParams count_columns
#' @noRd
read_status <- function(status, label, names, event) {
  values <- status_values(status, label, names)
  if (is.null(event)) {
    if (!is.factor(status) || length(values) != 2) {
      abort_ifrfit("data", c(
        "It is not clear which value of {.var {label}} is the event.",
        i = "It holds {first_few(values, TRUE)}. Name one with {.arg event}."
      ))
    }
    event <- values[2]
  }
  if (!is.atomic(event) || length(event) != 1 || is.na(event)) {
    abort_argument("event", "a single value", event)
  }
  if (is.factor(event)) event <- as.character(event)
  if (!event %in% c(values, levels(status), if (is.logical(status)) c(TRUE, FALSE))) {
    abort_ifrfit("data", c(
      "The {.arg event} {.val {event}} does not occur in {.var {label}}.",
      i = "It holds {first_few(values, TRUE)}. Check the spelling and the letter case."
    ))
  }
  list(
    share = as.double(status %in% event), form = "shares",
    event = paste(label, "is", if (is.character(event)) paste0("\"", event, "\"") else event),
    levels = if (is.character(values) && length(values) == 2) c(setdiff(values, event), event)
  )
}

#' @inheritParams read_status
#' @return Vector of the one or two values that `status` takes.
#' @noRd
status_values <- function(status, label, names) {
  if (!is.atomic(status) || NCOL(status) != 1) as_numbers(status, label, names)
  values <- if (is.factor(status)) levels(status) else unique(as.vector(unclass(status)))
  if (length(values) > 2) values <- values[values %in% status]
  blank <- grepl("^\\s*$", values, useBytes = TRUE) & values %in% status
  if (length(values) > 2 || any(blank)) {
    abort_ifrfit("data", c(
      "{.var {label}} must hold two values, the event and its absence, but holds
       {first_few(values, TRUE)}.",
      x = "See {name_rows(status %in% values[blank | is_rare(values, status)], names)}.",
      i = "Correct misspellings, and turn blank or unclear results into {.code NA}. To pool values,
           write a condition such as {.code status == \"dead\" ~ x}."
    ))
  }
  values
}

#' @param values Vector: the distinct values of `status`.
#' @inheritParams read_status
#' @return Logical vector: is each of them outside the two commonest?
#' @noRd
is_rare <- function(values, status) {
  rank(-tabulate(match(status, values), length(values)), ties.method = "first") > 2
}

#' @param share,n Double vectors: proportions, and the trials behind them.
#' @inheritParams read_shares
#' @return Double vector of whole numbers.
#' @noRd
events_of_shares <- function(share, n, label, names) {
  events <- share * n
  y <- round(events)
  # As in glm(), a proportion may have lost digits on its way through a file.
  broken <- abs(events - y) > 1e-3 + 1e-14 * n
  if (any(broken)) {
    abort_ifrfit("data", c(
      "The proportion {.var {label}} does not give a whole number of events in
       {name_rows(broken, names)}.",
      i = "Give the trials behind each row as {.arg weights}. If the proportions were rounded, write
           {.code cbind(round(p * n), n - round(p * n))}."
    ))
  }
  y
}
