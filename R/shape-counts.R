# Comparisons of shapes on counts.

#' @inheritParams count_doubts
#' @return Named double vector of `statistic` and `df`.
#' @noRd
count_misfit <- function(fit) {
  # A fit of format 1 kept none.
  fit$misfit %||% core_fit(fit$knots, judging_settings(fit, fit$shape))$misfit
}

#' @inheritParams count_doubts
#' @return List of `x`, `y` and `n`: few knots, but enough that pooling biases less than chance.
#' @noRd
coarse_knots <- function(fit) core_bin(fit$knots, max(20, 3 * sum(fit$knots$n)^0.25))

#' @inheritParams count_doubts
#' @param narrow,wider Strings: two shapes.
#' @param quick Logical: pool the knots, coarsen any lattice, and simulate from one truth only?
#' @return List: see `p_value()`.
#' @noRd
count_comparison <- function(fit, narrow, wider, quick) {
  knots <- if (quick) coarse_knots(fit) else unclass(fit$knots)[c("x", "y", "n")]
  settings <- judging_settings(fit, narrow)
  own <- if (narrow == fit$shape && settings$method == fit$method) {
    list(log_kernel = fit$log_kernel, cdf = fit$knots$cdf)
  }
  if (quick) settings$control$lattice_points <- min(settings$control$lattice_points, 30)
  null <- if (quick || is.null(own)) core_fit(knots, settings) else own
  statistic <- count_ratio(knots, settings, wider, null$log_kernel)
  # A misfit that the data themselves do not show is the work of the coarse lattice.
  if (quick && !is.null(own) && shape_table()[[narrow]]$on_lattice) {
    statistic <- min(statistic, count_ratio(fit$knots, settings, wider, own$log_kernel))
  }
  method <- method_of(settings)
  nulls <- function() {
    others <- if (narrow != "cfr") method$boundary(knots, settings)
    chances <- c(list(positive_chance(fit, null$cdf)), others)
    lapply(chances, function(cdf) list(c(knots, list(cdf = cdf)), settings, wider))
  }
  list(
    statistic = statistic / fit$dispersion, tie = 1e-6 + 1e-10 * abs(null$log_kernel),
    size = length(knots$x), df = length(knots$x), nulls = nulls,
    simulate = method$simulate_ratios
  )
}

#' @param knots List of `x`, `y` and `n`.
#' @param settings List from `judging_settings()`.
#' @param wider String: a shape.
#' @param log_kernel Number: the log-likelihood under `settings`.
#' @return Number: twice what `wider` gains.
#' @noRd
count_ratio <- function(knots, settings, wider, log_kernel = core_fit(knots, settings)$log_kernel) {
  best <- if (wider == "monotone") {
    core_isotonic(knots)
  } else {
    core_fit(knots, replace(settings, "shape", wider))
  }
  2 * max(0, best$log_kernel - log_kernel)
}

#' @param task List of `runs` and a `seed`.
#' @param design List of `x`, `y`, `n`, and in `cdf` the chance of a positive.
#' @inheritParams count_ratio
#' @return Double vector.
#' @noRd
simulate_penalised_ratios <- function(task, design, settings, wider) {
  ratio <- function(y) count_ratio(list(x = design$x, y = y, n = design$n), settings, wider)
  vapply(core_simulate_events(task, design, settings), ratio, 0)
}
