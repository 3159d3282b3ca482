prediction_types <- c("cdf", "survival", "density", "hazard", "cumhaz")

#' Evaluate the fitted distribution
#'
#' @section Intervals:
#' A `"simultaneous"` band holds the true curve at every `x` at once, between and beyond the
#' thresholds. Its level is guaranteed at any sample size, if the truth has the fitted shape and
#' support. When the data contradict the shape there is a warning, and the band assumes no shape.
#'
#' A `"pointwise"` interval is for one `x` at a time, and is narrower. It comes from the profile
#' likelihood, with a cutoff found by simulation, so its level is approximate. It uses no random
#' numbers of yours, and is the same at every call. To bound its cost, more than 2,000 knots are
#' pooled into 2,000; past 100 distinct values of `x`, 100 are computed and the others take the
#' outer limits of their neighbours; and for the shapes `"nbu"` and `"nwu"` it assumes no shape.
#'
#' Both allow for a background if there are rows at the lower end, even with no events among them,
#' unless you set `background = FALSE`. Without such rows, they allow for one only if the fit does.
#'
#' Neither exists for the density or the hazard. See `vignette("uncertainty")`.
#'
#' @param object An `ifr_fit`.
#' @param newdata Numeric vector of thresholds, on the scale of the fit; or a data frame, to which
#'   the right side of the formula is applied. A fit from vectors looks for a column `x`, and one
#'   from `Surv()` for `time`. By default, the rows of the fit.
#' @param type String: `"cdf"`, `"survival"`, `"density"`, `"hazard"` or `"cumhaz"` (the cumulative
#'   hazard). The density and the hazard leave out any point mass.
#' @param interval String: `"none"`, `"simultaneous"` or `"pointwise"`.
#' @param level Number: the confidence level.
#' @param ... Must be empty.
#' @return Numeric vector with one value a threshold, and `NA` for `NA`. With an interval, a data
#'   frame of `x`, `estimate`, `lower` and `upper`.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' predict(fit, c(10, 25, 40))
#' predict(fit, data.frame(hours = c(10, 25, 40)), type = "hazard")
#' predict(fit, c(10, 25, 40), type = "survival", interval = "pointwise")
#' @export
predict.ifr_fit <- function(object, newdata = NULL, type = "cdf", interval = "none", level = 0.95,
                            ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  table <- prediction_table(fit, thresholds_in(newdata, fit, parent.frame()), type, interval, level)
  if (length(table) == 2) table$estimate else table
}

#' @param fit An `ifr_fit`.
#' @param x Double vector.
#' @inheritParams predict.ifr_fit
#' @return Data frame of `x` and `estimate`, and with an interval `lower` and `upper`.
#' @noRd
prediction_table <- function(fit, x, type, interval, level) {
  type <- check_choice(type, prediction_types)
  interval <- check_interval(interval, type)
  level <- check_level(level)
  if (fit$interpolation == "grid" && !has_interval(type)) {
    warn_ifrfit("result", c(
      "The {type} of a step function is 0 between its steps.",
      i = "For a useful one, fit with {.code interpolation = \"smooth\"}."
    ))
  }
  table <- list(x = x, estimate = core_evaluate(fit$curve, x, type))
  if (interval != "none") {
    limits <- cumhaz_limits(fit, x, interval, level)
    table[c("lower", "upper")] <- switch(type,
      cumhaz = limits,
      cdf = lapply(limits, function(cumhaz) -expm1(-cumhaz)),
      survival = lapply(rev(limits), function(cumhaz) exp(-cumhaz))
    )
  }
  new_table(table)
}
