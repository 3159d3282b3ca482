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
  unexplained <- isFALSE(settings$background) && settings$specificity == 1
  if (unexplained && knots$x[1] == support[1] && knots$y[1] > 0) {
    abort_background_off(name_trials(input, x < knots$x[2] & y > 0))
  }
  check_size(sum(knots$n), last, settings)
}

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

#' @param input An `input`.
#' @param offending Logical vector, one element a row.
#' @return String: the offending rows, among those that have trials.
#' @noRd
name_trials <- function(input, offending) {
  name_rows(offending & row_trials(input) > 0, input$rows$names)
}
