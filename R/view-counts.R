# The view of current-status counts.

#' @param fit An `ifr_fit`.
#' @return List from `doubt()`.
#' @noRd
count_doubts <- function(fit) {
  knots <- unclass(fit$knots)
  controls <- knots$x[1] == fit$support[1]
  events <- sum(knots$y) - controls * knots$y[1]
  trials <- sum(knots$n) - controls * knots$n[1]
  excess <- if (length(fit$rows$x) > length(knots$x)) excess_dispersion(fit)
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
      misfit_doubt(fit, excess)
    },
    if (!controls && fit$has_background && is.na(fit$known_background)) {
      doubt(
        "data", "No rows lie at the lower end, so the background is not identified.",
        if (fit$method == "mle") {
          "The smallest that fits best was taken. Add controls to estimate it."
        } else {
          "It rests on the smoothness of the curve. Add controls to estimate it."
        }
      )
    },
    if (!is.null(excess)) dispersion_doubt(excess),
    if (has_imperfect_test(fit)) test_doubt(fit)
  )
}

#' @inheritParams count_doubts
#' @return Number: the dispersion of the replicates, if it is clearly above the fit's; or `NULL`.
#' @noRd
excess_dispersion <- function(fit) {
  replicates <- if (fit$dispersion_df == Inf) replicate_dispersion(fit$rows)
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
dispersion_doubt <- function(dispersion) {
  doubt(
    "dispersion",
    sprintf(
      "Replicates at one threshold disagree: they vary %s times as much as binomial counts.",
      format_number(dispersion, 2)
    ),
    paste(
      "Limits and tests will be too sure. Use `dispersion = \"estimate\"`, or fit the groups that",
      "differ on their own."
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

#' @inheritParams count_doubts
#' @return Named double vector of `statistic` and `df`.
#' @noRd
count_misfit <- function(fit) {
  if (!is.null(fit$misfit)) {
    return(fit$misfit)
  }
  free <- core_isotonic(check_fit(fit, knots = TRUE)$knots)
  # On sparse data each level of the free estimate gains up to 2, as its ends are fitted too.
  df <- max(1, min(nrow(fit$knots), 2 * free$levels) - fit$df)
  c(statistic = 2 * max(0, free$log_kernel - fit$log_kernel), df = df)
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
  nulls <- function() {
    chances <- list(positive_chance(fit, null$cdf))
    if (narrow != "cfr" && settings$method == "mle") {
      chances[[2]] <- core_boundary_cdf(c(settings, list(knots = knots)))
    }
    lapply(chances, function(cdf) list(c(knots, list(cdf = cdf)), settings, wider))
  }
  list(
    statistic = statistic / fit$dispersion, tie = 1e-6 + 1e-10 * abs(null$log_kernel),
    size = length(knots$x), df = length(knots$x), nulls = nulls,
    simulate = if (settings$method == "mle") core_simulate_ratios else simulate_penalised_ratios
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

#' The observed shares, pooled with their neighbours where the counts are too small to read
#'
#' @inheritParams count_doubts
#' @return Data frame of `x`, the `cdf` that each share implies, and `n`.
#' @noRd
observed_points <- function(fit) {
  knots <- fit$knots
  total <- sum(knots$n)
  counts <- cbind(knots$x * knots$n, knots$y, knots$n)
  if (nrow(knots) > 100 || stats::median(knots$n) < 5) {
    bins <- min(25, ceiling(1.5 * total^(1 / 3)))
    counts <- unname(rowsum(counts, floor((cumsum(knots$n) - knots$n / 2) / total * bins)))
  }
  n <- counts[, 3]
  new_table(list(x = counts[, 1] / n, cdf = true_share(counts[, 2] / n, fit), n = n))
}

counts_view <- list(
  title = "Current-status",
  tally = function(fit) {
    list(thresholds = nrow(fit$knots), events = sum(fit$knots$y), trials = sum(fit$knots$n))
  },
  describe = function(fit) {
    paste(count_of(sum(fit$knots$y), "event"), "in", count_of(sum(fit$knots$n), "trial"))
  },
  nobody = "no trials",
  start = function(fit) fit$knots$x[1],
  last_seen = function(fit, count) {
    knots <- unclass(fit$knots)
    last <- max(1, length(knots$x) - count + 1):length(knots$x)
    list(x = knots$x[last], n = knots$n[last], subjects = sum(knots$n))
  },
  doubts = count_doubts,
  notes = function(fit) NULL,
  misfit = count_misfit,
  shape_misfit = function(fit, shape) {
    core_fit(coarse_knots(fit), judging_settings(fit, shape))$misfit
  },
  comparison = count_comparison,
  band = guaranteed_band,
  profile = function(fit, points, level, cutoff, inverse) {
    calibration <- min(max(level, 0.5), 0.975)
    core_pointwise(fit, points, c(cutoff, calibration, stats::qchisq(calibration, 1)), inverse)
  },
  marks = function(fit, x) list(points = observed_points(fit))
)
