#' How well would a design do?
#'
#' Simulates the study many times under a guessed truth, fits each run, and measures the largest
#' difference between the fitted and the true cdf. The difference is taken at the knots and at 2,001
#' points over the support, with 2,000 more towards an infinite end.
#'
#' The runs repeat under [set.seed()], and can run in parallel: see [ifrfit-package].
#'
#' @inheritParams simulate_counts
#' @param support Numeric `c(lower, upper)`, as in [ifr_fit()]. The truth should lie within it.
#' @param runs Whole number of simulated studies.
#' @param ... The other settings of [ifr_fit()], such as `shape` and `method`. If `design` is a fit,
#'   these and `support` default to its own. Results are drawn through any imperfect test, and with
#'   a `dispersion` from `n / dispersion` trials.
#' @return Data frame with one row a run: `error_full` over the whole support, and `error_knots` up
#'   to the last knot.
#' @seealso [evaluate_adaptive()], `vignette("planning-a-study")`
#' @examples
#' guess <- \(x) pbeta(x, 3, 8)
#' set.seed(1)
#' colMeans(evaluate_design(design_knots(600, c(0, 1), k = 2), guess, c(0, 1), runs = 100))
#' colMeans(evaluate_design(design_knots(600, c(0, 1), k = 5), guess, c(0, 1), runs = 100))
#'
#' five <- design_knots(600, c(0, 1), k = 5)
#' colMeans(evaluate_design(five, guess, c(0, 1), runs = 100, method = "penalised"))
#' @export
evaluate_design <- function(design, cdf, support = NULL, runs = 500, ...) {
  rows <- check_design(if (!missing(design)) design)
  if (missing(cdf)) cdf <- NULL
  runs <- check_runs(runs)
  settings <- if (inherits(design, "ifr_fit")) settings_of(check_fit(design)) else list()
  if (identical(settings$dispersion, "estimate")) settings$dispersion <- design$dispersion
  changes <- c(list(...), if (!is.null(support)) list(support = support))
  settings <- c(changes, settings[setdiff(names(settings), names(changes))])
  settings <- do.call(check_settings, c(settings, list(known = c("design", "cdf", "runs"))))

  if (is.na(settings$dispersion)) {
    abort_argument("dispersion", "a number when a study is only planned", "estimate")
  }

  settings <- settings_for_design(rows, cdf, settings)
  x <- snap_to_ends(rows$x, settings$support, range(rows$x))
  knots <- core_tally(x, 0, rows$n * (x >= settings$support[1]))
  check_size(sum(knots$n), length(knots$x), settings)
  knots$n <- pmax(1, round(knots$n / settings$dispersion))
  settings$dispersion <- 1
  chance <- positive_chance(settings, true_cdf(cdf, knots$x))
  knots$cdf <- replace(chance, knots$x == settings$support[2], 1)
  knots$y <- knots$n * (knots$cdf == 1)

  truth <- truth_on_grid(cdf, knots$x, settings$support, settings$has_background)
  tasks <- simulation_tasks(runs, length(knots$x))
  results <- map_tasks(tasks, core_simulate_errors, knots, settings, truth, label = "Simulating")
  gather <- function(name) unlist(lapply(results, `[[`, name))
  unconverged <- sum(gather("unconverged"))
  if (unconverged > 0) {
    warn_ifrfit("convergence", c(
      "The solver did not converge in {unconverged} of the {runs} runs.",
      i = "Raise {.arg max_iterations} in {.fn ifr_control}."
    ))
  }
  new_table(list(error_full = gather("error_full"), error_knots = gather("error_knots")))
}

#' Decide the support and the background as the results of a design would
#'
#' Two trials a row show every outcome that can occur, and meet the same checks as real data.
#' @param rows List of `x` and `n`.
#' @param cdf Any object.
#' @param settings List from `check_settings()`.
#' @return `settings`.
#' @noRd
settings_for_design <- function(rows, cdf, settings) {
  p <- true_cdf(cdf, rows$x)
  input <- read_vectors(rows$x, ifelse(p > 1 - 1e-9, 2, p > 0) * (rows$n > 0), 2 * (rows$n > 0))
  settings <- with_support(settings, input)
  prepare_task(settle_counts(input, settings$support), settings)$settings
}

#' @param cdf Function.
#' @param knots Rising double vector.
#' @param support Double vector of two.
#' @param background Logical: may there be mass at its lower end?
#' @return List of rising points `x`, and the `cdf` at them.
#' @noRd
truth_on_grid <- function(cdf, knots, support, background) {
  ends <- ifelse(is.finite(support), support, range(knots))
  scale <- if (ends[2] > ends[1]) diff(ends) else max(1, abs(ends[1]))
  # Steps that grow by 1% cover any tail, out to 10^8 times the range of the knots.
  outward <- scale * (1.01^(1:2000) - 1) / 5
  x <- sort(unique(c(
    if (support[1] == -Inf) ends[1] - outward,
    seq(ends[1], ends[2], length.out = 2001), knots,
    if (support[2] == Inf) ends[2] + outward
  )))
  p <- true_cdf(cdf, x)
  outside <- sum(c(p[1] * !background, 1 - p[length(p)])[is.finite(support)])
  if (outside > 0.001) {
    warn_ifrfit("data", c(
      "The truth has {format_percent(outside)} of its mass outside the {.arg support}.",
      i = "That error is part of every run. Widen the support, truncate {.arg cdf}, or add
           controls for a background."
    ))
  }
  list(x = x, cdf = p)
}
