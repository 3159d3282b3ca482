# The diagnostics of counts.

#' The diagnostics (list) of a fit (`ifr_fit`) of counts
#' @noRd
diagnose_counts <- function(fit) {
  knots <- unclass(fit$knots)
  controls <- knots$x[1] == fit$support[1]
  events <- sum(knots$y) - controls * knots$y[1]
  trials <- sum(knots$n) - controls * knots$n[1]
  excess <- excess_dispersion(fit)
  c(
    if (events == 0) no_events_diagnostic(),
    if (events == trials) {
      diagnostic(
        "data",
        paste0(
          "Every subject had the event", if (sum(knots$y) < sum(knots$n)) ", bar the controls",
          ", so the cdf below the first threshold is not identified."
        ),
        "Only lower limits for the cdf mean anything. Check what counts as the event."
      )
    },
    # The one-sided 1% point of the trend test. No shape fits such data, so none is named.
    if (fit$trend < -2.326 * sqrt(excess %||% fit$dispersion)) {
      falling_share_diagnostic()
    } else {
      shape_diagnostic(fit)
    },
    if (!controls && fit$has_background && is.na(fit$known_background)) {
      diagnostic(
        "data", "No rows lie at the lower end, so the background is not identified.",
        paste(method_of(fit)$background, "Add controls to estimate it.")
      )
    },
    if (!is.null(excess)) dispersion_diagnostic(excess, fit),
    if (has_imperfect_test(fit)) test_diagnostic(fit)
  )
}

#' The dispersion (number) of a fit's replicates, if it is clearly above its own; or `NULL`
#' @noRd
excess_dispersion <- function(fit) {
  if (length(fit$rows[["x"]]) <= length(.subset2(fit$knots, "x"))) {
    return(NULL)
  }
  fit <- as_binomial(fit)
  replicates <- if (fit$dispersion_df == Inf) replicate_dispersion(fit$rows)
  if (is.null(replicates)) {
    return(NULL)
  }
  scaled <- replicates$statistic / fit$dispersion
  if (scaled > max(stats::qchisq(0.995, replicates$df), 1.25 * replicates$df)) {
    replicates$statistic / replicates$df
  }
}

#' The `diagnostic()` of a `dispersion` (number) for which a fit (`ifr_fit`) does not allow
#' @noRd
dispersion_diagnostic <- function(dispersion, fit) {
  diagnostic(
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

#' The `diagnostic()` of shares that the imperfect test of a fit (`ifr_fit`) could not give
#' @noRd
test_diagnostic <- function(fit) {
  blocks <- block_limits(fit, 0.99)
  high <- blocks$lower > fit$sensitivity
  low <- blocks$upper < 1 - fit$specificity
  found <- function(offending, side, property) {
    span <- unique(range(blocks$from[offending], blocks$to[offending]))
    diagnostic(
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

#' The `diagnostic()` of shares of events that fall
#' @noRd
falling_share_diagnostic <- function() {
  diagnostic(
    "data", "The share of events falls as the threshold rises, which no cdf does.",
    "Were survivors or buyers counted? The event is to have failed, responded or declined."
  )
}

# What counts show of a regression.

#' Does the share of events in a model's `fitted_rows()` fall by more than the covariates explain?
#' @noRd
share_falls <- function(fit) {
  trials <- row_trials(fit)
  share <- fit$rows$y / pmax(fit$rows$n, 1)
  average <- function(values) sum(trials * values) / sum(trials)
  score <- findInterval(fit$rows$x, fit$knots$x)
  score <- score - average(score)
  # A test of trend in what is left over, at the one-sided 1% point.
  falls_against <- function(chance) {
    variance <- fit$dispersion * sum(trials * chance * (1 - chance) * score^2)
    isTRUE(sum(trials * (share - chance) * score) < -2.326 * sqrt(variance))
  }
  falls_against(average(share)) && falls_against(row_fitted(fit))
}

#' How far rows of several subjects scatter about a model
#'
#' @param fit An `ifr_fit` from `fitted_rows()`.
#' @return List of the `pearson` and `deviance` statistics and their `df`, or `NULL` if there are
#'   too few such rows. Rows that all hold one outcome each are single subjects, tallied.
#' @noRd
count_scatter <- function(fit) {
  rows <- fit$rows
  if (all(rows$y == 0 | rows$y == rows$n)) {
    return(NULL)
  }
  copies <- (rows$weights %||% 1) * (rows$n > 1)
  df <- sum(copies) * (1 - fit$df / sum((rows$weights %||% 1) * (rows$n > 0)))
  total <- function(type) sum(row_residuals(fit, type)[copies > 0]^2)
  if (df >= 1) list(pearson = total("pearson"), deviance = total("deviance"), df = df)
}

#' The `diagnostic()` of counts that vary too much about a model's `fitted_rows()`
#' @noRd
scatter_diagnostic <- function(fit) {
  remedy <- dispersion_remedy(fit)
  fit <- as_binomial(fit)
  scatter <- if (fit$dispersion_df == Inf) count_scatter(fit)
  if (is.null(scatter)) {
    return(NULL)
  }
  # Small counts inflate one statistic or the other, but not both.
  statistic <- min(scatter$pearson, scatter$deviance) / fit$dispersion
  if (statistic > max(1.5 * scatter$df, stats::qchisq(0.999, scatter$df))) {
    diagnostic(
      "data",
      sprintf(
        "The counts vary about the model %s times as much as chance allows.",
        format_number(statistic / scatter$df, 2)
      ),
      sprintf("Its errors are too small. Add terms, widen the shape, or use %s.", remedy)
    )
  }
}
