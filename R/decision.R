#' The best price
#'
#' Maximises the expected profit per customer, `(price - cost) * P(X >= price)`, where `X` is what a
#' customer is willing to pay. In the fit, the event is to *decline* the price.
#'
#' The optimum is global for every shape and interpolation. Of tied choices it is the smallest.
#'
#' @param fit An `ifr_fit` or an [ifr_fits].
#' @param cost Number: the cost of one unit sold.
#' @param range Numeric `c(lowest, highest)`: the choices to consider. By default, all.
#' @param level Number, or `NULL`: the confidence with which to judge how sure the choice is.
#' @param ... Must be empty.
#' @return An `ifr_decision`, which has [print() and plot()][plot.ifr_decision] methods. Its fields:
#'   * `optimum`: the best choice. It is `Inf` if the profit keeps growing with the price, or if
#'     replacing early never pays.
#'   * `value`: the profit per customer, or the cost per unit of time, at the optimum.
#'   * `extrapolated`: whether the optimum lies outside the observed thresholds, or depends on a
#'     [thin tail][predict.ifr_fit].
#'   * `robust`, with a `level`: the `optimum` and `value` of the choice that is best if the truth
#'     is the worst that the limits allow: the simultaneous band of a maximum-likelihood fit, or the
#'     pointwise limits of a penalised one.
#'   * `plausible`, with a `level`: an interval for the truly best choice. For a maximum-likelihood
#'     fit it holds the choices whose best case is no worse than the robust value, and has at least
#'     the confidence of the band. For a penalised fit it comes from draws of the posterior, and is
#'     approximate but far narrower.
#'
#'   With groups, a data frame of `group`, `optimum`, `value` and `extrapolated`; and with a
#'   `level`, of the plausible `lower` and `upper`, `robust_optimum` and `robust_value`. To plot
#'   one group's decision, give its fit: `fits[[name]]`.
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
  if (inherits(fit, "ifr_fits")) {
    return(decision_table(fit, optimal_price, cost, range, level))
  }
  fit <- check_fit(fit)
  cost <- check_number(cost, 0)
  range <- check_choices(range, fit)
  highest <- min(range[2], if (fit$plateau == 1) fit$curve$end)
  if (cost >= highest) {
    abort_ifrfit("argument", c(
      "No price makes a profit: the {.arg cost} is {cost}, and no sale is made above {highest}.",
      i = "Check that the {.arg cost} and the {.arg range} are in the unit of the prices."
    ))
  }
  warn_if_few_buy(fit)
  decide("price", fit, cost, c(max(range[1], cost), range[2]), level)
}

#' Warn if a smooth fit (`ifr_fit`) may have taken a mass at 0 for a part of its curve
#' @noRd
warn_if_few_buy <- function(fit) {
  declined <- fit$knots$cdf[1]
  if (has_draws(fit) && !fit$has_background && declined > 0.75) {
    warn_ifrfit("result", c(
      "{format_percent(declined, 2)} decline even the lowest price. If many of them would not buy at
       any price, this one is too high.",
      i = "Give their share as {.arg background}: see {.code vignette(\"pricing\")}."
    ))
  }
}

#' The best age for preventive replacement
#'
#' A unit is replaced when it fails or when it reaches a set age, whichever comes first. This finds
#' the age with the least long-run cost per unit of time: the expected cost of a cycle, over its
#' expected length. The cost of running to failure depends on the mean life. If much of that lies
#' past the data, as when few have failed, `print()` says so, and the advice to run to failure comes
#' with a warning.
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
  if (missing(cost_preventive)) cost_preventive <- NULL
  if (missing(cost_failure)) cost_failure <- NULL
  if (inherits(fit, "ifr_fits")) {
    return(decision_table(fit, optimal_replacement, cost_preventive, cost_failure, range, level))
  }
  fit <- check_fit(fit)
  costs <- check_replacement_costs(cost_preventive, cost_failure)
  check_lifetimes(fit$support)
  decide("replacement", fit, costs, check_choices(range, fit), level)
}

