#' Evaluate the fitted distribution
#'
#' @section Simultaneous limits:
#' A `"simultaneous"` band holds the true curve at every `x` at once. For current-status data its
#' level is guaranteed, by either method and at any sample size, between and beyond the thresholds,
#' if the truth has the fitted shape and support and the thresholds were fixed in advance. When the
#' data contradict the shape there is a warning, and the band assumes no shape; nor does it assume
#' one below a plateau. With a `dispersion` above 1, and for censored rows, the band is approximate.
#' So it is if the thresholds followed earlier results, as they do with [next_threshold()].
#'
#' A monotone hazard (`"ifr"`, `"dfr"`, `"cfr"` and, times `x`, `"igfr"`) lies between chords of the
#' band, which bound it and the density with the same confidence. For other shapes only a penalised
#' fit has such limits, and they are approximate.
#'
#' @section Pointwise limits:
#' A `"pointwise"` interval is for one `x` at a time. It is narrower, and always approximate. It
#' uses no random numbers of yours, and is the same at every call.
#'
#' A penalised fit has them for every `type`, as quantiles over draws from its posterior. The first
#' limits of a fit take some tens of milliseconds, and later ones use the same draws. If the sampler
#' has mixed badly there is a warning of class `ifrfit_warning_sampler`; ask [ifr_control()] for
#' more `draws`. The limits assume a smooth hazard, and cover one that jumps far less often than
#' they claim.
#'
#' A maximum-likelihood fit has none for the hazard or the density. The others come from the profile
#' likelihood, for counts with a cutoff found by simulation. To bound the cost, more than 2,000
#' knots are pooled into 2,000; past 100 distinct values of `x`, 100 are computed and the others
#' take the outer limits of their neighbours; and no shape is assumed for `"nbu"`, `"nwu"`,
#' `"bathtub"` and `"unimodal"`, nor with censored rows for `"ifra"` and `"dfra"`. Limits that would
#' fall from one `x` to the next are widened until they do not.
#'
#' The band and the profile allow for a background if there are counts at the lower end, even with
#' no events among them, unless you set `background`. See `vignette("uncertainty")`.
#'
#' @section A thin tail:
#' The maximum likelihood lets the last few subjects raise the cdf steeply, even to 1. Where ten or
#' fewer do, that part of the curve counts as extrapolated, and a prediction, quantile, mean or
#' decision that would be much changed without it gives a warning of class `ifrfit_warning_tail`.
#' The penalised fit has no such tail.
#'
#' @param object An `ifr_fit`.
#' @param newdata Numeric vector of thresholds, on the scale of the fit; or a data frame, to which
#'   the right side of the formula is applied. A fit from vectors looks for a column `x`, and one
#'   from `Surv()` for `time`. By default, the rows of the fit.
#' @param type String: `"cdf"` (or `"response"`), `"survival"`, `"density"`, `"hazard"` or
#'   `"cumhaz"` (the cumulative hazard). The density and the hazard leave out any point mass. With
#'   an imperfect test, all are those of the true state.
#' @param interval String: `"none"`, `"simultaneous"` or `"pointwise"`.
#' @param level Number: the confidence level.
#' @param given Number, or `NULL`: an age. The answers are then those for one who is still
#'   event-free at that age, on the same scale: remaining life is a quantile or a mean less `given`.
#'   Only a penalised fit has limits for them.
#' @param ... Must be empty.
#' @return Numeric vector with one value a threshold, and `NA` for `NA`. With an interval, a data
#'   frame of `x`, `estimate`, `lower` and `upper`.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' predict(fit, c(10, 25, 40))
#' predict(fit, data.frame(hours = c(10, 25, 40)), type = "hazard")
#' predict(fit, c(10, 25, 40), type = "survival", interval = "pointwise")
#' predict(update(fit, method = "penalised"), c(10, 25, 40), "hazard", interval = "pointwise")
#' # The chance to crack by 40, for a wheel that is sound at 25
#' predict(fit, 40, given = 25)
#' @export
predict.ifr_fit <- function(object, newdata = NULL, type = "cdf", interval = "none", level = 0.95,
                            ..., given = NULL) {
  check_no_dots(...)
  fit <- given_survival(check_fit(object), given)
  x <- thresholds_in(newdata, fit, parent.frame())
  # The fitted values are what they are, and ask nothing of the tail.
  predictions <- if (is.null(newdata)) prediction_table else warned_predictions
  table <- predictions(fit, x, type, interval, level)
  if (length(table) == 2) table$estimate else table
}

