#' Plot a fit or a decision with ggplot2
#'
#' The same pictures as [plot.ifr_fit()] and [plot.ifr_decision()], as objects that you can add to.
#' Each layer has its own data and aesthetics, so yours need share nothing with them. The legend of
#' groups is that of `colour`, and the legend of trials that of `size`.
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
  gg_scene(fit_scene(object, type, interval, level, xlim, log))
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

#' @rdname forecast_events
#' @exportS3Method ggplot2::autoplot
autoplot.ifr_forecast <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  gg_scene(forecast_scene(object))
}

#' The `ggplot` of a scene
#' @noRd
gg_scene <- function(scene) {
  aes <- ggplot2::aes
  log_y <- is_log_axis(scene, "y")
  near <- function(table, columns) {
    table[columns] <- lapply(table[columns], near_plot, scene$ylim, log_y)
    table
  }
  stretches <- near(curve_stretches(scene), "estimate")
  stretches <- stretches[stretches$stretch %in% stretches$stretch[duplicated(stretches$stretch)], ]
  band <- if (!is.null(scene$curves$lower)) {
    ggplot2::geom_ribbon(
      aes(.data$x, ymin = .data$lower, ymax = .data$upper, fill = .data$group),
      near(scene$curves, c("lower", "upper")),
      alpha = 0.16, show.legend = FALSE
    )
  }
  steps <- if (!is.null(scene$steps)) {
    gg_by_group(scene, ggplot2::geom_path, near(scene$steps, "y"), linewidth = 0.35)
  }
  bars <- if (!is.null(scene$bars)) {
    mapping <- aes(.data$x, .data$estimate, colour = .data$group)
    list(
      ggplot2::geom_linerange(
        aes(.data$x, ymin = .data$lower, ymax = .data$upper, colour = .data$group), scene$bars,
        na.rm = TRUE
      ),
      ggplot2::geom_point(mapping, scene$bars, size = 2.5), ggplot2::expand_limits(x = 0)
    )
  }
  line_types <- c(`FALSE` = "solid", `TRUE` = "dashed")
  line <- aes(
    .data$x, .data$estimate,
    colour = .data$group, group = .data$stretch, linetype = .data$extrapolated
  )
  colours <- stats::setNames(group_colours(nlevels(scene$curves$group)), levels(scene$curves$group))
  ggplot2::ggplot() +
    band +
    gg_points(scene) +
    steps +
    bars +
    (if (nrow(stretches) > 0) ggplot2::geom_line(line, stretches, linewidth = 0.8)) +
    gg_at_risk(scene) +
    gg_mark(scene$mark) +
    gg_floor(scene$floor) +
    ggplot2::scale_linetype_manual(values = line_types, guide = "none") +
    ggplot2::scale_colour_manual(
      values = colours, limits = names(colours),
      guide = if (is.null(scene$legend)) "none" else "legend"
    ) +
    (if (!is.null(band)) ggplot2::scale_fill_manual(values = colours, guide = "none")) +
    gg_axes(scene) +
    ggplot2::labs(x = scene$xlab, y = scene$ylab, colour = scene$legend)
}

#' The scales and the coordinate system (list) of a scene
#' @noRd
gg_axes <- function(scene) {
  y_scale <- if (is_log_axis(scene, "y")) ggplot2::scale_y_log10 else ggplot2::scale_y_continuous
  ticks <- scene$ticks
  list(
    if (is_log_axis(scene, "x")) ggplot2::scale_x_log10(),
    if (!is.null(ticks)) {
      y_scale(breaks = ticks$at, labels = ticks$labels, minor_breaks = NULL)
    } else if (is_log_axis(scene, "y")) {
      y_scale()
    },
    ggplot2::coord_cartesian(ylim = scene$ylim)
  )
}

#' The layer that a `geom` makes of a `table`: coloured by group if there are several, else grey
#' @noRd
gg_by_group <- function(scene, geom, table, ...) {
  if (nlevels(scene$curves$group) == 1) {
    return(geom(ggplot2::aes(.data$x, .data$y), table, colour = steps_colour, ...))
  }
  geom(ggplot2::aes(.data$x, .data$y, colour = .data$group), table, show.legend = FALSE, ...)
}

#' The layers and scales (list) of a scene's points
#' @noRd
gg_points <- function(scene) {
  if (is.null(scene$points)) {
    return(NULL)
  }
  points <- edge_points(scene$points, scene$ylim, is_log_axis(scene, "y"))
  mapping <- ggplot2::aes(.data$x, .data$y, colour = .data$group, size = .data$n)
  layer <- function(side, ...) {
    shown <- points[points$side == side, ]
    if (nrow(shown) > 0) ggplot2::geom_point(mapping, shown, alpha = 0.5, ...)
  }
  breaks <- size_breaks(range(points$n))
  list(
    layer(0), layer(1, shape = 2, show.legend = FALSE), layer(-1, shape = 6, show.legend = FALSE),
    ggplot2::scale_size_area(
      max_size = if (length(breaks) > 1) 5 else 3, breaks = breaks,
      guide = if (length(breaks) > 1) "legend" else "none"
    ),
    ggplot2::labs(size = "Trials")
  )
}

#' The layers (list) of a scene's numbers at risk
#' @noRd
gg_at_risk <- function(scene) {
  if (is.null(scene$at_risk)) {
    return(NULL)
  }
  heading <- scene$risk_heading
  text <- function(mapping, ...) {
    mapping$label <- ggplot2::aes(label = .data$label)$label
    ggplot2::geom_text(mapping, ...)
  }
  list(
    gg_by_group(scene, text, scene$at_risk, size = 3),
    ggplot2::annotate(
      "text", heading$x, heading$y,
      label = heading$label, hjust = 0, size = 3, colour = steps_colour
    )
  )
}

#' A few round counts (double) between two `limits` of trials, or none if the sizes look alike
#' @noRd
size_breaks <- function(limits) {
  if (limits[2] < 1.5 * limits[1]) {
    return(numeric())
  }
  breaks <- pretty(limits, 3)
  breaks <- breaks[breaks == round(breaks) & breaks >= limits[1] & breaks <= limits[2]]
  if (length(breaks) > 1) breaks else limits
}

#' The layers (list) of a scene's `mark`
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

#' The layers (list) of a scene's `floor`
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
