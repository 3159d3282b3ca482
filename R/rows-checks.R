# Rows, of either kind, that the settings cannot have given or that are past a limit.

#' Refuse counts that the model cannot have produced, or that are past a limit
#'
#' @param knots List of `x`, `y` and `n`.
#' @inheritParams fit_input
#' @noRd
check_knots <- function(knots, input, settings) {
  support <- settings$support
  last <- length(knots$x)
  x <- input$rows$x
  y <- input$rows$y
  if (last > 0 && (knots$x[1] < support[1] || knots$x[last] > support[2])) {
    abort_outside(input, support, name_trials(input, x < support[1] & y > 0 | x > support[2]))
  }
  if (last == 0 || knots$x[last] == support[1]) abort_nothing_above(support)
  if (knots$x[last] == support[2] && knots$y[last] < knots$n[last]) {
    abort_alive_at_end(support, name_trials(input, x == support[2] & y < input$rows$n))
  }
  unexplained <- isFALSE(settings$background_argument) && settings$specificity == 1
  if (unexplained && knots$x[1] == support[1] && knots$y[1] > 0) {
    abort_background_off(name_trials(input, x < knots$x[2] & y > 0))
  }
  check_size(sum(knots$n), last, settings)
}

#' The `offending` (logical) rows of an `input` that have trials, as a string
#' @noRd
name_trials <- function(input, offending) {
  name_rows(offending & row_trials(input) > 0, input$rows$names)
}

#' Refuse settings that have no meaning for these censored rows
#'
#' @param rows Censored rows, all with subjects.
#' @param settings List from `with_support()`.
#' @noRd
check_censored_settings <- function(rows, settings) {
  if (has_imperfect_test(settings)) {
    abort_ifrfit("argument", c(
      "{.arg sensitivity} and {.arg specificity} describe one test of each subject, but these rows
       are not current-status data.",
      i = "If repeated tests can err, the event need not lie in its interval. Leave them out."
    ))
  }
  shape <- settings$shape
  traits <- shape_table()[[shape]]
  lower <- settings$support[1]
  if (method_of(settings)$atoms && !traits$exact) check_no_exact_times(rows, settings)
  if (length(rows$entry) == 0 || min(rows$entry) <= lower) {
    return(invisible())
  }
  # The shapes that bound the hazard at each point are the ones with a penalised fit.
  if (!traits$penalised) {
    abort_ifrfit("argument", c(
      "The shape {.val {shape}} is about all the time from {lower}, but every subject entered
       later.",
      i = "Use a shape of the hazard itself, such as {.val ifr} or {.val dfr}."
    ))
  }
  if (isTRUE(settings$background_argument)) {
    abort_ifrfit("argument", c(
      "A {.arg background} cannot be seen, as every subject entered after the lower end.",
      i = "Leave it out."
    ))
  }
}

#' Refuse exact times among censored `rows`, which the shape in `settings` (list) cannot take
#' @noRd
check_no_exact_times <- function(rows, settings) {
  support <- settings$support
  inner <- rows$left > support[1] & rows$right < support[2]
  if (!any(inner)) {
    return(invisible())
  }
  # Ends that differ only by rounding are one time.
  tie <- tie_tolerance(rows$left, c(rows$left, rows$right))
  exact <- inner & rows$right - rows$left <= tie
  if (any(exact)) {
    penalised <- shape_table()[[settings$shape]]$penalised
    abort_ifrfit("data", c(
      "There are exact times, in {name_rows(exact, rows$names)}, and for them the maximum-likelihood
       fit of the shape {.val {settings$shape}} is inconsistent or does not exist.",
      i = paste(
        "Use {.code method = \"penalised\"}", if (!penalised) "with a shape such as {.val ifr}",
        "or give the interval to which each time was rounded."
      )
    ))
  }
}

#' Refuse censored rows that the model cannot have produced
#'
#' @inheritParams check_censored_settings
#' @param input An `input`.
#' @noRd
check_censored_rows <- function(rows, input, settings) {
  support <- settings$support
  left <- rows$left
  right <- rows$right
  if (length(left) == 0) abort_nothing_above(support)
  first <- min(right)
  last <- max(left)
  if (first < support[1] || last > support[2]) {
    abort_outside(input, support, name_rows(right < support[1] | left > support[2], rows$names))
  }
  if (last <= support[1] && !any(right > support[1] & right < support[2])) {
    abort_nothing_above(support)
  }
  if (last == support[2] && any(left == last & right > last)) {
    abort_alive_at_end(support, name_rows(left == last & right > last, rows$names))
  }
  if (first == support[1] && isFALSE(settings$background_argument)) {
    abort_background_off(name_rows(right == first, rows$names))
  }
}

#' Refuse the `rows` (string) of an `input` that lie outside the `support` (double)
#' @noRd
abort_outside <- function(input, support, rows) {
  abort_ifrfit("data", c(
    "{.var {input$source$threshold}} lies outside the support, {support[1]} to {support[2]}, in
     {rows}.",
    i = "Widen {.arg support}, or drop those rows. Only rows with no event may lie below it."
  ))
}

#' Refuse data with no subject above the lower end of the `support` (double)
#' @noRd
abort_nothing_above <- function(support) {
  abort_ifrfit("data", c(
    "There are no trials above the lower end of the support.",
    i = "At least one subject must be seen, or be at risk, above {support[1]}."
  ))
}

#' Refuse `rows` (string) that outlive the upper end of the `support` (double)
#' @noRd
abort_alive_at_end <- function(support, rows) {
  abort_ifrfit("data", c(
    "Some subjects had no event at the upper end of the support, in {rows}.",
    i = "By {support[2]} all must have had it. Raise the upper end of {.arg support}."
  ))
}

#' Refuse `rows` (string) with events at the lower end, when there is no background
#' @noRd
abort_background_off <- function(rows) {
  abort_ifrfit("data", c(
    "There are events at the lower end of the support, in {rows}, but {.arg background} is off.",
    i = "Use {.code background = TRUE}, or lower the {.arg support}."
  ))
}

#' Refuse censored `rows` with no events within the `support` (double), or with nothing else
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
