# Current-status counts, from vectors or from the left side of a formula. Throughout, `labels` are
# the user's names for the `columns`, by role, and `names` are those of the rows.

#' The `input` of the vectors `x`, `y` and `n`; see `ifr_fit()`
#' @noRd
read_vectors <- function(x, y, n) {
  size <- NROW(x)
  check_row_count(size)
  units <- units_of(x)
  x <- as_numbers(x, "x")
  if (is.factor(y) || is.character(y)) {
    abort_ifrfit("data", c(
      "{.arg y} must count the events, but holds labels.",
      i = "Name the event through a formula: {.code ifr_fit(y ~ x, event = \"positive\")}."
    ))
  }
  if (!is.integer(y) || !is.null(attributes(y))) y <- as_numbers(y, "y", logical = TRUE)
  n <- as_numbers(n, "n")
  if (length(y) != size || (length(n) != size && length(n) != 1)) {
    abort_ifrfit("data", c(
      "{.arg x}, {.arg y} and {.arg n} have lengths {size}, {length(y)} and {length(n)}.",
      i = "They must have the same length, though one {.arg n} may serve all rows."
    ))
  }

  names <- omitted <- NULL
  if (anyNA(x) || anyNA(y) || anyNA(n)) {
    missing <- is.na(x) | is.na(y) | is.na(n)
    omitted <- structure(which(missing), class = "omit")
    names <- which(!missing)
    x <- x[names]
    y <- y[names]
    if (length(n) > 1) n <- n[names]
  }
  check_any_rows(length(x), length(omitted))
  check_thresholds(x, "x", names)
  y <- as_counts(y, "y", names, "It counts events. For a proportion, give {.code round(y * n)}.")
  n <- as_counts(n, "n", names)
  if (max(y) > min(n) && any(y > n)) {
    abort_ifrfit("data", c(
      "The events {.arg y} exceed the trials {.arg n} in {name_rows(y > n, names)}.",
      i = "{.arg n} is the number of subjects seen at each threshold, and is 1 unless you give it."
    ))
  }
  list(
    rows = list(x = own_copy(x), y = own_copy(y), n = own_copy(n), weights = NULL, names = names),
    source = new_source("x", "y out of n", "events", quote(x), units = units, omitted = omitted)
  )
}

