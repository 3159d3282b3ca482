# With a factor c on its hazard, a row has the log-likelihood -c A + log(1 - exp(-c D)), where A is
# the cumulative hazard from its entry to its left end and D that across its interval. An exact time
# is the limit D -> 0, unless the curve jumps there. The martingale residual is the slope at c = 1.

#' The residuals (double) of a `type` (string) of a fit (ifr_fit) of censored rows
#' @noRd
censored_residuals <- function(fit, type) {
  hazards <- row_hazards(fit)
  before <- hazards$before
  across <- hazards$across
  event <- hazards$event
  gained <- ifelse(across == Inf, 0, ifelse(across > 0, across / expm1(across), 1))
  martingale <- ifelse(event, gained, 0) - before
  residuals <- switch(type,
    martingale = martingale,
    coxsnell = event - martingale,
    deviance = {
      gain <- ifelse(event, event_gain(before, across, 0.5 / sum(row_trials(fit))), before)
      sign(martingale) * sqrt(2 * pmax(gain, 0))
    }
  )
  # Such a row has no weight, or entered where the fit leaves nobody.
  replace(residuals, !is.finite(before), NA)
}

#' @param before,across Double vectors: A and D of rows with an event.
#' @param least Number: the A of an exact time whose A is 0.
#' @return Double vector: the log-likelihood at the best c, less that at c = 1.
#' @noRd
event_gain <- function(before, across, least) {
  exact <- across <= 1e-9 * before
  before[exact & before == 0] <- least
  ratio <- across / before
  best <- ifelse(ratio == Inf, 0, -log1p(ratio) / ratio - log1p(1 / ratio))
  ifelse(exact, before - 1 - log(before), best + before - log(-expm1(-across)))
}

#' @param fit An `ifr_fit` of censored rows.
#' @return List of `before` (A), `across` (D) and whether there is an `event`, for each row.
#' @noRd
row_hazards <- function(fit) {
  rows <- fit$rows
  support <- fit$support
  knots <- fit$knots$x
  # The curve may jump at a knot, into which times that differ only by rounding were merged.
  merged <- function(x) {
    knot <- knots[pmax(findInterval(x, knots), 1)]
    ifelse(x > knot & x - knot <= 2 * tie_tolerance(knot, knots), knot, x)
  }
  cumhaz <- function(x) evaluate_rows(fit, x, "cumhaz")
  entry <- merged(rows$entry %||% -Inf)
  left <- merged(rows$left)
  right <- merged(rows$right)
  event <- right < support[2] | left == right
  exact <- left == right
  left[exact] <- left[exact] - pmax(2 * .Machine$double.eps * abs(left[exact]), 1e-300)
  left[event & left <= support[1]] <- -Inf
  entry[entry <= support[1]] <- -Inf
  at_left <- cumhaz(pmax(left, entry))
  across <- cumhaz(right) - at_left
  across[exact & across < 1e-12] <- 0
  list(before = pmax(at_left - cumhaz(entry), 0), across = pmax(across, 0), event = event)
}
