# The scene of a fit: its curves, and the data beside them.

#' @param object An `ifr_fit` or an `ifr_fits`.
#' @inheritParams plot.ifr_fit
#' @param data Logical: show the data too?
#' @return A scene.
#' @noRd
fit_scene <- function(object, type, interval, level, xlim, log = "", data = TRUE) {
  grouped <- inherits(object, "ifr_fits")
  fits <- if (grouped) check_fits(object) else list(fit = check_fit(object))
  each <- function(action) (if (grouped) map_groups else lapply)(fits, action)
  type <- check_type(type)
  log <- check_choice(log, c("", "x", "y", "xy"))
  log_x <- log %in% c("x", "xy")
  log_y <- log %in% c("y", "xy")
  # On Weibull paper a probability stands at the height of its cumulative hazard.
  paper <- log == "xy" && type %in% c("cdf", "survival")
  drawn <- if (paper) "cumhaz" else type
  usual <- unique(vapply(fits, default_interval, "", type))
  if (length(fits) > 3 || "none" %in% usual) usual <- "none"
  interval <- check_interval(interval %||% usual[1])
  level <- check_level(level)
  xlim <- check_xlim(xlim, log_x) %||% default_xlim(fits, log_x)

  firm <- function(fit) new_table(stats::setNames(as.list(firm_range(fit)), c("from", "to")))
  grid <- function(fit) curve_grid(fit, xlim, log_x)
  scene <- list(
    curves = stack_groups(each(function(fit) curve_table(fit, grid(fit), drawn, interval, level))),
    observed = stack_groups(each(firm)), xlim = xlim, log = log,
    xlab = threshold_label(fits[[1]]), ylab = paste0(type_labels[[type]], if (paper) " (%)"),
    legend = if (grouped) attr(object, "grouping")$label
  )
  if (data && !is_rate(type)) scene <- c(scene, data_marks(fits, drawn, xlim, log_x))
  scene$ylim <- fit_ylim(scene, drawn, over_data(scene, fits))
  if (paper) scene[c("paper", "ticks")] <- list(type, paper_ticks(scene$ylim, type))
  if (log_y || length(fits) > 4) scene$at_risk <- NULL
  if (is.null(scene$at_risk)) scene else place_at_risk(scene)
}

type_labels <- c(
  cdf = "Cumulative probability", survival = "Survival probability", density = "Density",
  hazard = "Hazard", cumhaz = "Cumulative hazard"
)

#' The rising points (double) within `xlim` at which to evaluate a fit (`ifr_fit`)
#' @noRd
curve_grid <- function(fit, xlim, log_x) {
  knots <- fit$knots$x
  corners <- c(if (length(knots) <= 100) knots, firm_range(fit), curve_corners(fit$curve))
  plotting_grid(xlim, corners, log_x)
}

#' @inheritParams prediction_table
#' @return Data frame of `x` and `estimate`, and with an interval `lower` and `upper`.
#' @noRd
curve_table <- function(fit, x, type, interval, level) {
  table <- estimate_table(fit, x, type)
  if (interval == "none") {
    return(table)
  }
  limits <- limits_of(fit, interval, level, type)
  if (!limits$costly) {
    table[c("lower", "upper")] <- type_limits(fit, limits, x, type)
    return(table)
  }
  # Find costly limits at 40 points and at a few knots, and join those.
  knots <- fit$knots$x
  knots <- intersect(if (length(knots) <= 30) knots else range(knots), x)
  few <- sort(unique(c(x[round(seq(1, length(x), length.out = 40))], knots)))
  join <- function(limit) stats::approx(few, pmin(limit, 1e300), x)$y
  joined <- lapply(type_limits(fit, limits, few, type), join)
  table[c("lower", "upper")] <- holding(joined, table$estimate)
  table
}

#' The data of each group, on the scale of the curve
#'
#' @inheritParams default_xlim
#' @param xlim Double vector of two.
#' @param type String: `"cdf"`, `"survival"` or `"cumhaz"`.
#' @return List of the scene's `points`, `steps` and `at_risk`, where there are any.
#' @noRd
data_marks <- function(fits, type, xlim, log_x) {
  ticks <- if (log_x) grDevices::axisTicks(log10(xlim), TRUE) else pretty(xlim)
  ticks <- ticks[ticks >= xlim[1] & ticks <= xlim[2]]
  marks <- lapply(fits, function(fit) view_of(fit)$marks(fit, ticks))
  gather <- function(kind) {
    tables <- Filter(NROW, lapply(marks, `[[`, kind))
    if (length(tables) == 0) {
      return(NULL)
    }
    table <- stack_groups(tables)
    table$group <- factor(table$group, names(fits))
    if (!is.null(table$cdf)) {
      cdf <- table$cdf
      table$y <- switch(type, cdf = cdf, survival = 1 - cdf, cumhaz = -log1p(-pmin(cdf, 1)))
    }
    table[table$x >= xlim[1] & table$x <= xlim[2], ]
  }
  Filter(NROW, lapply(c(points = "points", steps = "steps", at_risk = "at_risk"), gather))
}

#' Make room under the curves for the numbers at risk, a line a group
#'
#' @param scene A scene whose `at_risk` has `group`, `x` and `n`.
#' @return A scene.
#' @noRd
place_at_risk <- function(scene) {
  ylim <- scene$ylim
  line <- 0.055 * diff(ylim)
  counts <- scene$at_risk
  counts$y <- ylim[1] - line * (1 + as.integer(counts$group))
  counts$label <- vapply(counts$n, format_count, "")
  ticks <- pretty(ylim)
  ticks <- ticks[ticks >= ylim[1] - 1e-9 & ticks <= ylim[2] + 1e-9]
  scene$at_risk <- counts
  scene$risk_heading <- list(x = scene$xlim[1], y = ylim[1] - line, label = "Number at risk")
  scene$ticks <- list(at = ticks, labels = format(ticks))
  scene$ylim[1] <- min(counts$y)
  scene
}
