#' What would an adaptive study gain?
#'
#' Simulates, under a guessed truth, a study that takes each batch from [next_threshold()], and
#' beside it one whose thresholds are fixed in advance. Both end in a penalised fit.
#'
#' The error of a run depends on the goal. Quantiles and choices are sought within the `range`.
#'
#' | `goal` | Error |
#' |---|---|
#' | `"curve"` | the largest difference between the fitted and the true cdf over the range |
#' | `"quantile"` | the distance from the true quantile |
#' | `"price"` | the share of the best profit that the chosen price loses |
#' | `"replacement"` | the share of the cost at the chosen age that the best age would save |
#'
#' Each batch of each run takes about ten milliseconds. The runs repeat under [set.seed()], and can
#' run in parallel: see [ifrfit-package].
#'
#' @inheritSection next_threshold Intervals afterwards
#' @inheritParams next_threshold
#' @inheritParams evaluate_design
#' @param batches Whole numbers: the trials of each batch, such as `rep(1, 30)` for 30 trials one at
#'   a time.
#' @param fixed Data frame of thresholds `x` and trials `n`: the design to compare with. By default
#'   it has as many trials, at five thresholds spread evenly over the `range` or the `candidates`.
#' @param ... The costs and the settings of the fit, as in [next_threshold()]. A `sensitivity` and a
#'   `specificity` also apply to the simulated results.
#' @return Data frame with one row a run: `error_adaptive` and `error_fixed`.
#' @seealso [evaluate_design()], `vignette("planning-a-study")`
#' @examples
#' guess <- \(x) pweibull(x, 4, 60)
#' set.seed(1)
#' errors <- evaluate_adaptive(rep(20, 5), guess, c(0, 100), goal = "quantile", p = 0.1, runs = 50)
#' colMeans(errors)
#' @export
evaluate_adaptive <- function(batches, cdf, range, goal = "curve", p = 0.5, candidates = NULL,
                              fixed = NULL, runs = 100, ...) {
  dots <- list(...)
  batches <- check_batches(if (!missing(batches)) batches)
  if (missing(cdf)) cdf <- NULL
  request <- check_request(if (!missing(range)) range, goal, p, candidates, dots)
  if (!is.null(fixed)) fixed <- check_design(fixed, "fixed")
  runs <- check_runs(runs)
  settings <- study_settings(dots, request, fixed$x, names(formals()))
  if (!identical(settings$dispersion, 1)) {
    abort_ifrfit("argument", c(
      "The simulated trials are independent, so they have no {.arg dispersion}.",
      i = "Leave it out, and divide the {.arg batches} by it."
    ))
  }
  request <- request_within(request, settings)
  settings <- prepare_results(NULL, settings)$settings
  fixed <- fixed %||% core_next_trials(NULL, settings, request, sum(batches))
  settings <- settings_for_design(fixed, cdf, settings)
  fixed$x <- snap_to_ends(fixed$x, settings$support, base::range(fixed$x))
  truth <- truth_as_curve(cdf, request, fixed$x, settings)
  check_true_goal(truth, request)

  used <- fixed$n > 0 & fixed$x >= settings$support[1]
  study <- list(truth = truth, batches = batches, x = fixed$x[used], n = fixed$n[used])
  # A batch is about as much work as a thousand knots.
  tasks <- simulation_tasks(runs, 1000 * length(batches))
  results <- map_tasks(tasks, core_rehearse, study, settings, request, label = "Simulating")
  new_table(do.call(Map, c(list(c), results)))
}

#' `batches` (any object) as two or more positive whole doubles
#' @noRd
check_batches <- function(batches) {
  whole <- is.numeric(batches) && isTRUE(all(batches >= 1 & batches == round(batches)))
  if (!whole || length(batches) == 0 || sum(as.double(batches)) > 1e15) {
    abort_argument("batches", "positive whole numbers, such as rep(10, 5)", batches)
  }
  if (length(batches) == 1) {
    abort_ifrfit("argument", c(
      "A study of one batch has nothing to adapt to.",
      i = "{.arg batches} holds the size of each, as in {.code rep(10, 5)} for five batches of 10."
    ))
  }
  as.double(batches)
}

#' Tabulate a user's cdf, so that no worker needs the function or what it refers to
#'
#' @inheritParams evaluate_adaptive
#' @param request A `request`.
#' @param x Double vector: thresholds at which it must be exact, as at the candidates.
#' @param settings List from `settings_for_design()`.
#' @return List: a curve.
#' @noRd
truth_as_curve <- function(cdf, request, x, settings) {
  support <- settings$support
  x <- c(seq(request$range[1], request$range[2], length.out = 501), request$candidates, x)
  x <- truth_on_grid(cdf, sort(x[x >= support[1]]), support, settings$has_background)$x
  p <- true_cdf(cdf, x)
  # Halve the steps over which the cdf rises by much, in case it is steep for the range.
  for (round in 1:20) {
    steep <- which(diff(p) > 0.002)
    if (length(steep) == 0) break
    x <- sort(unique(c(x, x[steep] / 2 + x[steep + 1] / 2)))
    p <- true_cdf(cdf, x)
  }
  if (!settings$has_background) p[1] <- 0
  p[x == support[2]] <- 1
  core_polyline(x, -log1p(-cummax(p)), support[2])
}

#' Refuse a truth under which the error of the goal has no meaning
#'
#' @param truth List: a curve.
#' @inheritParams truth_as_curve
#' @noRd
check_true_goal <- function(truth, request) {
  range <- request$range
  found <- if (!is.null(request$share)) {
    quantile <- core_invert(truth, cumhaz_of(request$share))
    quantile >= range[1] && quantile <= range[2]
  } else {
    is.null(request$costs) || core_best_choice(truth, request$costs, range)$payoff > 0
  }
  if (!found) {
    abort_ifrfit("argument", c(
      "Under this {.arg cdf} the {goal_in_words(request)} is not in the {.arg range}, {range[1]} to
       {range[2]}.",
      i = "Widen the range, or check that both are in the same unit."
    ))
  }
}
