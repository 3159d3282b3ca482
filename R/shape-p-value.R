# Monte Carlo p-values. A comparison of two hypotheses is a list of:
# * `statistic`: the likelihood ratio over the dispersion. Those within `tie` of it count as equal.
# * `simulate(task, ...)`, which draws ratios under the narrower one, and its `arguments`.
# * `size`: the rows or knots of one run.

#' The p-value (number) of a comparison on a fit (`ifr_fit`), from the user's random stream
#' @noRd
p_value <- function(comparison, fit, runs) {
  if (comparison$statistic <= comparison$tie) {
    return(1)
  }
  tasks <- list(simulation_tasks(runs, comparison$size), comparison$simulate)
  ratios <- do.call(map_tasks, c(tasks, comparison$arguments, label = "Simulating"))
  (1 + sum(is_as_large(unlist(ratios), comparison, fit))) / (runs + 1)
}

#' The same from a private stream, by Besag and Clifford's rule: stop at the tenth that is as large
#' @noRd
quick_p_value <- function(comparison, fit, runs = 399) {
  if (comparison$statistic <= comparison$tie) {
    return(1)
  }
  # No run would come near it.
  if (stats::pf(comparison$statistic / 10, 10, fit$dispersion_df, lower.tail = FALSE) < 1e-6) {
    return(1 / (runs + 1))
  }
  enough <- 10
  ratios <- numeric()
  while (length(ratios) < runs) {
    done <- length(ratios)
    task <- list(runs = min(max(2 * enough, done), runs - done), seed = done + 1)
    ratios <- c(ratios, do.call(comparison$simulate, c(list(task), comparison$arguments)))
    large <- which(is_as_large(ratios, comparison, fit))
    if (length(large) >= enough) {
      return(enough / large[enough])
    }
  }
  (1 + length(large)) / (runs + 1)
}

#' Is each of the `ratios` (double), simulated with no dispersion, as large as the statistic?
#' @noRd
is_as_large <- function(ratios, comparison, fit) {
  ratios <- ratios * dispersion_factors(length(ratios), fit$dispersion_df)^2
  ratios >= comparison$statistic - comparison$tie
}

#' Compare two shapes (strings) on the rows of a fit (`ifr_fit`), by the evidence of the verdict
#'
#' @param evidence Number, if it is known.
#' @return A comparison.
#' @noRd
compare <- function(fit, narrow = fit$shape, wider = "monotone", evidence = NULL) {
  data <- fitted_data(fit)
  settings <- replace(fit_settings(judged_settings(fit)), "shape", narrow)
  evidence <- evidence %||% core_evidence(data, settings, wider)
  # A run that falls short need not be worked out in full, unless a dispersion may scale it up.
  needed <- if (fit$dispersion_df == Inf) evidence - 1e-3 else 0
  list(
    statistic = 2 * evidence, tie = 1e-3, size = length(data[[1]]), simulate = simulate_ratios,
    arguments = list(data, replace(settings, "dispersion", 1), wider, needed)
  )
}

#' Twice the evidence (double) in each run of `core_simulate_evidence()`
#' @noRd
simulate_ratios <- function(...) 2 * core_simulate_evidence(...)
