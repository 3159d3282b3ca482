# Rows of either kind that the support and the background cannot have given.

#' @param input An `input`.
#' @param support Double vector of two.
#' @param rows String from `name_rows()`.
#' @noRd
abort_outside <- function(input, support, rows) {
  abort_ifrfit("data", c(
    "{.var {input$source$threshold}} lies outside the support, {support[1]} to {support[2]}, in
     {rows}.",
    i = "Widen {.arg support}, or drop those rows. Only rows with no event may lie below it."
  ))
}

#' @inheritParams abort_outside
#' @noRd
abort_nothing_above <- function(support) {
  abort_ifrfit("data", c(
    "There are no trials above the lower end of the support.",
    i = "At least one subject must be seen, or be at risk, above {support[1]}."
  ))
}

#' @inheritParams abort_outside
#' @noRd
abort_alive_at_end <- function(support, rows) {
  abort_ifrfit("data", c(
    "Some subjects had no event at the upper end of the support, in {rows}.",
    i = "By {support[2]} all must have had it. Raise the upper end of {.arg support}."
  ))
}

#' @inheritParams abort_outside
#' @noRd
abort_background_off <- function(rows) {
  abort_ifrfit("data", c(
    "There are events at the lower end of the support, in {rows}, but {.arg background} is off.",
    i = "Use {.code background = TRUE}, or lower the {.arg support}."
  ))
}

#' @param rows Censored rows.
#' @param support Double vector of two.
#' @noRd
check_both_outcomes <- function(rows, support) {
  used <- (rows$weights %||% 1) > 0
  events <- any(rows$right < support[2] & used)
  if (!events || !any(rows$left > support[1] & used)) {
    abort_ifrfit("data", c(
      "{if (events) 'Nobody was seen before their event' else 'There are no events'}, so hazards
       cannot be compared.",
      i = "Check what counts as the event."
    ))
  }
}

#' Refuse a fit, of either kind of rows, that is past a size limit
#'
#' @param trials,knots Whole numbers: how many there are.
#' @inheritParams fit_input
#' @noRd
check_size <- function(trials, knots, settings) {
  if (trials > 1e15) {
    abort_ifrfit("limit", c(
      "There are more than 1e15 trials, which cannot be counted exactly.",
      i = "Check the counts, and any {.arg weights}."
    ))
  }
  if (settings$interpolation != "grid") {
    return(invisible())
  }
  points <- (settings$control$grid_points %||% 0) * (knots + 1)
  if (points > 1e6) {
    abort_ifrfit("limit", c(
      "The grid would have {format_count(points)} points, and the limit is a million.",
      i = "Lower {.arg grid_points}: that many are put in every gap between knots."
    ))
  }
}
