# A comparison of two shapes is a list of:
# * `statistic`: the likelihood ratio over the dispersion. Those within `tie` of it count as equal.
# * `nulls()`: a list with one element for each truth under the narrower shape, which holds the
#   arguments that `simulate(task, ...)` needs to draw ratios from that truth.
# * `size`: the rows or knots of one run; and `df`, the most parameters that the wider shape has.

#' The Monte Carlo p-value, from the user's random stream
#'
#' @param comparison List, as above.
#' @param fit An `ifr_fit`.
#' @param runs Whole number.
#' @return Number: the largest over the truths.
#' @noRd
p_value <- function(comparison, fit, runs) {
  under <- function(null) {
    tasks <- simulation_tasks(runs, comparison$size)
    ratios <- do.call(map_tasks, c(list(tasks, comparison$simulate), null, label = "Simulating"))
    (1 + sum(is_as_large(unlist(ratios), comparison, fit))) / (runs + 1)
  }
  max(vapply(comparison$nulls(), under, 0))
}

#' The same from a private stream, and with few runs where it is large
#'
#' @inheritParams p_value
#' @return Number.
#' @noRd
quick_p_value <- function(comparison, fit, runs = 399) {
  if (comparison$statistic <= comparison$tie) {
    return(1)
  }
  # No run would reach a ratio that is far out even if every parameter were free.
  bound <- c(statistic = comparison$statistic * fit$dispersion, df = comparison$df)
  if (rough_p_value(bound, fit) < 1e-6) {
    return(1 / (runs + 1))
  }
  max(vapply(comparison$nulls(), sequential_p_value, 0, comparison, fit, runs))
}

#' Besag and Clifford's p-value: the runs stop at the tenth ratio that is as large
#'
#' @param null One element of the comparison's `nulls()`.
#' @inheritParams p_value
#' @return Number.
#' @noRd
sequential_p_value <- function(null, comparison, fit, runs) {
  enough <- 10
  ratios <- numeric()
  while (length(ratios) < runs) {
    done <- length(ratios)
    task <- list(runs = min(max(2 * enough, done), runs - done), seed = done + 1)
    ratios <- c(ratios, do.call(comparison$simulate, c(list(task), null)))
    large <- which(is_as_large(ratios, comparison, fit))
    if (length(large) >= enough) {
      return(enough / large[enough])
    }
  }
  (1 + length(large)) / (runs + 1)
}

#' @param ratios Double vector, simulated with no dispersion.
#' @inheritParams p_value
#' @return Logical vector: is each as large as the statistic?
#' @noRd
is_as_large <- function(ratios, comparison, fit) {
  df <- fit$dispersion_df
  # Each run gets the error of an estimated dispersion, from quantiles that are evenly spread.
  if (df < Inf) ratios <- ratios * df / stats::qchisq((seq_along(ratios) * 0.618034) %% 1, df)
  ratios >= comparison$statistic - comparison$tie
}

#' @inheritParams p_value
#' @param narrow,wider Strings: two shapes.
#' @param quick Logical: may the data be coarsened?
#' @return A comparison.
#' @noRd
compare <- function(fit, narrow = fit$shape, wider = "monotone", quick = FALSE) {
  view_of(fit)$comparison(fit, narrow, wider, quick)
}

#' @inheritParams p_value
#' @return Number: the statistic of the fit's shape against any cdf.
#' @noRd
lack_of_fit <- function(fit) if (fit$shape == "monotone") 0 else compare(fit)$statistic

#' @param gain,df Double vectors: the log-likelihood that so many coefficients add.
#' @param fit An `ifr_fit`, or settings with its dispersion.
#' @return List of the `statistic`, its `df` and its `p.value`.
#' @noRd
ratio_test <- function(gain, df, fit) {
  statistic <- 2 * pmax(gain, 0) / fit$dispersion
  tested <- replace(df, df == 0, NA)
  p <- stats::pf(statistic / tested, tested, fit$dispersion_df, lower.tail = FALSE)
  list(statistic = statistic, df = df, p.value = p)
}
