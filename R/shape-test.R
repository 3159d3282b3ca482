#' Test the shape of a fit
#'
#' A likelihood-ratio test with a Monte Carlo p-value.
#'
#' With `null = "shape"`, the fitted shape is tested against any cdf: a small p-value says that the
#' shape is not tenable. Data is simulated from the fit, and again from the fit at which all its
#' constraints bind (a constant hazard, or for `"igfr"` a Pareto law). The larger of the two
#' p-values is reported, which makes the test conservative.
#'
#' With `null = "constant"`, a constant hazard is tested against the fitted shape: for `"ifr"`, a
#' small p-value is evidence of ageing. Data is simulated from the constant-hazard fit.
#'
#' Both tests assume binomial counts, so overdispersion also gives small p-values. They repeat under
#' [set.seed()], and can run in parallel: see [ifrfit-package].
#'
#' @param fit An `ifr_fit`.
#' @param null String: `"shape"` or `"constant"`.
#' @param runs Whole number of simulated data sets. The smallest p-value is `1 / (runs + 1)`.
#' @param ... Must be empty.
#' @return An `htest`.
#' @seealso [compare_shapes()]
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' set.seed(1)
#' shape_test(fit)
#' shape_test(fit, null = "constant")
#' @export
shape_test <- function(fit, null = c("shape", "constant"), runs = 999, ...) {
  check_no_dots(...)
  name <- label_of(substitute(fit))
  fit <- check_fit(fit, knots = TRUE)
  nulls <- c("shape", "constant")
  null <- if (identical(null, nulls)) "shape" else check_choice(null, nulls)
  runs <- check_runs(runs)
  if (fit$shape == c(shape = "monotone", constant = "cfr")[[null]]) {
    abort_ifrfit("argument", c(
      "There is nothing to test: with the shape {.val {fit$shape}}, both hypotheses are the same.",
      i = "Use {.code null = \"{setdiff(nulls, null)}\"}, or fit another shape."
    ))
  }
  if (null == "shape") {
    narrow <- fit
    wider <- "monotone"
    statistic <- lack_of_fit(fit)$statistic
    truths <- list(fit$knots$cdf, if (fit$shape != "cfr") core_boundary_cdf(fit))
  } else {
    if (fit$support[1] == -Inf) {
      abort_ifrfit("argument", c(
        "A constant hazard needs a finite lower end, but the support of this fit has none.",
        i = "Fit the untransformed thresholds, or give a finite {.arg support}."
      ))
    }
    narrow <- refit_quietly(fit, "cfr")
    wider <- fit$shape
    statistic <- 2 * max(0, fit$log_kernel - narrow$log_kernel)
    truths <- list(narrow$knots$cdf)
  }
  p_values <- vapply(Filter(length, truths), monte_carlo_p, 0, narrow, wider, statistic, runs)
  test <- list(
    statistic = c(LR = statistic),
    parameter = c(runs = runs),
    p.value = max(p_values),
    method = paste("Monte Carlo likelihood-ratio test:", shape_in_words(narrow$shape)),
    alternative = shape_in_words(wider),
    data.name = name
  )
  structure(test, class = "htest")
}

#' @param cdf Double vector: the truth at the knots.
#' @param narrow An `ifr_fit` under the null hypothesis.
#' @param wider String: the alternative shape.
#' @param statistic Number: the observed likelihood ratio.
#' @param runs Whole number.
#' @return Number.
#' @noRd
monte_carlo_p <- function(cdf, narrow, wider, statistic, runs) {
  design <- narrow$knots
  design$cdf <- cdf
  settings <- unclass(narrow)[c("shape", "support", "has_background", "control")]
  tasks <- simulation_tasks(runs, nrow(design))
  ratios <- map_tasks(tasks, core_simulate_ratios, design, settings, wider, label = "Simulating")
  # Ratios that differ by no more than the solver's error are tied.
  tie <- 1e-6 + 1e-10 * abs(narrow$log_kernel)
  (1 + sum(unlist(ratios) >= statistic - tie)) / (runs + 1)
}
