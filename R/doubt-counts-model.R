# What counts give cause to doubt about a regression.

#' Does the share of events fall with the threshold, by more than the covariates explain?
#'
#' @param fit An `ifr_fit` from `fitted_rows()`.
#' @return Logical.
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
#' @inheritParams share_falls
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

#' @inheritParams share_falls
#' @return List from `doubt()`.
#' @noRd
scatter_doubt <- function(fit) {
  remedy <- dispersion_remedy(fit)
  fit <- as_binomial(fit)
  scatter <- if (fit$dispersion_df == Inf) count_scatter(fit)
  if (is.null(scatter)) {
    return(NULL)
  }
  # Small counts inflate one statistic or the other, but not both.
  statistic <- min(scatter$pearson, scatter$deviance) / fit$dispersion
  if (statistic > max(1.5 * scatter$df, stats::qchisq(0.999, scatter$df))) {
    doubt(
      "data",
      sprintf(
        "The counts vary about the model %s times as much as chance allows.",
        format_number(statistic / scatter$df, 2)
      ),
      sprintf("Its errors are too small. Add terms, widen the shape, or use %s.", remedy)
    )
  }
}
