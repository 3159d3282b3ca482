# Draws a scene with base graphics.

#' Refuse what is neither an argument nor a graphical parameter: base graphics would only warn
#'
#' @param ... The caller's dots.
#' @param also Character vector of other names to accept.
#' @noRd
check_graphical <- function(..., also = NULL) {
  names <- ...names() %||% character(...length())
  unknown <- setdiff(names, c(names(graphics::par()), also))
  if (length(unknown)) {
    abort_ifrfit("argument", c(
      "Neither an argument nor a graphical parameter: {.val {unknown}}.",
      i = "See {.code ?plot.ifr_fit} and {.code ?par}."
    ))
  }
}

#' @param scene A scene.
#' @param ... Arguments of `plot.default()`, which override the scene's.
#' @noRd
open_plot <- function(scene, ..., xlab = scene$xlab, ylab = scene$ylab, ylim = scene$ylim,
                      las = NULL, bty = "l") {
  check_graphical(..., also = names(formals(graphics::plot.default)))
  # Long numbers, if upright, would run into the axis label.
  las <- las %||% as.numeric(max(nchar(format(grDevices::axisTicks(ylim, log = FALSE)))) <= 4)
  graphics::plot.default(
    scene$xlim, ylim,
    type = "n", xlab = xlab, ylab = ylab, ylim = ylim, las = las, bty = bty, ...
  )
}

#' @param axis String: `"x"` or `"y"`.
#' @return Double vector of two: the edges of the open plot, in the data's units.
#' @noRd
plot_edges <- function(axis) {
  edges <- graphics::par("usr")[if (axis == "x") 1:2 else 3:4]
  if (graphics::par(paste0(axis, "log"))) 10^edges else edges
}

#' @param scene A scene.
#' @return String: the corner for a legend that the curves come least near.
#' @noRd
free_corner <- function(scene) {
  curves <- scene$curves
  across <- rank(curves$x) / nrow(curves)
  up <- (curves$estimate - scene$ylim[1]) / diff(scene$ylim)
  crowd <- c(
    topleft = sum(across < 0.3 & up > 0.65), topright = sum(across > 0.7 & up > 0.65),
    bottomright = sum(across > 0.7 & up < 0.35), bottomleft = sum(across < 0.3 & up < 0.35)
  )
  names(which.min(crowd))
}

#' @param scene A scene.
#' @inheritParams plot.ifr_fit
#' @return The colours that were used, invisibly.
#' @noRd
draw_scene <- function(scene, col, lwd, lty, pch = 21, cex = 1, ...) {
  count <- nlevels(scene$curves$group)
  colours <- rep_len(col %||% group_colours(count), count)
  lwd <- rep_len(lwd, count)
  lty <- rep_len(lty, count)
  faint <- function(group, alpha) grDevices::adjustcolor(colours[as.integer(group)], alpha)
  ceiling <- max(plot_edges("y")) + abs(diff(plot_edges("y")))
  if (!is.null(scene$curves$lower)) {
    for (band in split(scene$curves, scene$curves$group)) {
      outline <- pmin(c(band$lower, rev(band$upper)), ceiling)
      graphics::polygon(
        c(band$x, rev(band$x)), outline, col = faint(band$group[1], 0.16), border = NA
      )
    }
  }
  points <- scene$points
  if (NROW(points) > 0) {
    size <- cex * pmax(0.3, 2 * sqrt(points$n / max(points$n)))
    pch <- rep_len(pch, count)[as.integer(points$group)]
    graphics::points(
      points$x, points$y,
      cex = size, pch = pch, col = faint(points$group, 1), bg = faint(points$group, 0.35)
    )
  }
  stretches <- curve_stretches(scene)
  for (stretch in split(stretches, stretches$stretch)) {
    i <- as.integer(stretch$group[1])
    broken <- if (lty[i] %in% c(1, "solid")) "dashed" else "dotted"
    graphics::lines(
      stretch$x, pmin(stretch$estimate, ceiling),
      col = colours[i], lwd = lwd[i], lty = if (stretch$extrapolated[1]) broken else lty[i], ...
    )
  }
  if (!is.null(scene$mark)) draw_mark(scene$mark)
  if (!is.null(scene$floor)) draw_floor(scene$floor)
  invisible(colours)
}

#' @param mark List of `x` and `y`.
#' @noRd
draw_mark <- function(mark) {
  colour <- group_colours(2)[2]
  graphics::segments(mark$x, plot_edges("y")[1], mark$x, mark$y, col = colour, lty = "dotted")
  graphics::points(mark$x, mark$y, pch = 19, col = colour)
  graphics::text(mark$x, mark$y, format_number(mark$x, 3), pos = 3, col = colour)
}

#' @param floor List of `y` and `label`.
#' @noRd
draw_floor <- function(floor) {
  colour <- group_colours(2)[2]
  graphics::abline(h = floor$y, col = colour, lty = "dotted")
  graphics::text(plot_edges("x")[1], floor$y, floor$label, adj = c(-0.1, 1.5), col = colour)
}
