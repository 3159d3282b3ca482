# Comparisons of shapes on censored rows, by a sieve of few bins.

#' The rows of those who ever have the event, to whom the shape applies
#'
#' Below a plateau, each survivor is kept with the fitted chance of being among them.
#' @inheritParams subject_rows
#' @return List of rows.
#' @noRd
susceptible_rows <- function(fit) {
  if (!has_plateau(fit)) {
    return(fit$rows)
  }
  rows <- subject_rows(fit)
  alive <- which(!rows$event)
  alive <- alive[order(rows$left[alive])]
  chance <- pmax(0, 1 - (1 - fit$plateau) / core_evaluate(fit$curve, rows$left[alive], "survival"))
  rows$weights[alive] <- diff(c(0, round(cumsum(rows$weights[alive] * chance))))
  rows
}

#' @inheritParams subject_rows
#' @param shape String.
#' @return List: the settings of a maximum-likelihood fit.
#' @noRd
plain_settings <- function(fit, shape) replace(judging_settings(fit, shape), "method", "mle")

#' @inheritParams plain_settings
#' @return Named double vector: the `statistic` of the shape against any cdf, and its rough `df`.
#' @noRd
sieve_misfit <- function(fit, shape = fit$shape) {
  core_sieve_ratio(susceptible_rows(fit), plain_settings(fit, shape), "monotone")
}

most_sieve_bins <- 20

#' @inherit count_comparison params return
#' @noRd
sieve_comparison <- function(fit, narrow, wider, quick) {
  rows <- susceptible_rows(fit)
  settings <- plain_settings(fit, narrow)
  # Resampling from the fit alone rejects too often, so a quick test takes the boundary case.
  boundary <- if (narrow == "cfr") FALSE else c(TRUE, if (!quick) FALSE)
  list(
    statistic = core_sieve_ratio(rows, settings, wider)[["statistic"]] / fit$dispersion,
    tie = 1e-4, size = length(rows$left), df = most_sieve_bins, simulate = core_sieve_simulate,
    nulls = function() lapply(boundary, function(straight) list(rows, settings, wider, straight))
  )
}
