#' The `limits_of()` a fit (`ifr_fit`) from two curves that enclose its whole cumulative hazard
#' @noRd
band_limits <- function(fit, level) {
  fit$dispersion <- max(fit$dispersion, fit$source[["sampling"]]$effects)
  band <- view_of(fit)$band(fit, level)
  curves <- band[c("lower", "upper")]
  list(
    cumhaz = function(x) lapply(curves, core_evaluate, x, "cumhaz"),
    rate = function(x, type) band_rates(band, fit, x, type),
    threshold = function(p, risk) band_thresholds(curves, fit, p, risk),
    mean = function(limit) band_means(curves, limit),
    curves = function() curves,
    optimum = function(costs, range) {
      sure <- worst_case(curves, fit$curve, costs, range)
      range(core_choices_reaching(curves$lower, costs, range, sure$payoff), sure$optimum)
    },
    approximate = band$approximate, costly = FALSE, rejected = band$rejected
  )
}

#' @inheritParams limits_of
#' @return List of the curves `lower` and `upper`, what is `rejected`, and whether the level is
#'   `approximate`.
#' @noRd
profile_band <- function(fit, level) {
  warn_if_poor(fit)
  level <- 1 - 2 * max(student_tail((1 - level) / 2, fit), 1e-15)
  c(core_profile_band(profiled_rows(fit), fit, level), rejected = "nothing", approximate = TRUE)
}

#' Clopper and Pearson's limits for the share of events in blocks of knots, all at once
#'
#' @inheritParams limits_of
#' @return List of double vectors `from`, `to`, `lower` and `upper`.
#' @noRd
block_limits <- function(fit, level) {
  blocks <- core_blocks(fit$knots, fit$support[1])
  tail <- student_tail((1 - level) * blocks$share / 2, fit)
  events <- pmax(blocks$y, 0) / fit$dispersion
  others <- pmax(blocks$n - blocks$y, 0) / fit$dispersion
  list(
    from = blocks$from, to = blocks$to, lower = stats::qbeta(tail, events, others + 1),
    upper = stats::qbeta(tail, events + 1, others, lower.tail = FALSE)
  )
}

#' The same (list) from the counts alone, whose level is guaranteed
#' @noRd
guaranteed_band <- function(fit, level) {
  blocks <- block_limits(fit, level)
  lower <- pmin(pmax(true_share(blocks$lower, fit), 0), 1 - .Machine$double.eps)
  upper <- pmin(pmax(true_share(blocks$upper, fit), 0), 1)
  # Below a plateau the shape is that of some subjects only.
  if (has_plateau(fit)) fit$shape <- "monotone"
  band <- core_band(cbind(blocks$from, blocks$to, lower, upper), fit)
  rejected <- "nothing"
  if (band$rejects_all) {
    rejected <- "every cdf"
    warn_ifrfit("shape", c(
      "The share of events falls by more than chance allows, so no cdf fits these data.",
      i = "The band spans the conflict, and its level is not guaranteed. If the trials are not
           independent, set {.arg dispersion}."
    ))
  } else if (band$rejects_shape) {
    rejected <- "shape"
    warn_ifrfit("shape", c(
      "The data reject the shape {.val {fit$shape}} at the {format_percent(level, 6)} level.",
      i = "The band assumes no shape instead. See {.fn shape_test} and {.fn compare_shapes}."
    ))
  }
  approximate <- fit$dispersion > 1 || is_sampled(fit)
  c(band[c("lower", "upper")], rejected = rejected, approximate = approximate)
}

#' Is the hazard of a fit (`ifr_fit`) monotone, so that the chords of a band bound it?
#' @noRd
has_chords <- function(fit) shape_table()[[fit$shape]]$hazard != "unknown" && !has_plateau(fit)

#' The `lower` and `upper` slopes (list) of a `type` (string) at `x` (double), from a `band` (list)
#' @noRd
band_rates <- function(band, fit, x, type) {
  if (band$rejected != "nothing") {
    return(list(lower = ifelse(is.na(x), NA, 0), upper = ifelse(x < fit$support[1], 0, Inf)))
  }
  hazard <- core_hazard_band(band, shape_table()[[fit$shape]]$hazard, fit$support[2], x)
  if (type == "hazard") {
    return(hazard)
  }
  density <- function(hazard, curve) {
    survival <- core_evaluate(curve, x, "survival")
    ifelse(survival == 0, 0, hazard * survival)
  }
  Map(density, hazard, band[c("upper", "lower")])
}

#' The `lower` and `upper` thresholds (list) of a band's two `curves`; see `threshold_table()`
#' @noRd
band_thresholds <- function(curves, fit, p, risk) {
  start <- lapply(curves, core_evaluate, fit$support[1], "cumhaz")
  if (!fit$has_background) start <- list(lower = 0, upper = 0)
  plateau <- rep(fit$plateau, 2)
  if (isTRUE(fit$plateau_argument)) {
    plateau <- c(core_evaluate(curves$lower, max(fit$knots$x), "cdf"), 1)
  }
  lower <- core_invert(curves$upper, risk_target(p, risk, start$lower, plateau[1]))
  # Where nothing bounds the cdf, the band jumps at the first number above the lower end.
  first <- max(fit$support[1] + .Machine$double.xmin, -.Machine$double.xmax)
  list(
    lower = replace(lower, which(lower <= first), fit$support[1]),
    upper = core_invert(curves$lower, risk_target(p, risk, start$upper, plateau[2]))
  )
}

#' The `lower` and `upper` means (list) of those `curves`, up to each `limit` (double)
#' @noRd
band_means <- function(curves, limit) {
  side <- function(curve, undefined) {
    means <- core_mean(curve, limit)
    replace(means, is.nan(means) & !is.na(limit), undefined)
  }
  list(lower = side(curves$upper, -Inf), upper = side(curves$lower, Inf))
}
