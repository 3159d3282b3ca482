#' The best price
#'
#' Maximises the expected profit per customer, `(price - cost) * P(X >= price)`, where `X` is what a
#' customer is willing to pay. In the fit, the event is to *decline* the price.
#'
#' The optimum is global for every shape and interpolation. Of tied choices it is the smallest.
#'
#' @param fit An `ifr_fit`.
#' @param cost Number: the cost of one unit sold.
#' @param range Numeric `c(lowest, highest)`: the choices to consider. By default, all.
#' @param level Number, or `NULL`: the level of the simultaneous band, with which to judge how sure
#'   the choice is.
#' @param ... Must be empty.
#' @return An `ifr_decision`, which has [print() and plot()][plot.ifr_decision] methods. Its fields:
#'   * `optimum`: the best choice. It is `Inf` if the profit keeps growing with the price, or if
#'     replacing early never pays.
#'   * `value`: the profit per customer, or the cost per unit of time, at the optimum.
#'   * `extrapolated`: whether the optimum lies outside the observed thresholds.
#'   * `robust`, with a `level`: the `optimum` and `value` of the choice that is best if the truth
#'     is the worst that the band allows.
#'   * `plausible`, with a `level`: the range of choices whose best case is no worse than that. It
#'     holds the truly best choice with at least that confidence.
#' @seealso `vignette("pricing")`, [optimal_replacement()]
#' @examples
#' # Simulated offers, of which y were declined
#' set.seed(1)
#' offers <- simulate_counts(data.frame(x = 1:5 * 10, n = 200), \(x) pgamma(x, 8, scale = 4))
#' price <- optimal_price(ifr_fit(offers), cost = 10, level = 0.9)
#' price
#' plot(price)
#' @export
optimal_price <- function(fit, cost = 0, range = NULL, level = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(fit)
  cost <- check_number(cost, 0)
  range <- check_choices(range, fit)
  highest <- min(range[2], fit$curve$end)
  if (cost >= highest) {
    abort_ifrfit("argument", c(
      "No price makes a profit: the {.arg cost} is {cost}, and no sale is made above {highest}.",
      i = "Check that the {.arg cost} and the {.arg range} are in the unit of the prices."
    ))
  }
  decide("price", fit, cost, c(max(range[1], cost), range[2]), level)
}

#' The best age for preventive replacement
#'
#' A unit is replaced when it fails or when it reaches a set age, whichever comes first. This finds
#' the age with the least long-run cost per unit of time: the expected cost of a cycle, over its
#' expected length.
#'
#' @inherit optimal_price details return
#' @inheritParams optimal_price
#' @param cost_preventive,cost_failure Positive numbers: the whole cost of a planned replacement,
#'   and of one after a failure.
#' @seealso `vignette("maintenance")`, [optimal_price()]
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' age <- optimal_replacement(fit, cost_preventive = 1, cost_failure = 5, level = 0.9)
#' age
#' plot(age)
#' @export
optimal_replacement <- function(fit, cost_preventive, cost_failure, range = NULL, level = NULL,
                                ...) {
  check_no_dots(...)
  fit <- check_fit(fit)
  if (missing(cost_preventive)) cost_preventive <- NULL
  if (missing(cost_failure)) cost_failure <- NULL
  costs <- c(
    check_number(cost_preventive, 0, open = TRUE), check_number(cost_failure, 0, open = TRUE)
  )
  if (costs[1] > costs[2]) {
    abort_ifrfit("argument", c(
      "{.arg cost_preventive} is greater than {.arg cost_failure}, so replacing early cannot pay.",
      i = "Are they swapped? The cost of a failure includes that of the replacement."
    ))
  }
  if (fit$support[1] < 0) {
    abort_ifrfit("argument", c(
      "A replacement age needs lifetimes, but the support starts at {fit$support[1]}.",
      i = "Fit the ages themselves, on a support from 0 or above."
    ))
  }
  decide("replacement", fit, costs, check_choices(range, fit), level)
}

#' @inheritParams optimal_price
#' @return Double vector of two: the range of choices, which starts at 0 or above.
#' @noRd
check_choices <- function(range, fit) {
  if (is.null(range)) {
    return(c(0, Inf))
  }
  range <- check_range(range)
  if (range[1] < 0 || range[1] >= fit$support[2]) {
    rule <- paste("a range that starts at 0 or above, and below", fit$support[2])
    abort_argument("range", rule, range)
  }
  range
}

#' @param kind String: `"price"` or `"replacement"`.
#' @param costs Double vector: one cost for a price, two for a replacement.
#' @inheritParams optimal_price
#' @return An `ifr_decision`.
#' @noRd
decide <- function(kind, fit, costs, range, level) {
  warn_if_transformed(fit)
  best <- core_best_choice(fit$curve, costs, range)
  decision <- list(
    optimum = best$optimum,
    value = payoff_value(kind, best$payoff),
    extrapolated = is_extrapolated(fit, best$optimum),
    kind = kind, costs = costs, range = range, shape = fit$shape, curve = fit$curve,
    threshold = threshold_label(fit), observed = fit$knots$x[c(1, length(fit$knots$x))],
    poor_fit = lack_of_fit(fit)$poor
  )
  if (!is.null(level)) {
    decision$level <- check_level(level)
    decision$band <- confidence_band(fit, level)
    # Both payoffs fall as the cdf rises, so the upper limit is the worst case.
    worst <- core_best_choice(decision$band$upper, costs, range)
    sure <- min(worst$payoff, core_payoff(fit$curve, costs, worst$optimum))
    reaching <- core_choices_reaching(decision$band$lower, costs, range, sure)
    decision$plausible <- range(reaching, best$optimum, worst$optimum)
    decision$robust <- list(optimum = worst$optimum, value = payoff_value(kind, sure))
  }
  class(decision) <- "ifr_decision"
  decision
}

#' The core maximises; for a replacement that is the inverse of the cost rate
#'
#' @inheritParams decide
#' @param payoff Double vector.
#' @noRd
payoff_value <- function(kind, payoff) if (kind == "price") payoff else 1 / payoff

#' @param fit An `ifr_fit`.
#' @noRd
warn_if_transformed <- function(fit) {
  bending <- c("log", "log2", "log10", "log1p", "sqrt", "exp", "^", "scale", "rank")
  if (any(functions_in(fit$source$expression) %in% bending)) {
    warn_ifrfit("result", c(
      "The decision takes {.code {fit$source$threshold}} for the price or the age itself.",
      i = "Fit the untransformed threshold; {.code shape = \"igfr\"} stands in for a log scale."
    ))
  }
}
