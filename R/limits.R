# Every answer asks one kind of object for its confidence limits. It is a list of:
# * `cumhaz(x)`, `rate(x, type)` for the hazard or the density, `threshold(p, risk)` and
#   `mean(limit)`: functions that give a list of `lower` and `upper`.
# * `curves()`: a list of two curves, `lower` and `upper`, that bound the cumulative hazard.
# * `optimum(costs, range)`: a double vector of two, the limits of the best choice.
# * `draws`: those of a posterior, from which any other answer takes its limits; or `NULL`.
# * `approximate`: logical, false only where the level is guaranteed.
# * `costly`: logical. Does each point take fits of its own?
# * `rejected`: string. What the data contradict: `"nothing"`, the `"shape"` or `"every cdf"`.
# The limits need not hold the estimate; `holding()` sees to that.

#' Choose the limits that suit a fit's method and data
#'
#' @param fit An `ifr_fit`.
#' @param interval String: `"simultaneous"` or `"pointwise"`.
#' @param level Number.
#' @param type String: a type of prediction, if that is what the limits are for.
#' @return List, as above.
#' @noRd
limits_of <- function(fit, interval, level, type = "cdf") {
  fit <- check_fit(fit, knots = TRUE)
  # The band and the profile know only the fitted curve itself.
  derived <- !is.null(fit$curve[["given"]]) || is_average(fit)
  if (!derived) {
    return(method_of(fit)$limits(fit, interval, level, type))
  }
  if (has_draws(fit)) {
    return(posterior_limits(fit, interval, level))
  }
  what <- if (is_average(fit)) "an average curve" else "an answer given survival"
  warn_no_limits(what)
  none <- function(at, ...) no_limits(length(at))
  list(
    cumhaz = none, rate = none, threshold = none, mean = none, approximate = TRUE, costly = FALSE,
    rejected = "nothing"
  )
}

#' Say that `what` (string) has limits only from a penalised fit
#' @noRd
warn_no_limits <- function(what) {
  warn_ifrfit("limits", c(
    "The maximum-likelihood fit has no limits for {what}, so they are {.code NA}.",
    i = "Fit with {.code method = \"penalised\"}."
  ))
}

#' A list of `lower` and `upper`, of this `size` (number) and missing
#' @noRd
no_limits <- function(size) list(lower = rep(NA_real_, size), upper = rep(NA_real_, size))

#' The interval (string) that summaries, plots and decisions show of a fit (`ifr_fit`) unless told
#' @noRd
default_interval <- function(fit, type = "cdf") {
  if (is_average(fit) && !has_draws(fit)) {
    return("none")
  }
  method_of(fit)$intervals[[if (is_rate(type)) "rate" else "curve"]]
}

#' Is a `type` (string) of prediction a slope of the curve?
#' @noRd
is_rate <- function(type) type %in% c("density", "hazard")

#' `interval` (any object) as the name of one
#' @noRd
check_interval <- function(interval) check_choice(interval, c("none", "simultaneous", "pointwise"))

#' A fit (`ifr_fit`) with the background that controls with no events still leave possible
#' @noRd
allow_background <- function(fit) {
  open <- is.na(fit$background_argument) && is.na(fit$known_background) &&
    !is_censored(fit) && fit$knots$x[1] == fit$support[1]
  fit$has_background <- fit$has_background || open
  fit
}

#' The normal tails (double) as far out as those of Student's t on the df of a fit's dispersion
#' @noRd
student_tail <- function(tail, fit) {
  if (fit$dispersion_df == Inf) tail else stats::pnorm(stats::qt(tail, fit$dispersion_df))
}

#' `limits` (list of `lower` and `upper`), widened to hold the `estimate` (double)
#' @noRd
holding <- function(limits, estimate) {
  list(lower = pmin(limits$lower, estimate), upper = pmax(limits$upper, estimate))
}

#' A string such as `"approximate 95% pointwise limits"`, from a number, a string and a flag
#' @noRd
limits_in_words <- function(level, interval, approximate) {
  paste(c(if (approximate) "approximate", format_percent(level, 6), interval, "limits"),
    collapse = " "
  )
}

#' Both payoffs fall as the cdf rises, so the upper limit is the worst case
#'
#' @param band List of the curves `lower` and `upper`.
#' @param curve List: the fit's own curve, which counts as possible too.
#' @param costs,range Double vectors, as `core_best_choice()` takes them.
#' @return List of the `optimum` in the worst case, and its `payoff`.
#' @noRd
worst_case <- function(band, curve, costs, range) {
  worst <- core_best_choice(band$upper, costs, range)
  worst$payoff <- min(worst$payoff, core_payoff(curve, costs, worst$optimum))
  worst
}

#' @param p Double vector of probabilities.
#' @param risk String: see `effective_dose()`.
#' @param start Number: the cumulative hazard of the background.
#' @param plateau Number.
#' @return Double vector: the cumulative hazards at which those shares have responded.
#' @noRd
risk_target <- function(p, risk, start, plateau) {
  if (risk == "total") {
    return(cumhaz_of(p))
  }
  # The share of those outside the background who ever respond.
  reach <- if (risk == "relative") pmax(0, 1 - exp(log1p(-plateau) + start)) else 1
  start + cumhaz_of(p * reach)
}