#' A fit (`ifr_fit`) among those who outlive the age `given` (any object). The core conditions it.
#' @noRd
given_survival <- function(fit, given) {
  if (!is.null(given)) {
    if (!is.null(units_of(given))) given <- as_numbers_in(given, fit$source$units, "given")
    given <- check_number(given)
    check_outlived(fit$curve, given)
    fit$curve$given <- given
  }
  fit
}

#' Refuse an `age` (number) that nobody outlives under a `curve` (list)
#' @noRd
check_outlived <- function(curve, age) {
  if (core_evaluate(curve, age, "survival") == 0) {
    abort_ifrfit("argument", c(
      "The fit has no survivors at the age {format_number(age)}.",
      i = "Its survival runs out by {format_number(min(age, core_invert(curve, 40)))}. Give younger
           ages, in the unit of the data."
    ))
  }
}

#' The usual name (string) of a `type` of prediction (any object)
#' @noRd
check_type <- function(type) {
  type <- check_choice(type, c("cdf", "survival", "density", "hazard", "cumhaz", "response"))
  if (type == "response") "cdf" else type
}

#' The `prediction_table()`, with a warning if it rests on a thin tail
#' @noRd
warned_predictions <- function(fit, x, type, interval, level) {
  table <- prediction_table(fit, x, type, interval, level)
  tail <- thin_tail(fit)
  cdf <- function(curve) core_evaluate(curve, x[x > tail$from], "cdf")
  warn_if_thin(fit, "prediction", cdf, scale = 1, tail)
  table
}

#' @param fit An `ifr_fit`.
#' @param x Double vector.
#' @inheritParams predict.ifr_fit
#' @return Data frame of `x` and `estimate`, and with an interval `lower` and `upper`.
#' @noRd
prediction_table <- function(fit, x, type, interval, level) {
  type <- check_type(type)
  interval <- check_interval(interval)
  level <- check_level(level)
  table <- estimate_table(fit, x, type)
  if (interval != "none") {
    table[c("lower", "upper")] <- type_limits(fit, limits_of(fit, interval, level, type), x, type)
  }
  table
}

#' The data frame of `x` (double) and the `estimate` of this `type`, for a fit (`ifr_fit`)
#' @noRd
estimate_table <- function(fit, x, type) {
  warn_if_stepped(fit, type)
  new_table(list(x = x, estimate = core_evaluate(fit$curve, x, type)))
}

#' Warn if a `type` (string) is a slope, and the fit (ifr_fit) a step function
#' @noRd
warn_if_stepped <- function(fit, type) {
  if (fit$interpolation == "grid" && is_rate(type)) {
    warn_ifrfit("result", c(
      "The {type} of a step function is 0 between its steps.",
      i = "For a useful one, fit with {.code interpolation = \"smooth\"}."
    ))
  }
}

#' @inheritParams prediction_table
#' @param limits List from `limits_of()`.
#' @return List of `lower` and `upper`, which hold the estimate.
#' @noRd
type_limits <- function(fit, limits, x, type) {
  if (is_rate(type)) {
    return(holding(limits$rate(x, type), core_evaluate(fit$curve, x, type)))
  }
  cumhaz <- holding(limits$cumhaz(x), core_evaluate(fit$curve, x, "cumhaz"))
  switch(type,
    cumhaz = cumhaz,
    cdf = lapply(cumhaz, function(value) -expm1(-value)),
    survival = list(lower = exp(-cumhaz$upper), upper = exp(-cumhaz$lower))
  )
}
