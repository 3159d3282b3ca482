# Slips in `cbind(a, b)` that give valid counts, but can be seen.

#' @param events,others Double vectors of counts.
#' @param weights Double vector or `NULL`.
#' @param labels Named character vector: the labels of the three.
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

#' @param events,others Double vectors of counts, with `events <= others`.
#' @param label String: the label of `others`.
#' @return Logical.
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
#'
#' @param response List from `evaluate_response()`.
#' @param threshold Expression or `NULL`.
#' @param right Expression: the right side of the formula.
#' @param reader A `reader`.
#' @noRd
check_not_interval_ends <- function(response, threshold, right, reader) {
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
         {deparse1(right)}}."
  ))
}

#' @inheritParams check_not_interval_ends
#' @return Logical: is there more to suggest ends than that the two columns are in order?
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