#' The `threshold`, and `events` and `others` or else `response`, without importers' classes
#' @noRd
count_columns <- function(columns, labels, names, event) {
  columns$threshold <- as_numbers(columns$threshold, labels[["threshold"]], names)
  response <- columns[["response"]]
  if (is.null(response)) {
    columns$events <- as_numbers(columns$events, labels[["events"]], names, logical = TRUE)
    columns$others <- as_numbers(columns$others, labels[["others"]], names, logical = TRUE)
  } else if (is.factor(response)) {
    # A level of `NA` is no result.
    columns$response <- factor(response, levels(response))
  } else if (any(event %in% names(attr(response, "labels")))) {
    columns$response <- as_categories(response)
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
#' @param event The value that marks the event, or `NULL`.
#' @return List of `rows` of counts, and their `form`, `event` and `levels` (see `new_source()`).
#' @noRd
read_counts <- function(columns, labels, names, event) {
  check_thresholds(columns$threshold, labels[["threshold"]], names)
  x <- own_copy(columns$threshold)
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

#' Each row's `share` of events in a `response` (vector), with `form`, `event` and any `levels`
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

#' Refuse an `event` that is not `NULL`
#' @noRd
check_no_event <- function(event) {
  if (!is.null(event)) {
    abort_ifrfit("argument", c(
      "{.arg event} has no use here: the left side of the formula already says what the event is.",
      i = "Leave it out. In {.code cbind()}, the events come first."
    ))
  }
}

#' The same as `read_shares()`, for a vector of two values of which one is the event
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

#' The one or two values (vector) that a `status` takes
#' @noRd
status_values <- function(status, label, names) {
  if (!is.atomic(status) || NCOL(status) != 1) as_numbers(status, label, names)
  values <- if (is.factor(status)) levels(status) else unique(as.vector(unclass(status)))
  if (length(values) > 2) values <- values[values %in% status]
  blank <- grepl("^\\s*$", values, useBytes = TRUE) & values %in% status
  if (length(values) > 2 || any(blank)) {
    odd <- rank(-tabulate(match(status, values), length(values)), ties.method = "first") > 2 | blank
    odd <- status %in% values[odd]
    abort_ifrfit("data", c(
      "{.var {label}} must hold two values, the event and its absence, but holds
       {first_few(values, TRUE)}.",
      x = "See {name_rows(odd, names)}.",
      i = "Correct misspellings, and turn blank or unclear results into {.code NA}. To pool values,
           write a condition such as {.code status == \"dead\" ~ x}."
    ))
  }
  values
}

#' The events (whole doubles) that proportions of `n` trials stand for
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

#' Warn of slips in `cbind(events, others)` that give valid counts, but can be seen
#' @noRd
warn_of_slips <- function(events, others, weights, labels) {
  if (!is.null(weights) && max(weights) > 1 && all(weights == events + others)) {
    warn_ifrfit("data", c(
      "{.arg weights} equal the trials that {.fn cbind} already gives, so each subject counts many
       times and all limits are too narrow.",
      i = "Leave out {.arg weights}. They give the trials only when the response is a proportion."
    ))
  }
  if (all(events <= others) && looks_like_totals(events, others, labels[["others"]])) {
    warn_ifrfit("data", c(
      "{.var {labels[['others']]}} looks like the totals, but {.fn cbind} takes those without the
       event second.",
      i = "If it is, write
           {.code cbind({labels[['events']]}, {labels[['others']]} - {labels[['events']]})}."
    ))
  }
}

#' Whether `others` (double, at least `events`) seem to be the totals
#' @noRd
looks_like_totals <- function(events, others, label) {
  constant <- function(counts) min(counts) == max(counts)
  if (constant(events + others) || max(events) == 0) {
    return(FALSE)
  }
  total <- "(^|[$._ ])(n|total|totals|tot|trials|size|tested|inspected|examined|exposed|seen)$"
  named <- !grepl("-", label, fixed = TRUE, useBytes = TRUE) &&
    grepl(total, label, ignore.case = TRUE, useBytes = TRUE)
  # Survivors fall as events rise, and seldom equal them again and again.
  named || (length(others) > 2 && constant(others)) ||
    sum(events == others & events >= 10) > max(1, length(others) / 20)
}

#' Refuse `cbind(left, right) ~ group`, which is how icenReg takes intervals
#' @noRd
check_not_interval_ends <- function(response, threshold, reader) {
  first <- response$columns[["events"]]
  second <- response$columns[["others"]]
  plain <- function(column) is.numeric(column) && !is.object(column)
  if (!plain(first) || !plain(second) || length(first) != length(second)) {
    return(invisible())
  }
  if (any(first > second, na.rm = TRUE) || !looks_like_ends(response, threshold, reader)) {
    return(invisible())
  }
  abort_ifrfit("data", c(
    "{.code {response$label}} looks like the ends of intervals, but {.fn cbind} gives counts.",
    i = "Write {.code Surv({response$labels[[1]]}, {response$labels[[2]]}, type = \"interval2\") ~
         {deparse1(reader$expressions$formula[[3]])}}."
  ))
}

#' Whether there is more to suggest ends than that a `response`'s two columns are in order
#' @noRd
looks_like_ends <- function(response, threshold, reader) {
  ends <- response$columns
  if (is.null(threshold) || Inf %in% ends$others) {
    return(TRUE)
  }
  patterns <- c("(^|[$._])(l|left|lower|start|from)", "(^|[$._])(r|u|right|upper|end|stop|to)")
  patterns <- paste0(patterns, "($|[._])")
  named <- grepl(patterns[1], response$labels[[1]], ignore.case = TRUE, useBytes = TRUE) &&
    grepl(patterns[2], response$labels[[2]], ignore.case = TRUE, useBytes = TRUE)
  if (!named && core_are_counts(ends$events) && core_are_counts(ends$others)) {
    return(FALSE)
  }
  x <- evaluate_terms(list(threshold), reader)[[1]]
  odd <- any(is.na(ends$events) != is.na(ends$others), unlist(ends) %% 1 != 0, na.rm = TRUE)
  categories <- is.factor(x) || is.character(x) || is.logical(x)
  (named && (odd || length(unique(x)) <= 2)) || (categories && (named || odd))
}

#' `y` events of `n` (numeric vectors) in the form that the response of a `source` (list) had
#' @noRd
as_counted <- function(y, n, source) {
  if (!is.null(source$levels) && all(n <= 1)) {
    return(factor(source$levels[y + 1], source$levels))
  }
  switch(source$response,
    events = y,
    counts = cbind(events = y, others = n - y),
    shares = y / pmax(n, 1)
  )
}
