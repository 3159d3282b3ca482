#' @param object An `ifr_fit` or an `ifr_fits`.
#' @inheritParams plot.ifr_fit
#' @param log_x Logical: will the threshold be drawn on a log scale?
#' @return A scene.
#' @noRd
fit_scene <- function(object, type, interval, level, xlim, log_x = FALSE) {
  grouped <- inherits(object, "ifr_fits")
  fits <- if (grouped) check_fits(object) else list(fit = check_fit(object))
  each <- function(action) stack_groups((if (grouped) map_groups else lapply)(fits, action))
  type <- check_choice(type, prediction_types)
  banded <- has_interval(type) && length(fits) <= 3
  interval <- check_interval(interval %||% if (banded) "simultaneous" else "none", type)
  observed <- each(function(fit) new_table(list(from = min(fit$knots$x), to = max(fit$knots$x))))
  xlim <- check_xlim(xlim, log_x) %||% default_xlim(fits, log_x)

  curves <- each(function(fit) {
    knots <- fit$knots$x
    corners <- c(if (length(knots) <= 100) knots else range(knots), curve_corners(fit$curve))
    x <- plotting_grid(xlim, corners, log_x)
    if (interval != "pointwise") {
      return(prediction_table(fit, x, type, interval, level))
    }
    add_coarse_limits(prediction_table(fit, x, type, "none", level), fit, type, level)
  })
  points <- if (has_interval(type)) each(function(fit) observed_points(fit$knots, type))
  points <- points[points$x >= xlim[1] & points$x <= xlim[2], ]
  # The hazard soars on the way to a closing run of events, which should not set the scale.
  open_to <- vapply(fits, function(fit) max(fit$knots$x[fit$knots$cdf < 1], -Inf), 0)
  within <- curves$x >= min(observed$from) & curves$x < open_to[as.integer(curves$group)]
  list(
    curves = curves, observed = observed, points = points, xlim = xlim,
    ylim = fit_ylim(type, curves, within, points),
    xlab = threshold_label(fits[[1]]),
    ylab = c(
      cdf = "Cumulative probability", survival = "Survival probability", density = "Density",
      hazard = "Hazard", cumhaz = "Cumulative hazard"
    )[[type]],
    legend = if (grouped) attr(object, "grouping")$label
  )
}

#' The observed thresholds with a margin, and the ends of the support if they are near
#'
#' @param fits List of `ifr_fit`.
#' @inheritParams fit_scene
#' @noRd
default_xlim <- function(fits, log_x) {
  knots <- unlist(lapply(fits, function(fit) fit$knots$x), use.names = FALSE)
  support <- fits[[1]]$support
  if (log_x) {
    if (any(knots < 0) || all(knots == 0)) {
      abort_argument("log", "\"\" unless the thresholds are positive", "x")
    }
    ends <- range(knots[knots > 0])
    margin <- max(1.2, (ends[2] / ends[1])^0.15)
    return(c(max(support[1], ends[1] / margin), min(support[2], ends[2] * margin)))
  }
  ends <- range(knots)
  span <- if (ends[2] > ends[1]) diff(ends) else max(abs(ends[1]), ends[1] == 0) * 2
  ifelse(abs(support - ends) <= 0.75 * span, support, ends + c(-0.2, 0.2) * span)
}

#' Pointwise limits are slow, so find them at 40 points and at a few knots, and join those
#'
#' @param table Data frame of `x` and `estimate`.
#' @param fit An `ifr_fit`.
#' @inheritParams plot.ifr_fit
#' @noRd
add_coarse_limits <- function(table, fit, type, level) {
  knots <- fit$knots$x
  knots <- intersect(if (length(knots) <= 30) knots else range(knots), table$x)
  x <- sort(unique(c(table$x[round(seq(1, nrow(table), length.out = 40))], knots)))
  limits <- prediction_table(fit, x, type, "pointwise", level)[c("lower", "upper")]
  joined <- lapply(limits, function(limit) stats::approx(x, pmin(limit, 1e300), table$x)$y)
  table[c("lower", "upper")] <- holding(joined, table$estimate)
  table
}

#' The observed shares, pooled with their neighbours where the counts are too small to read
#'
#' @param knots Data frame of `x`, `y` and `n`.
#' @param type String: `"cdf"`, `"survival"` or `"cumhaz"`.
#' @return Data frame of `x`, `y` and `n`.
#' @noRd
observed_points <- function(knots, type) {
  total <- sum(knots$n)
  counts <- cbind(knots$x * knots$n, knots$y, knots$n)
  if (nrow(knots) > 100 || stats::median(knots$n) < 5) {
    bins <- min(25, ceiling(1.5 * total^(1 / 3)))
    counts <- rowsum(counts, floor((cumsum(knots$n) - knots$n / 2) / total * bins))
  }
  share <- unname(counts[, 2] / counts[, 3])
  y <- switch(type,
    cdf = share,
    survival = 1 - share,
    cumhaz = -log1p(-share)
  )
  points <- data.frame(x = counts[, 1] / counts[, 3], y = y, n = counts[, 3], row.names = NULL)
  points[is.finite(y), ]
}

#' @param type String.
#' @param curves,points Data frames of a scene.
#' @inheritParams open_ylim
#' @return Double vector of two. Probabilities get all of 0 to 1, unless events are rare throughout.
#' @noRd
fit_ylim <- function(type, curves, within, points) {
  if (!type %in% c("cdf", "survival")) {
    return(open_ylim(curves$estimate, within, points$y))
  }
  as_cdf <- function(p) if (type == "cdf") p else 1 - p
  top <- 1.2 * max(as_cdf(c(curves$estimate, curves$lower[within], curves$upper[within], points$y)))
  sort(as_cdf(c(0, if (top > 0 && top < 0.5) top else 1)))
}

#' A range from 0 that shows the curve over the data, and is not swamped by a pole or a spike
#'
#' @param values Double vector.
#' @param within Logical vector: which of them lie over the data.
#' @param more Double vector of other values to show, or `NULL`.
#' @noRd
open_ylim <- function(values, within, more = NULL) {
  finite <- is.finite(values)
  over_data <- c(0, values[finite & within])
  # Close thresholds can give a rate that is huge over a sliver of the axis.
  bulk <- stats::quantile(over_data, 0.95, names = FALSE, type = 1)
  shown <- max(min(max(over_data), if (bulk > 0) 3 * bulk else Inf), more)
  top <- max(shown, min(max(0, values[finite]), if (shown > 0) 2 * shown else Inf))
  c(0, if (top > 0) 1.05 * top else 1)
}
