# The data in the scene of a fit.

#' The data of each group, on the scale of the curve
#'
#' @inheritParams default_xlim
#' @inheritParams curve_grid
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