#' Two costs (any objects) as a double vector, if replacing early can pay
#' @noRd
check_replacement_costs <- function(cost_preventive, cost_failure) {
  costs <- c(
    check_number(cost_preventive, 0, open = TRUE), check_number(cost_failure, 0, open = TRUE)
  )
  if (costs[1] > costs[2]) {
    abort_ifrfit("argument", c(
      "{.arg cost_preventive} is greater than {.arg cost_failure}, so replacing early cannot pay.",
      i = "Are they swapped? The cost of a failure includes that of the replacement."
    ))
  }
  costs
}

#' Refuse a `support` (double) that starts below 0
#' @noRd
check_lifetimes <- function(support) {
  if (support[1] < 0) {
    abort_ifrfit("argument", c(
      "A replacement age needs lifetimes, but the support starts at {support[1]}.",
      i = "Fit the ages themselves, on a support from 0 or above."
    ))
  }
}

#' The `range` (any object) of a fit's choices as two doubles, which start at 0 or above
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
  if (!is.null(level)) level <- check_level(level)
  best <- core_best_choice(fit$curve, costs, range)
  tail <- thin_tail(fit)
  optimum <- function(curve) core_best_choice(curve, costs, range)$optimum
  thin <- warn_if_thin(fit, "best choice", optimum, tail = tail)
  # The saving over running to failure depends on the mean.
  mean <- function(curve) if (kind == "replacement") core_mean(curve, Inf) else 0
  noted <- thin || isTRUE(best$optimum > tail$from) ||
    rests_on_tail(fit, tail, mean, much = much_for_a_mean)
  unseen <- if (kind == "replacement") describe_unseen_life(fit)
  if (!is.null(unseen) && !thin && best$optimum == Inf && costs[1] < costs[2]) {
    warn_ifrfit("tail", c(
      "The advice to run to failure rests on time past the data.",
      x = "{unseen}", i = "{unseen_wear_advice}"
    ))
  }
  decision <- list(
    optimum = best$optimum,
    value = payoff_value(kind, best$payoff),
    extrapolated = thin || is_extrapolated(fit, best$optimum, tail),
    kind = kind, costs = costs, range = range, shape = fit$shape, curve = fit$curve,
    threshold = threshold_label(fit), observed = firm_range(fit, tail),
    poor_fit = is_rejected(fit),
    thin_tail = if (noted) paste(describe_tail(fit, tail), tail_advice),
    unseen_life = unseen
  )
  if (!is.null(level) && default_interval(fit) == "none") {
    warn_no_limits("an average curve")
  } else if (!is.null(level)) {
    limits <- limits_of(fit, default_interval(fit), level)
    decision$level <- level
    decision$approximate <- limits$approximate
    decision$band <- limits$curves()
    decision$plausible <- range(limits$optimum(costs, range), best$optimum)
    sure <- worst_case(decision$band, fit$curve, costs, range)
    decision$robust <- list(optimum = sure$optimum, value = payoff_value(kind, sure$payoff))
  }
  class(decision) <- "ifr_decision"
  decision
}

unseen_wear_advice <- "Wear may set in later: decide again once some units are older."

#' @param fits An `ifr_fits`.
#' @param choose Function of a fit and `...` that gives an `ifr_decision`.
#' @return Data frame, one row a group.
#' @noRd
decision_table <- function(fits, choose, ...) {
  row <- function(fit, ...) {
    decision <- unclass(choose(fit, ...))
    limits <- if (!is.null(decision$level)) {
      stats::setNames(
        c(as.list(decision$plausible), decision$robust),
        c("lower", "upper", "robust_optimum", "robust_value")
      )
    }
    new_table(c(decision[c("optimum", "value", "extrapolated")], limits))
  }
  group_table(fits, row, ...)
}

#' The value (double) of a `payoff` of this `kind`: the core maximises, so it inverts a cost rate
#' @noRd
payoff_value <- function(kind, payoff) if (kind == "price") payoff else 1 / payoff

#' Warn that a decision takes the transformed threshold of a fit (`ifr_fit`) as it is
#' @noRd
warn_if_transformed <- function(fit) {
  if (is_transformed(fit)) {
    warn_ifrfit("result", c(
      "The decision takes {.code {fit$source$threshold}} for the price or the age itself.",
      i = "Fit the untransformed threshold; {.code shape = \"igfr\"} stands in for a log scale."
    ))
  }
}
