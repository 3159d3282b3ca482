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

#' @param input An `input`.
#' @param offending Logical vector, one element a row.
#' @return String: the offending rows, among those that have trials.
#' @noRd
name_trials <- function(input, offending) {
  name_rows(offending & row_trials(input) > 0, input$rows$names)
}
