# What counts give cause to doubt.

#' @param fit An `ifr_fit`.
#' @return List from `doubt()`.
#' @noRd
count_doubts <- function(fit) {
  knots <- unclass(fit$knots)
  controls <- knots$x[1] == fit$support[1]
  events <- sum(knots$y) - controls * knots$y[1]
  trials <- sum(knots$n) - controls * knots$n[1]
  excess <- excess_dispersion(fit)
  c(
    if (events == 0) no_events_doubt(),
    if (events == trials) {
      doubt(
        "data",
        "Every subject had the event, so the cdf below the first threshold is not identified.",
        "Only lower limits for the cdf mean anything. Check what counts as the event."
      )
    },
    # The one-sided 1% point of the trend test. No shape fits such data, so none is named.
    if (fit$trend < -2.326 * sqrt(excess %||% fit$dispersion)) {
      falling_share_doubt()
    } else {
      shape_doubt(fit)
    },
    if (!controls && fit$has_background && is.na(fit$known_background)) {
      doubt(
        "data", "No rows lie at the lower end, so the background is not identified.",
        paste(method_of(fit)$background, "Add controls to estimate it.")
      )
    },
    if (!is.null(excess)) dispersion_doubt(excess, fit),
    if (has_imperfect_test(fit)) test_doubt(fit)
  )
}

#' @inheritParams count_doubts
#' @return Number: the dispersion of the replicates, if it is clearly above the fit's; or `NULL`.
#' @noRd
excess_dispersion <- function(fit) {
  fit <- as_binomial(fit)
  repeated <- fit$dispersion_df == Inf && length(fit$rows[["x"]]) > length(fit$knots$x)
  replicates <- if (repeated) replicate_dispersion(fit$rows)
  if (is.null(replicates)) {
    return(NULL)
  }
  scaled <- replicates$statistic / fit$dispersion
  if (scaled > max(stats::qchisq(0.995, replicates$df), 1.25 * replicates$df)) {
    replicates$statistic / replicates$df
  }
}

#' @param dispersion Number.
#' @inherit count_doubts return
#' @noRd
dispersion_doubt <- function(dispersion, fit) {
  doubt(
    "dispersion",
    sprintf(
      "Replicates at one threshold disagree: they vary %s times as much as binomial counts.",
      format_number(dispersion, 2)
    ),
    sprintf(
      "Limits and tests will be too sure. Use %s, or fit the groups that differ on their own.",
      dispersion_remedy(fit)
    )
  )
}

#' @inherit count_doubts params return
#' @noRd
test_doubt <- function(fit) {
  blocks <- block_limits(fit, 0.99)
  high <- blocks$lower > fit$sensitivity
  low <- blocks$upper < 1 - fit$specificity
  found <- function(offending, side, property) {
    span <- unique(range(blocks$from[offending], blocks$to[offending]))
    doubt(
      "data",
      sprintf(
        "The share of positives at %s is %s than a test of %s %s could give.",
        paste(format_number(span), collapse = " to "), side, property,
        format_number(fit[[property]])
      ),
      sprintf("The %s is higher than stated, and the curve is biased. Check it.", property)
    )
  }
  c(
    if (any(high)) found(high, "higher", "sensitivity"),
    if (any(low)) found(low, "lower", "specificity")
  )
}

#' @inherit fit_doubts return
#' @noRd
falling_share_doubt <- function() {
  doubt(
    "data", "The share of events falls as the threshold rises, which no cdf does.",
    "Were survivors or buyers counted? The event is to have failed, responded or declined."
  )
}
