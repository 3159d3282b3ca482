#' Pointwise limits of a maximum-likelihood fit, from the profile likelihood
#'
#' What depends on the whole curve takes the limits of the band, which hold pointwise too.
#' @inheritParams limits_of
#' @return List: see `limits_of()`.
#' @noRd
profile_limits <- function(fit, level) {
  warn_if_poor(fit)
  band <- function() {
    suppressWarnings(band_limits(fit, level), classes = "ifrfit_warning_shape")
  }
  list(
    cumhaz = function(x) profile_at(fit, x, level),
    rate = function(x, type) band()$rate(x, type),
    threshold = function(p, risk) profile_thresholds(fit, p, risk, level),
    mean = function(limit) band()$mean(limit),
    curves = function() band()$curves(),
    optimum = function(costs, range) band()$optimum(costs, range),
    approximate = TRUE, costly = TRUE, rejected = "nothing"
  )
}

#' Profile no more than 100 of the values
#'
#' The truth rises with `at`, so the others take the outer limits of their neighbours. Limits that
#' would fall, as the cutoff varies, are widened until they do not.
#' @inheritParams limits_of
#' @param at Double vector: thresholds, or with `inverse` cumulative hazards.
#' @param inverse Logical: bound the threshold at which the cumulative hazard is reached?
#' @return List of `lower` and `upper`, as long as `at`.
#' @noRd
profile_at <- function(fit, at, level, inverse = FALSE) {
  points <- sort(unique(at))
  if (length(points) > 100) points <- points[round(seq(1, length(points), length.out = 100))]
  effects <- design_effects_at(fit, if (inverse) core_invert(fit$curve, points) else points)
  limits <- list(lower = points, upper = points)
  for (effect in unique(effects)) {
    own <- effects == effect
    fit$dispersion <- effect
    cutoff <- effect * stats::qf(level, 1, fit$dispersion_df)
    found <- view_of(fit)$profile(fit, points[own], level, cutoff, inverse)
    limits$lower[own] <- found$lower
    limits$upper[own] <- found$upper
  }
  list(
    lower = rev(cummin(rev(limits$lower)))[findInterval(at, points)],
    upper = cummax(limits$upper)[findInterval(at, points, left.open = TRUE) + 1]
  )
}

#' The `lower` and `upper` thresholds (list) of shares `p` (double); see `threshold_table()`
#' @noRd
profile_thresholds <- function(fit, p, risk, level) {
  target <- function(start) risk_target(p, risk, start, 1)
  own <- target(background_cumhaz(fit))
  limits <- profile_at(fit, own, level, inverse = TRUE)
  if (risk == "total" || !fit$has_background || !is.na(fit$known_background)) {
    return(limits)
  }
  estimate <- core_invert(fit$curve, own)
  starts <- profile_at(fit, fit$support[1], level)
  shifted <- lapply(starts, function(start) core_invert(fit$curve, target(start)))
  add_in_squares(holding(limits, estimate), shifted, estimate, fit$support)
}

#' Two lists of `lower` and `upper` as one: their distances from the `estimate` add in squares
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
