#' @param type String: a type of prediction.
#' @return Logical.
#' @noRd
has_interval <- function(type) !type %in% c("density", "hazard")

#' @param interval Any object.
#' @param type String: what the interval is for.
#' @return String.
#' @noRd
check_interval <- function(interval, type = "cdf") {
  interval <- check_choice(interval, c("none", "simultaneous", "pointwise"))
  if (interval != "none" && !has_interval(type)) {
    abort_ifrfit("argument", c(
      "There is no confidence interval for the {type}: the data bound the cdf, not its slope.",
      i = "Use {.code interval = \"none\"}, or {.code type = \"cumhaz\"}."
    ))
  }
  interval
}

#' The model under which intervals are computed
#'
#' Controls with no events turn the background off by default, but do not show that there is none.
#' @param fit An `ifr_fit`.
#' @return `fit`, with `has_background` on wherever the user left a background possible.
#' @noRd
allow_background <- function(fit) {
  open <- is.na(fit$background_argument) && fit$knots$x[1] == fit$support[1]
  fit$has_background <- fit$has_background || open
  fit
}

#' The simultaneous band
#'
#' @param fit An `ifr_fit`.
#' @param level Number.
#' @return List of two curves, `lower` and `upper`, between which the cumulative hazard lies.
#' @noRd
confidence_band <- function(fit, level) {
  fit <- allow_background(check_fit(fit, knots = TRUE))
  blocks <- core_blocks(fit$knots, fit$support[1])
  tail <- (1 - level) * blocks$share / 2
  lower <- stats::qbeta(tail, blocks$y, blocks$n - blocks$y + 1)
  upper <- stats::qbeta(tail, blocks$y + 1, blocks$n - blocks$y, lower.tail = FALSE)
  band <- core_band(cbind(blocks$from, blocks$to, lower, upper), fit)
  if (band$rejects_all) {
    warn_ifrfit("shape", c(
      "The share of events falls by more than chance allows, so no cdf fits these data.",
      i = "The band spans the conflict, and its level is not guaranteed. Check for overdispersion."
    ))
  } else if (band$rejects_shape) {
    warn_ifrfit("shape", c(
      "The data reject the shape {.val {fit$shape}} at the {format_percent(level, 6)} level.",
      i = "The band assumes no shape instead. See {.fn shape_test} and {.fn compare_shapes}."
    ))
  }
  band[c("lower", "upper")]
}

#' Profile-likelihood limits at no more than 100 of the values
#'
#' Both limits rise with `at`, so the others take the outer limits of their neighbours.
#' @inheritParams confidence_band
#' @param at Double vector: thresholds, or with `inverse` cumulative hazards.
#' @param inverse Logical: bound the threshold at which the cumulative hazard is reached?
#' @return List of `lower` and `upper`, as long as `at`.
#' @noRd
profile_limits <- function(fit, at, level, inverse = FALSE) {
  fit <- allow_background(check_fit(fit, knots = TRUE))
  points <- sort(unique(at))
  if (length(points) > 100) points <- points[round(seq(1, length(points), length.out = 100))]
  calibration <- min(max(level, 0.5), 0.975)
  cutoffs <- stats::qchisq(c(level, calibration), 1)
  limits <- core_pointwise(fit, points, c(cutoffs[1], calibration, cutoffs[2]), inverse)
  list(
    lower = limits$lower[findInterval(at, points)],
    upper = limits$upper[findInterval(at, points, left.open = TRUE) + 1]
  )
}

#' @param fit An `ifr_fit`.
#' @noRd
warn_if_poor <- function(fit) {
  if (lack_of_fit(fit)$poor) {
    warn_ifrfit("shape", c(
      "The data appear to contradict the shape {.val {fit$shape}}, which these limits assume.",
      i = "They may be far too narrow. See {.fn shape_test} and {.fn compare_shapes}."
    ))
  }
}

#' @param limits List of `lower` and `upper`.
#' @param estimate Double vector.
#' @return `limits`, widened to hold the estimate.
#' @noRd
holding <- function(limits, estimate) {
  list(lower = pmin(limits$lower, estimate), upper = pmax(limits$upper, estimate))
}

#' @inheritParams confidence_band
#' @param x Double vector of thresholds.
#' @param interval String: `"simultaneous"` or `"pointwise"`.
#' @return List of `lower` and `upper` limits for the cumulative hazard.
#' @noRd
cumhaz_limits <- function(fit, x, interval, level) {
  limits <- if (interval == "pointwise") {
    warn_if_poor(fit)
    profile_limits(fit, x, level)
  } else {
    lapply(confidence_band(fit, level), core_evaluate, x, "cumhaz")
  }
  holding(limits, core_evaluate(fit$curve, x, "cumhaz"))
}

#' The thresholds at which the cumulative hazard reaches given values
#'
#' @inheritParams cumhaz_limits
#' @param cumhaz Double vector.
#' @param interval String, which may be `"none"`.
#' @param extra Logical: does `cumhaz` count from the background, which is itself uncertain?
#' @return List of `estimate`, and with an interval `lower` and `upper`.
#' @noRd
threshold_limits <- function(fit, cumhaz, interval, level, extra = FALSE) {
  extra <- extra && allow_background(fit)$has_background
  reach <- function(curve, background) core_invert(curve, cumhaz + if (extra) background else 0)
  estimate <- reach(fit$curve, fit$curve$background)
  if (interval == "none") {
    return(list(estimate = estimate))
  }
  if (interval == "simultaneous") {
    band <- confidence_band(fit, level)
    limits <- list(
      lower = reach(band$upper, band$lower$background),
      upper = reach(band$lower, band$upper$background)
    )
    # Where nothing bounds the cdf, the band jumps at the first number above the lower end.
    first <- max(fit$support[1] + .Machine$double.xmin, -.Machine$double.xmax)
    limits$lower[which(limits$lower <= first)] <- fit$support[1]
  } else {
    warn_if_poor(fit)
    limits <- profile_limits(fit, cumhaz + if (extra) fit$curve$background else 0, level, TRUE)
    if (extra) {
      shifted <- lapply(profile_limits(fit, fit$support[1], level), reach, curve = fit$curve)
      limits <- add_in_squares(holding(limits, estimate), shifted, estimate, fit$support)
    }
  }
  limits$upper[which(cumhaz == 0)] <- fit$support[1]
  c(list(estimate = estimate), holding(limits, estimate))
}

#' Combine two sources of error by adding their squared distances from the estimate
#'
#' @param first,second Lists of `lower` and `upper`.
#' @param estimate Double vector.
#' @param support Double vector of two, within which the result stays.
#' @noRd
add_in_squares <- function(first, second, estimate, support) {
  distance <- function(side) sqrt((first[[side]] - estimate)^2 + (second[[side]] - estimate)^2)
  finite <- is.finite(estimate)
  list(
    lower = ifelse(
      finite, pmax(support[1], estimate - distance("lower")), pmin(first$lower, second$lower)
    ),
    upper = ifelse(finite, pmin(support[2], estimate + distance("upper")), estimate)
  )
}
