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
                      las = NULL, bty = "l", yaxt = graphics::par("yaxt"), axes = TRUE) {
  check_graphical(..., also = names(formals(graphics::plot.default)))
  if (!is.null(scene$paper) && !missing(ylim)) ylim <- paper_heights(ylim, scene$paper)
  ticks <- scene$ticks
  log_y <- is_log_axis(scene, "y")
  labels <- ticks$labels[ticks$at >= min(ylim) & ticks$at <= max(ylim)] %||%
    format(grDevices::axisTicks(if (log_y) log10(ylim) else ylim, log_y))
  # Long numbers, if upright, would run into the axis label.
  las <- las %||% as.numeric(max(0, nchar(labels)) <= 4)
  own_axis <- !is.null(ticks) && yaxt != "n" && axes
  graphics::plot.default(
    scene$xlim, ylim,
    type = "n", xlab = xlab, ylab = ylab, ylim = ylim, las = las, bty = bty,
    log = scene$log %||% "", yaxt = if (own_axis) "n" else yaxt, axes = axes, ...
  )
  if (own_axis) {
    style <- intersect(...names(), c("cex.axis", "col.axis", "font.axis", "mgp", "tck", "tcl"))
    style <- lapply(stats::setNames(match(style, ...names()), style), function(i) ...elt(i))
    do.call(graphics::axis, c(list(2, ticks$at, ticks$labels, las = las), style))
  }
}

#' The two edges (double) of the open plot on an `axis` (`"x"` or `"y"`), in the data's units
#' @noRd
plot_edges <- function(axis) {
  edges <- graphics::par("usr")[if (axis == "x") 1:2 else 3:4]
  if (graphics::par(paste0(axis, "log"))) 10^edges else edges
}

#' The place (string) for a legend that the curves of a scene come least near
#' @noRd
free_corner <- function(scene) {
  curves <- scene$bars %||% scene$curves
  share <- function(values, axis) {
    scale <- if (is_log_axis(scene, axis)) log else identity
    ends <- scale(scene[[paste0(axis, "lim")]])
    (scale(values) - ends[1]) / diff(ends)
  }
  across <- share(curves$x, "x")
  up <- share(curves$estimate, "y")
  crowd <- c(
    topleft = sum(across < 0.3 & up > 0.65), topright = sum(across > 0.7 & up > 0.65),
    bottomright = sum(across > 0.7 & up < 0.35), bottomleft = sum(across < 0.3 & up < 0.35),
    right = sum(across > 0.7 & abs(up - 0.5) < 0.15),
    left = sum(across < 0.3 & abs(up - 0.5) < 0.15)
  )
  if (!is.null(scene$at_risk)) crowd[c("bottomright", "bottomleft")] <- Inf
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
  near <- function(y) near_plot(y, plot_edges("y"), graphics::par("ylog"))
  if (!is.null(scene$curves$lower)) {
    for (band in split(scene$curves, scene$curves$group)) {
      outline <- near(c(band$lower, rev(band$upper)))
      graphics::polygon(
        c(band$x, rev(band$x)), outline, col = faint(band$group[1], 0.16), border = NA
      )
    }
  }
  if (!is.null(scene$points)) draw_points(scene$points, faint, rep_len(pch, count), cex)
  if (!is.null(scene$steps)) {
    for (steps in split(scene$steps, scene$steps$group, drop = TRUE)) {
      colour <- if (count > 1) faint(steps$group[1], 0.8) else steps_colour
      graphics::lines(steps$x, near(steps$y), col = colour)
    }
  }
  if (!is.null(scene$at_risk)) draw_at_risk(scene, if (count > 1) colours else steps_colour)
  stretches <- curve_stretches(scene)
  for (stretch in split(stretches, stretches$stretch)) {
    i <- as.integer(stretch$group[1])
    broken <- if (lty[i] %in% c(1, "solid")) "dashed" else "dotted"
    graphics::lines(
      stretch$x, near(stretch$estimate),
      col = colours[i], lwd = lwd[i], lty = if (stretch$extrapolated[1]) broken else lty[i], ...
    )
  }
  if (!is.null(scene$bars)) {
    bars <- scene$bars
    graphics::segments(bars$x, bars$lower, bars$x, bars$upper, col = colours[bars$group], lwd = lwd)
    graphics::points(bars$x, bars$estimate, pch = 19, col = colours[bars$group])
  }
  if (!is.null(scene$mark)) draw_mark(scene$mark)
  if (!is.null(scene$floor)) draw_floor(scene$floor)
  invisible(colours)
}

#' @param points Data frame of a scene.
#' @param faint Function of groups and an opacity, which gives their colours.
#' @inheritParams plot.ifr_fit
#' @noRd
draw_points <- function(points, faint, pch, cex) {
  log_y <- graphics::par("ylog")
  inside <- graphics::grconvertY(c(0.02, 0.98), "npc")
  points <- edge_points(points, inside, log_y)
  own <- pch[as.integer(points$group)]
  graphics::points(
    points$x, points$y,
    cex = cex * pmax(0.3, 2 * sqrt(points$n / max(points$n))) * ifelse(points$side == 0, 1, 0.7),
    pch = if (is.character(pch)) own else ifelse(points$side == 0, own, 24 + (points$side < 0)),
    col = faint(points$group, 1), bg = faint(points$group, 0.35)
  )
}

#' Write a scene's numbers at risk, in the `colours` (character) of its groups
#' @noRd
draw_at_risk <- function(scene, colours) {
  heading <- scene$risk_heading
  counts <- scene$at_risk
  graphics::text(heading$x, heading$y, heading$label, adj = 0, cex = 0.75, col = steps_colour)
  x <- inside_plot(counts$x, paste0(" ", counts$label, " "), 0.75)
  graphics::text(x, counts$y, counts$label, cex = 0.75, col = colours[counts$group])
}

#' The centres `x` (double) of `labels`, moved so that no edge cuts one. Columns move as one.
#' @noRd
inside_plot <- function(x, labels, cex) {
  half <- stats::ave(graphics::strwidth(labels, "inches", cex), x, FUN = max) / 2
  half <- half / graphics::par("pin")[1]
  across <- graphics::grconvertX(x, "user", "npc")
  moved <- graphics::grconvertX(pmin(pmax(across, half), 1 - half), "npc", "user")
  ifelse(across < 0 | across > 1, x, moved)
}

#' Draw a scene's `mark` (list)
#' @noRd
draw_mark <- function(mark) {
  colour <- group_colours(2)[2]
  graphics::segments(mark$x, plot_edges("y")[1], mark$x, mark$y, col = colour, lty = "dotted")
  graphics::points(mark$x, mark$y, pch = 19, col = colour)
  graphics::text(mark$x, mark$y, format_number(mark$x, 3), pos = 3, col = colour)
}

#' Draw a scene's `floor` (list)
#' @noRd
draw_floor <- function(floor) {
  colour <- group_colours(2)[2]
  graphics::abline(h = floor$y, col = colour, lty = "dotted")
  graphics::text(plot_edges("x")[1], floor$y, floor$label, adj = c(-0.1, 1.5), col = colour)
}
