#' What a user should be warned of, both when fitting and when reading a fit
#'
#' @param fit An `ifr_fit`.
#' @return List of doubts, each with the warning's `kind`, `what` was found, and `advice`.
#' @noRd
fit_doubts <- function(fit) {
  doubt <- function(kind, what, advice) list(list(kind = kind, what = what, advice = advice))
  knots <- unclass(fit$knots)
  controls <- knots$x[1] == fit$support[1]
  events <- sum(knots$y) - controls * knots$y[1]
  trials <- sum(knots$n) - controls * knots$n[1]
  c(
    if (events == 0) {
      doubt(
        "data",
        "There are no events, so the distribution past the last threshold is not identified.",
        "Only upper limits for the cdf mean anything. Check what counts as the event."
      )
    },
    if (events == trials) {
      doubt(
        "data",
        "Every subject had the event, so the cdf below the first threshold is not identified.",
        "Only lower limits for the cdf mean anything. Check what counts as the event."
      )
    },
    # The one-sided 1% point of the trend test.
    if (fit$trend < -2.326) {
      doubt(
        "data", "The share of events falls as the threshold rises, which no cdf does.",
        "Were survivors or buyers counted? The event is to have failed, responded or declined."
      )
    },
    if (fit$has_background && !controls) {
      doubt(
        "data", "No rows lie at the lower end, so the background is not identified.",
        "The smallest that fits best was taken. Add controls to estimate it."
      )
    },
    if (controls && is.na(fit$background_argument) && is_logarithm(fit$source$expression)) {
      doubt(
        "data", "The rows whose logarithm is 0 were taken for controls at the lower end.",
        "On a log scale there is usually no lower end: use `support = c(-Inf, Inf)`."
      )
    },
    if (!fit$solver$converged) {
      doubt(
        "convergence",
        sprintf("The solver did not converge in %s.", count_of(fit$solver$iterations, "iteration")),
        "The curve has its shape, but may not be the most likely. Raise `max_iterations`."
      )
    }
  )
}

#' @param fit An `ifr_fit`.
#' @return List of the `statistic`, and whether it is `poor` by a rule of thumb.
#' @noRd
lack_of_fit <- function(fit) {
  free <- core_isotonic(check_fit(fit, knots = TRUE)$knots)
  statistic <- 2 * max(0, free$log_kernel - fit$log_kernel)
  # On sparse data each level of the free estimate gains up to 2, as its ends are fitted too.
  df <- max(1, min(nrow(fit$knots), 2 * free$levels) - fit$df)
  list(statistic = statistic, poor = statistic > stats::qchisq(0.99, df))
}

poor_fit_note <- paste(
  "Poor fit: the data appear to contradict this shape.",
  "Run shape_test() and compare_shapes() before you rely on it."
)

#' @param fit An `ifr_fit`.
#' @param poor Logical: say that the fit is poor?
#' @return Character vector: what is unusual about the fit, a paragraph each.
#' @noRd
fit_notes <- function(fit, poor = lack_of_fit(fit)$poor) {
  masses <- core_end_masses(fit$curve)
  visible <- masses > 1e-9
  end <- fit$curve$end
  c(
    if (poor) poor_fit_note,
    vapply(fit_doubts(fit), function(doubt) paste(doubt$what, doubt$advice), ""),
    if (fit$approximate) {
      paste0(
        "The fit is approximate: the thresholds lie on no lattice of at most ",
        fit$control$lattice_points, " points (see `lattice_points` in ifr_control())."
      )
    },
    if (end < fit$support[2] && end > fit$knots$x[1]) {
      sprintf("From %s on, every subject had the event, so the cdf ends at 1.", format_number(end))
    },
    if (visible[["lower"]]) {
      paste0(
        "A mass of ", format_percent(masses[["lower"]]), " lies below the first threshold and ",
        "cannot be placed. It is left at the lower end of the support."
      )
    },
    if (visible[["upper"]] && end == Inf) {
      paste0(
        "The fitted cdf never reaches 1: it levels off at ",
        format_percent(1 - masses[["upper"]]), ", so higher quantiles are infinite."
      )
    },
    if (visible[["upper"]] && end < Inf) {
      paste0(
        "A mass of ", format_percent(masses[["upper"]]), " sits at the upper end, ",
        format_number(end), "."
      )
    }
  )
}
