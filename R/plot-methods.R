#' Plot a fit
#'
#' Draws the fitted curve over the data, with its confidence limits. The curve is dashed where it is
#' extrapolated: outside the observed thresholds, and on a [thin tail][predict.ifr_fit]. Groups are
#' overlaid.
#'
#' Counts are shown as shares. A point's area is proportional to its trials, and small counts are
#' pooled with their neighbours. A share of 0 or 1 that has no place on the scale is a triangle at
#' its edge. With an imperfect test each point is the true share that its positives imply, which
#' chance can put outside 0 to 1.
#'
#' Censored rows are shown by a thin line, Kaplan and Meier's or Turnbull's estimate. With delayed
#' entry it starts from the fit's value at the earliest entry. If all times are exact or
#' right-censored, the numbers at risk are written below it, for up to four groups.
#'
#' @param x An `ifr_fit` or an [ifr_fits].
#' @param type String: any `type` of [predict.ifr_fit()].
#' @param interval String: `"simultaneous"`, `"pointwise"` or `"none"`. By default, for up to three
#'   groups, `plot()` draws the pointwise limits of a penalised fit, and the simultaneous band of a
#'   maximum-likelihood fit unless the type is the hazard or the density.
#' @param level Number: the confidence level.
#' @param xlim Numeric vector of two: the thresholds to show.
#' @param col Colours, one a group. The default ones suit colour-blind readers.
#' @param lwd,lty Line width and type. Extrapolation is dashed, or dotted if `lty` is not solid.
#' @param pch,cex Symbol of the observed shares, one a group; and a factor on their size.
#' @param log String: the logarithmic axes. `"x"` leaves out controls at 0. For the cdf or the
#'   survival, `"xy"` gives Weibull paper, on which a Weibull is straight; its heights are
#'   cumulative hazards, so add to it with `lines(fit, type = "cumhaz")`. Its `ylim` is two
#'   probabilities.
#' @param legend String: where the legend of groups goes, as in [graphics::legend()]; or `"none"`.
#' @param ... For `plot()`, arguments of [graphics::plot.default()] such as `main`, `xlab` and
#'   `ylim`. For `lines()`, graphical parameters.
#' @return `x`, invisibly.
#' @seealso [autoplot.ifr_fit()] for ggplot2.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' plot(fit, xlab = "Hours in service (hundreds)")
#' lines(update(fit, shape = "cfr"), col = "grey40")
#' plot(update(fit, method = "penalised"), type = "hazard")
#'
#' fans <- ifr_fit(survival::Surv(hours, status) ~ 1, survival::genfan, method = "penalised")
#' plot(fans, type = "survival")
#' plot(fans, log = "xy")
#' @export
plot.ifr_fit <- function(x, type = "cdf", interval = NULL, level = 0.95, xlim = NULL, col = NULL,
                         lwd = 2, lty = 1, pch = 21, cex = 1, log = "", legend = NULL, ...) {
  plot_scene(fit_scene(x, type, interval, level, xlim, log), col, lwd, lty, pch, cex, legend, ...)
  invisible(x)
}

#' Draw a `scene` as a new plot; the other arguments are those of `plot.ifr_fit()`
#' @noRd
plot_scene <- function(scene, col, lwd, lty, pch = 21, cex = 1, legend = NULL, ...) {
  corners <- c("topleft", "topright", "bottomleft", "bottomright", "top", "bottom", "left", "right")
  legend <- check_choice(legend %||% free_corner(scene), c(corners, "none"), "legend")
  open_plot(scene, ...)
  colours <- draw_scene(scene, col, lwd, lty, pch, cex)
  if (!is.null(scene$legend) && legend != "none") {
    graphics::legend(
      legend, levels(scene$curves$group),
      title = scene$legend, col = colours, lwd = lwd, lty = lty, bty = "n", inset = 0.02
    )
  }
}

#' @rdname plot.ifr_fit
#' @export
plot.ifr_fits <- plot.ifr_fit

#' @rdname plot.ifr_fit
#' @export
lines.ifr_fit <- function(x, type = "cdf", interval = "none", level = 0.95, col = NULL, lwd = 2,
                          lty = 1, ...) {
  check_graphical(...)
  scene <- added_scene(x, type, interval, level)
  if (is.null(scene$legend)) col <- col %||% group_colours(2)[2]
  draw_scene(scene, col, lwd, lty, ...)
  invisible(x)
}

#' @rdname plot.ifr_fit
#' @export
lines.ifr_fits <- lines.ifr_fit

#' The scene of `lines()`: no data, across as much of the open plot as lies above the lower end
#' @noRd
added_scene <- function(x, type, interval, level) {
  edges <- sort(plot_edges("x"))
  start <- (if (inherits(x, "ifr_fits")) check_fits(x)[[1]] else check_fit(x))$support[1]
  if (start < edges[2]) edges[1] <- max(edges[1], start)
  fit_scene(x, type, interval, level, edges, if (graphics::par("xlog")) "x" else "", data = FALSE)
}

#' Print and plot a decision
#'
#' The plot shows the revenue or the cost rate against the choice, with the optimum marked. It is
#' dashed outside the observed thresholds. A decision with a `level` also shows its band.
#'
#' @param x An `ifr_decision`, from [optimal_price()] or [optimal_replacement()].
#' @param xlim Numeric vector of two: the choices to show.
#' @param col,lwd,lty Colour, width and type of the curve.
#' @param digits Whole number: significant digits.
#' @param ... For `plot()`, arguments of [graphics::plot.default()]. `print()` ignores it.
#' @return `x`, invisibly.
#' @examples
#' # Made-up counts of customers who declined each price
#' price <- optimal_price(ifr_fit(c(25, 35, 45), c(1, 21, 37), c(25, 75, 50)))
#' price
#' plot(price)
#' @export
plot.ifr_decision <- function(x, xlim = NULL, col = NULL, lwd = 2, lty = 1, ...) {
  plot_scene(decision_scene(x, xlim), col, lwd, lty, ...)
  invisible(x)
}

#' @rdname forecast_events
#' @param x An `ifr_forecast`.
#' @inheritParams plot.ifr_fit
#' @export
plot.ifr_forecast <- function(x, col = NULL, lwd = 2, lty = 1, legend = NULL, ...) {
  plot_scene(forecast_scene(x), col, lwd, lty, legend = legend, ...)
  invisible(x)
}
