# A scene is what a plot shows, worked out once for base graphics and for ggplot2. It is a list of:
# * `curves`: data frame of `group`, `x`, `estimate`, and perhaps the band's `lower` and `upper`.
# * `observed`: data frame of `group`, and the `from` and `to` outside which curves are dashed.
# * `points`: data frame of `group`, `x`, `y` and `n`; or `NULL`. A `y` may lie off every scale.
# * `steps`: data frame of `group`, `x` and `y`, an estimate that assumes no shape; or `NULL`.
# * `at_risk`: data frame of `group`, `x`, `y` and `label`, to write below the curves; or `NULL`.
#   Its `risk_heading` is a list of `x`, `y` and `label`.
# * `bars`: data frame like `curves`, whose rows are shown one by one; or `NULL`.
# * `mark`: list of the `x` and `y` of an optimum; or `NULL`.
# * `floor`: list of the `y` and `label` of a level that the curve only approaches; or `NULL`.
# * `xlab`, `ylab` and `legend` (its title, or `NULL` for no legend): strings.
# * `xlim` and `ylim`: double vectors of two; and `log`, the axes that are logarithmic, or `NULL`.
# * `paper`: on Weibull paper, the type of probability that the y axis names; or `NULL`.
# * `ticks`: list of the `at` and `labels` of the y axis; or `NULL` for the usual ones.

#' Is this `axis` (`"x"` or `"y"`) of a scene logarithmic?
#' @noRd
is_log_axis <- function(scene, axis) grepl(axis, scene$log %||% "", fixed = TRUE)

#' `y` (double), with values that no axis can show brought to just outside the plot's `edges`
#' @noRd
near_plot <- function(y, edges, log_y) {
  edges <- sort(edges)
  room <- if (log_y) edges * c(1e-3, 1e3) else edges + c(-2, 2) * diff(edges)
  pmin(pmax(y, room[1]), room[2])
}

#' A scene's `points`, with those off the scale at its edge: to drop them would bias the rest
#' @noRd
edge_points <- function(points, edges, log_y) {
  points$side <- (points$y == Inf) - (log_y & points$y <= 0)
  points$y[points$side > 0] <- max(edges)
  points$y[points$side < 0] <- min(edges)
  points
}

#' `xlim` (any object) as two doubles or `NULL`, which are positive if `log_x` (logical)
#' @noRd
check_xlim <- function(xlim, log_x) {
  if (is.null(xlim)) {
    return(NULL)
  }
  xlim <- check_range(xlim)
  if (!all(is.finite(xlim)) || (log_x && xlim[1] <= 0)) {
    abort_argument("xlim", "finite, and positive on a log scale", xlim)
  }
  xlim
}

#' Where (double) a `curve` (list) may jump or kink, unless such places are too many to see
#' @noRd
curve_corners <- function(curve) {
  c(if (nrow(curve$pieces) <= 2000) curve$pieces[, "start"], curve$end)
}

#' Rising points (double) across `xlim`, which show the `corners` (double) from both sides
#' @noRd
plotting_grid <- function(xlim, corners, log_x = FALSE) {
  share <- seq(0, 1, length.out = 400)
  even <- if (log_x) xlim[1] * (xlim[2] / xlim[1])^share else xlim[1] + diff(xlim) * share
  corners <- corners[is.finite(corners)]
  nudge <- 1e-7 * if (log_x) corners else diff(xlim)
  x <- c(even, corners, corners - nudge, corners + nudge)
  sort(unique(pmin(pmax(x, xlim[1]), xlim[2])))
}

#' Cut a scene's curves into the stretches to draw
#'
#' @param scene A scene.
#' @return Data frame of `group`, `x`, `estimate`, whether it is `extrapolated`, and its `stretch`.
#' @noRd
curve_stretches <- function(scene) {
  curves <- scene$curves[is.finite(scene$curves$estimate), c("group", "x", "estimate")]
  ends <- scene$observed[match(curves$group, scene$observed$group), ]
  members <- list(
    before = curves$x <= ends$from, over = curves$x >= ends$from & curves$x <= ends$to,
    after = curves$x >= ends$to
  )
  stretches <- curves[unlist(lapply(members, which)), ]
  part <- rep(names(members), vapply(members, sum, 0L))
  stretches$extrapolated <- part != "over"
  stretches$stretch <- paste(as.integer(stretches$group), part)
  stretches
}

#' A `count` of colours (character) that stay apart under colour blindness
#' @noRd
group_colours <- function(count) {
  okabe_ito <- unname(grDevices::palette.colors(9, "Okabe-Ito")[c(6, 7, 4, 8, 2, 3, 1)])
  if (count <= length(okabe_ito)) okabe_ito[seq_len(count)] else grDevices::hcl.colors(count)
}

steps_colour <- "grey30"
