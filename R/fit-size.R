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
