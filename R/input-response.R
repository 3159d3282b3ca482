#' Read the left side of a formula, as a binomial `glm()` would
#'
#' @param columns Named list without missing values: `events` and `others`, or `response`; and
#'   perhaps `weights`.
#' @param labels Named character vector: their labels.
#' @param names The rows' names.
#' @param event The value that marks the event, or `NULL`.
#' @return List of `form` and `event` (see `new_source()`), and either the counts `y` and `n`, or
#'   `share` with perhaps `levels`.
#' @noRd
read_response <- function(columns, labels, names, event) {
  response <- columns[["response"]]
  if (is.null(response)) {
    return(read_counts(columns$events, columns$others, labels[c("events", "others")], names, event))
  }
  label <- labels[["response"]]
  if (NCOL(response) == 2) {
    parts <- paste0(label, "[, ", 1:2, "]")
    counts <- lapply(1:2, function(i) as_numbers(response[, i], parts[i], names, logical = TRUE))
    return(read_counts(counts[[1]], counts[[2]], parts, names, event))
  }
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

#' @param events,others Double vectors.
#' @inheritParams read_response
#' @noRd
read_counts <- function(events, others, labels, names, event) {
  check_no_event(event)
  hint <- "Both columns count subjects. Give a proportion alone, with its trials as {.arg weights}."
  events <- as_counts(events, labels[[1]], names, hint)
  others <- as_counts(others, labels[[2]], names, hint)
  list(
    y = events, n = events + others, form = "counts",
    event = paste0(labels[[1]], " (no event: ", labels[[2]], ")")
  )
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
#' @inheritParams read_response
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

#' Combine the response with the weights
#'
#' @inheritParams read_response
#' @param response List from `read_response()` or `read_surv()`.
#' @return The `rows` of an `input`.
#' @noRd
weigh_rows <- function(columns, response, labels, names) {
  weights <- columns[["weights"]]
  if (!is.null(weights)) {
    hint <- "{.arg weights} count subjects. Sampling weights would make the intervals wrong."
    weights <- as_counts(weights, labels[["weights"]], names, hint)
  }
  if (is.null(response$share)) {
    return(list(x = columns$x, y = response$y, n = response$n, weights = weights, names = names))
  }
  n <- weights %||% rep(1, length(columns$x))
  events <- response$share * n
  y <- round(events)
  # As in glm(), a proportion may have lost digits on its way through a file.
  broken <- abs(events - y) > 1e-3 + 1e-14 * n
  if (any(broken)) {
    abort_ifrfit("data", c(
      "The proportion {.var {labels[['response']]}} does not give a whole number of events in
       {name_rows(broken, names)}.",
      i = "Give the trials behind each row as {.arg weights}. If the proportions were rounded, write
           {.code cbind(round(p * n), n - round(p * n))}."
    ))
  }
  list(x = columns$x, y = y, n = n, weights = NULL, names = names)
}
