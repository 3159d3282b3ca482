# Averages over many subjects of a model. The mean of their curves is found at some points, which
# parabolas then join, so that it is a curve like any other.

#' A few subjects who stand for many
#'
#' Neighbours in risk are pooled at their mean covariates. That loses some of the spread of the
#' risks, which a stretch about the overall mean restores.
#' @param subjects List from `standardise()`, with their `weights`.
#' @param count Whole number: about how many to keep.
#' @return The same, in rising order of risk, with the `pool` into which each has gone.
#' @noRd
pool_subjects <- function(subjects, count) {
  if (is.null(subjects[["stratum"]])) {
    return(pool_by_risk(subjects, count))
  }
  members <- split(seq_along(subjects$stratum), subjects$stratum)
  pooled <- list()
  pool <- integer(length(subjects$stratum))
  for (own in members) {
    part <- pool_by_risk(take_subjects(subjects, own), max(8, 2 * (count %/% length(members))))
    pool[own] <- part$pool + length(pooled$weights)
    part$stratum <- rep(subjects$stratum[own[1]], length(part$weights))
    join <- function(name) (if (name == "z") rbind else c)(pooled[[name]], part[[name]])
    pooled <- sapply(names(part), join, simplify = FALSE)
  }
  replace(pooled, "pool", list(pool))
}

#' The same for subjects who share a baseline
#' @noRd
pool_by_risk <- function(subjects, count) {
  predictor <- subjects$predictor
  starts <- sort(unique(predictor))
  if (length(starts) > count) {
    shares <- seq(0, 1, length.out = count / 2)
    even <- starts[1] + diff(range(starts)) * shares
    starts <- sort(unique(c(starts[1 + shares * (length(starts) - 1)], even)))
  }
  pool <- findInterval(predictor, starts)
  weights <- as.vector(rowsum(subjects$weights, pool))
  means <- unname(rowsum(subjects$weights * cbind(predictor, subjects$offset, subjects$z), pool))
  centre <- colSums(means) / sum(weights)
  means <- t(t(means / weights) - centre)
  kept <- sum(weights * means[, 1]^2) / sum(subjects$weights * (predictor - centre[1])^2)
  means <- t(t(means) / (if (length(weights) > 1) sqrt(kept) else 1) + centre)
  list(
    z = means[, -(1:2), drop = FALSE], offset = means[, 2], predictor = means[, 1],
    weights = weights, pool = cumsum(tabulate(pool) > 0)[pool]
  )
}

#' The `chosen` (whole numbers) of some `subjects` (list from `standardise()`)
#' @noRd
take_subjects <- function(subjects, chosen) lapply(subjects, take_rows, chosen)

# So many stand for all the subjects in an estimate, and in each draw.
subject_pools <- c(estimate = 400, draws = 24)

#' The mean curve (list) of some `subjects` (list from `pool_subjects()`) of a model (`ifr_reg`)
#' @noRd
average_curve <- function(model, subjects) {
  members <- lapply(seq_along(subjects$weights), subject_curve, model = model, subjects = subjects)
  outer <- members[unique(round(seq(1, length(members), length.out = 3)))]
  fit <- model$baseline
  corners <- unlist(lapply(outer, curve_corners))
  points <- average_points(fit, outer, 6, plotting_grid(range(fit$knots$x), corners))
  core_parabolas(points, core_mix(members, subjects$weights, points), fit$support[2])
}

#' The draws (list) of an average curve (`ifr_fit`), from the `draws` (list) of its model
#' @noRd
average_draws <- function(fit, draws) {
  subjects <- pool_subjects(fit$subjects, subject_pools[["draws"]])
  member <- function(i) subject_curve(fit$shared$model, subjects, i, draws)
  points <- average_points(fit, list(fit$curve), 1)
  cumhaz <- core_mix(lapply(seq_along(subjects$weights), member), subjects$weights, points)
  c(draws[c("plateau", "effective", "settings")], list(points = points, parameters = cumhaz))
}

#' Points that follow some curves from the lower end, through the data and far past them
#'
#' @param fit An `ifr_fit`.
#' @param curves List of curves.
#' @param fineness Whole number: about 60 times as many parabolas are made.
#' @param more Double vector of points to join as well.
#' @return Double vector for `core_parabolas()`.
#' @noRd
average_points <- function(fit, curves, fineness, more = NULL) {
  ends <- range(fit$knots$x)
  span <- max(diff(ends), abs(ends))
  support <- fit$support
  cumhaz <- exp(seq(-7 - 2 * fineness, 2 + fineness / 2, 0.5 / fineness))
  quantiles <- function(curve) core_invert(curve, curve$background + cumhaz)
  x <- c(
    support, more, seq(ends[1], ends[2], length.out = 24), unlist(lapply(curves, quantiles)),
    vapply(curves, `[[`, 0, "end"), ends[2] + span * (2^seq(0, 16, 1 / fineness) - 1) / 8
  )
  x <- sort(unique(x[x >= support[1] & x <= min(support[2], ends[2] + 1e4 * span)]))
  # Between points that differ only by rounding, a slope would be noise.
  x <- x[c(diff(x) >= 1e-10 * abs(x[-1]), TRUE)]
  c(rbind(x, x / 2 + c(x[-1], NA) / 2))[-2 * length(x)]
}
