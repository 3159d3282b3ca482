#' Plot a fit or a decision with ggplot2
#'
#' The same pictures as [plot.ifr_fit()] and [plot.ifr_decision()], as objects that you can add to.
#'
#' @param object An `ifr_fit`, an [ifr_fits] or an `ifr_decision`.
#' @inheritParams plot.ifr_fit
#' @param ... Must be empty.
#' @return A `ggplot`. With groups its layers have a column `group`, by which you can facet.
#' @examplesIf rlang::is_installed(c("ggplot2", "survival"))
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' ggplot2::autoplot(fit, type = "survival") + ggplot2::theme_minimal()
#' ggplot2::autoplot(optimal_replacement(fit, 1, 5))
#' @exportS3Method ggplot2::autoplot
autoplot.ifr_fit <- function(object, type = "cdf", interval = NULL, # nolint: object_name_linter.
                             level = 0.95, xlim = NULL, log = "", ...) {
  check_no_dots(...)
  log_x <- check_choice(log, c("", "x")) == "x"
  gg_scene(fit_scene(object, type, interval, level, xlim, log_x)) +
    if (log_x) ggplot2::scale_x_log10()
}

#' @rdname autoplot.ifr_fit
#' @exportS3Method ggplot2::autoplot
autoplot.ifr_fits <- autoplot.ifr_fit # nolint: object_name_linter.

#' @rdname autoplot.ifr_fit
#' @exportS3Method ggplot2::autoplot
autoplot.ifr_decision <- function(object, xlim = NULL, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  gg_scene(decision_scene(object, xlim))
}

#' @param scene A scene.
#' @return A `ggplot`.
#' @noRd
gg_scene <- function(scene) {
  aes <- ggplot2::aes
  ceiling <- 3 * scene$ylim[2]
  stretches <- curve_stretches(scene)
  stretches <- stretches[stretches$stretch %in% stretches$stretch[duplicated(stretches$stretch)], ]
  band <- if (!is.null(scene$curves$lower)) {
    limits <- aes(ymin = pmin(.data$lower, ceiling), ymax = pmin(.data$upper, ceiling))
    ggplot2::geom_ribbon(limits, scene$curves, alpha = 0.16, colour = NA, show.legend = FALSE)
  }
  points <- if (NROW(scene$points) > 0) {
    list(
      ggplot2::geom_point(aes(y = .data$y, size = .data$n), scene$points, alpha = 0.5),
      ggplot2::scale_size_area("Trials", max_size = 5, breaks = size_breaks)
    )
  }
  line_types <- c(`FALSE` = "solid", `TRUE` = "dashed")
  line <- aes(y = .data$estimate, group = .data$stretch, linetype = .data$extrapolated)
  ggplot2::ggplot(mapping = aes(x = .data$x, colour = .data$group, fill = .data$group)) +
    band +
    points +
    ggplot2::geom_line(line, stretches, linewidth = 0.8) +
    gg_mark(scene$mark) +
    gg_floor(scene$floor) +
    ggplot2::scale_linetype_manual(values = line_types, guide = "none") +
    ggplot2::scale_colour_manual(
      name = scene$legend,
      values = group_colours(nlevels(scene$curves$group)), aesthetics = c("colour", "fill"),
      guide = if (is.null(scene$legend)) "none" else "legend"
    ) +
    ggplot2::coord_cartesian(ylim = scene$ylim) +
    ggplot2::labs(x = scene$xlab, y = scene$ylab)
}

#' @param limits Double vector of two: the fewest and the most trials of a point.
#' @return Double vector: a few round counts, far enough apart to tell their sizes.
#' @noRd
size_breaks <- function(limits) {
  if (limits[2] < 1.5 * limits[1]) {
    return(round(mean(limits)))
  }
  breaks <- pretty(limits, 3)
  breaks[breaks == round(breaks)]
}

#' @param mark List of `x` and `y`, or `NULL`.
#' @return List of layers.
#' @noRd
gg_mark <- function(mark) {
  if (is.null(mark)) {
    return(NULL)
  }
  add <- function(geom, ...) {
    ggplot2::annotate(geom, x = mark$x, y = mark$y, colour = group_colours(2)[2], ...)
  }
  list(
    add("segment", xend = mark$x, yend = -Inf, linetype = "dotted"),
    add("point", size = 2.5),
    add("text", label = format_number(mark$x, 3), vjust = -1)
  )
}

#' @param floor List of `y` and `label`, or `NULL`.
#' @return List of layers.
#' @noRd
gg_floor <- function(floor) {
  if (is.null(floor)) {
    return(NULL)
  }
  colour <- group_colours(2)[2]
  list(
    ggplot2::geom_hline(yintercept = floor$y, colour = colour, linetype = "dotted"),
    ggplot2::annotate(
      "text", -Inf, floor$y,
      label = floor$label, colour = colour, hjust = -0.1, vjust = 1.5
    )
  )
}
