# The ranges and ticks of the scene of a fit.

#' The observed thresholds with a margin, and the ends of the support if they are near
#'
#' @param fits List of `ifr_fit`.
#' @param log_x Logical: will the threshold be drawn on a log scale?
#' @return Double vector of two.
#' @noRd
default_xlim <- function(fits, log_x) {
  knots <- unlist(lapply(fits, function(fit) fit$knots$x), use.names = FALSE)
  support <- fits[[1]]$support
  if (log_x) {
    if (any(knots < 0) || all(knots == 0)) {
      abort_argument("log", "without \"x\" unless the thresholds are positive", "x")
    }
    ends <- range(knots[knots > 0])
    margin <- max(1.2, (ends[2] / ends[1])^0.15)
    return(c(max(support[1], ends[1] / margin), min(support[2], ends[2] * margin)))
  }
  ends <- range(knots)
  span <- if (ends[2] > ends[1]) diff(ends) else max(abs(ends[1]), ends[1] == 0) * 2
  ifelse(abs(support - ends) <= 0.75 * span, support, ends + c(-0.2, 0.2) * span)
}

#' The hazard soars towards a closing run, or where few are left, which should not set the scale
#'
#' @param scene A scene.
#' @inheritParams default_xlim
#' @return Logical vector: which rows of its curves lie over the data, and before any such run?
#' @noRd
over_data <- function(scene, fits) {
  open_to <- vapply(fits, function(fit) max(fit$knots$x[fit$knots$cdf < 0.995], -Inf), 0)
  curves <- scene$curves
  to <- pmin(open_to, scene$observed$to)[as.integer(curves$group)]
  curves$x >= min(scene$observed$from) & curves$x < to
}

#' @inheritParams over_data
#' @param type String: what is drawn.
#' @param within Logical vector from `over_data()`.
#' @return Double vector of two. Probabilities get all of 0 to 1, unless events are rare throughout.
#' @noRd
fit_ylim <- function(scene, type, within) {
  curves <- scene$curves
  marks <- c(scene$points$y, scene$steps$y)
  marks <- marks[is.finite(marks)]
  if (is_log_axis(scene, "y")) {
    return(log_ylim(curves$estimate, within, marks))
  }
  if (!type %in% c("cdf", "survival")) {
    return(open_ylim(curves, within, marks))
  }
  as_cdf <- function(p) if (type == "cdf") p else 1 - p
  top <- 1.2 * max(as_cdf(c(curves$estimate, curves$lower[within], curves$upper[within], marks)))
  # The shares that an imperfect test implies can lie outside 0 to 1.
  range(as_cdf(c(0, if (top > 0 && top < 0.5) top else 1)), marks)
}

#' A range from 0 that shows the curve over the data, and is not swamped by a pole or a spike
#'
#' @param curves Data frame of a scene.
#' @inheritParams fit_ylim
#' @param marks Double vector of other values to show, or `NULL`.
#' @return Double vector of two.
#' @noRd
open_ylim <- function(curves, within, marks) {
  values <- curves$estimate
  finite <- is.finite(values)
  over_data <- c(0, values[finite & within])
  # Close thresholds can give a rate that is huge over a sliver of the axis.
  bulk <- stats::quantile(over_data, 0.95, names = FALSE, type = 1)
  shown <- max(min(max(over_data), if (bulk > 0) 3 * bulk else Inf), marks)
  wanted <- max(0, values[finite], curves$upper[within & curves$upper < Inf])
  # A wide band gets more room, or it would fill the plot and show no edge.
  usual <- stats::median(c(0, curves$upper[within & curves$upper < Inf]))
  room <- max(1.6 * shown, min(1.2 * usual, 4 * shown))
  top <- max(shown, min(wanted, if (shown > 0) room else Inf))
  c(min(0, marks), if (top > 0) 1.05 * top else 1)
}

#' @param values Double vector: the curve.
#' @inheritParams open_ylim
#' @return Double vector of two positive numbers, at most six decades apart.
#' @noRd
log_ylim <- function(values, within, marks) {
  usable <- function(y) y[is.finite(y) & y > 0]
  marks <- usable(marks)
  shown <- usable(values[within])
  # The curve may plunge where there are no events, so any data set the foot of the axis.
  if (length(marks)) shown <- c(marks, shown[shown > min(marks) / 5])
  if (length(shown) == 0) shown <- c(usable(values), 1)
  c(max(min(shown), 1e-6 * max(shown)) / 1.5, max(shown) * 1.5)
}

#' The `at` and `labels` (list) of round percentages of this `type` on Weibull paper
#' @noRd
paper_ticks <- function(ylim, type) {
  steps <- if (ylim[2] / ylim[1] > 2000) 1 else c(1, 2, 5)
  cdf <- c(outer(steps, 10^(-12:-2)), 0.1, 0.2, 0.5, 0.9, 0.99, 0.999)
  shown <- 100 * if (type == "cdf") cdf else 1 - cdf
  list(at = -log1p(-cdf), labels = vapply(shown, format, "", digits = 13, scientific = 2))
}

#' The heights (double) on Weibull paper of `ylim`: two probabilities of this `type`
#' @noRd
paper_heights <- function(ylim, type) {
  ylim <- check_range(ylim)
  if (ylim[1] <= 0 || ylim[2] >= 1) {
    abort_argument("ylim", "above 0 and below 1 on Weibull paper", ylim)
  }
  sort(-if (type == "cdf") log1p(-ylim) else log(ylim))
}
