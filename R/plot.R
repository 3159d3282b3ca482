#' Plot a fit
#'
#' Draws the fitted curve over the observed shares, with its confidence band. The curve is dashed
#' outside the observed thresholds. A point's area is proportional to its trials, and small counts
#' are pooled with their neighbours. Groups are overlaid.
#'
#' @param x An `ifr_fit` or an [ifr_fits].
#' @param type String: any `type` of [predict.ifr_fit()].
#' @param interval String: `"simultaneous"`, `"pointwise"` or `"none"`. By default `plot()` draws
#'   the simultaneous band, for the types that have one and for up to three groups.
#' @param level Number: the confidence level.
#' @param xlim Numeric vector of two: the thresholds to show.
#' @param col Colours, one a group. The default ones suit colour-blind readers.
#' @param lwd,lty Line width and type. Extrapolation is dashed, or dotted if `lty` is not solid.
#' @param pch,cex Symbol of the observed shares, one a group; and a factor on their size.
#' @param log String: `"x"` for a logarithmic threshold axis, which leaves out controls at 0.
#' @param legend String: where the legend of groups goes, as in [graphics::legend()]; or `"none"`.
#' @param ... For `plot()`, arguments of [graphics::plot.default()] such as `main`, `xlab` and
#'   `ylim`. For `lines()`, graphical parameters.
#' @return `x`, invisibly.
#' @seealso [autoplot.ifr_fit()] for ggplot2.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' plot(fit, xlab = "Hours in service (hundreds)")
#' lines(update(fit, shape = "cfr"), col = "grey40")
#' plot(fit, type = "hazard")
#' @export
plot.ifr_fit <- function(x, type = "cdf", interval = NULL, level = 0.95, xlim = NULL, col = NULL,
                         lwd = 2, lty = 1, pch = 21, cex = 1, log = "", legend = NULL, ...) {
  log_x <- check_choice(log, c("", "x")) == "x"
  scene <- fit_scene(x, type, interval, level, xlim, log_x)
  corners <- c("topleft", "topright", "bottomleft", "bottomright", "top", "bottom", "left", "right")
  legend <- check_choice(legend %||% free_corner(scene), c(corners, "none"), "legend")
  open_plot(scene, ..., log = tolower(log))
  colours <- draw_scene(scene, col, lwd, lty, pch, cex)
  if (!is.null(scene$legend) && legend != "none") {
    graphics::legend(
      legend, levels(scene$curves$group),
      title = scene$legend, col = colours, lwd = lwd, lty = lty, bty = "n", inset = 0.02
    )
  }
  invisible(x)
}

#' @rdname plot.ifr_fit
#' @export
plot.ifr_fits <- plot.ifr_fit

#' @rdname plot.ifr_fit
#' @export
lines.ifr_fit <- function(x, type = "cdf", interval = "none", level = 0.95, col = NULL, lwd = 2,
                          lty = 1, ...) {
  check_graphical(...)
  scene <- fit_scene(x, type, interval, level, sort(plot_edges("x")), graphics::par("xlog"))
  scene$points <- NULL
  if (is.null(scene$legend)) col <- col %||% group_colours(2)[2]
  draw_scene(scene, col, lwd, lty, ...)
  invisible(x)
}

#' @rdname plot.ifr_fit
#' @export
lines.ifr_fits <- lines.ifr_fit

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
  scene <- decision_scene(x, xlim)
  open_plot(scene, ...)
  draw_scene(scene, col, lwd, lty)
  invisible(x)
}
