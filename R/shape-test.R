#' Test the shape of a fit
#'
#' A Monte Carlo p-value for the evidence on which a fit warns of its shape.
#'
#' Every fit asks whether the data prefer the penalised fit of no shape to that of its own shape,
#' whatever its method. The evidence is the difference of their log marginal likelihoods. It counts
#' only as far as a hazard that is constant within a few bins gains too, since a smooth curve dips
#' before a jump. The first few failures have bins of their own, and a gross gain of the bins
#' counts by itself. A fit warns when the evidence reaches 1.7 (2.2 for `"cfr"`), which corresponds
#' to a p-value of about 0.05. The shapes that have no penalised fit go by the bins alone, less one
#' for each degree of freedom. With a plateau or an imperfect test, the likelihoods of the two
#' penalised fits stand in for the bins.
#'
#' With `null = "shape"` the statistic is twice that evidence, and a small p-value says that the
#' shape is not tenable. With `null = "constant"`, a constant hazard is tested against the fitted
#' shape: for `"ifr"`, a small p-value is evidence of ageing.
#'
#' Data is simulated from the fit at which all the shape's constraints bind (a constant hazard, or
#' for `"igfr"` a Pareto law), which makes the test conservative; with a plateau or an imperfect
#' test, from the penalised fit on the clock of its own cumulative hazard. Counts are drawn afresh.
#' Censored rows are resampled on that clock, so their test is approximate.
#'
#' The statistic is divided by the fit's `dispersion`; overdispersion that is not allowed for gives
#' small p-values. The tests repeat under [set.seed()], and can run in parallel: see
#' [ifrfit-package].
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
  fit <- check_testable(fit)
  nulls <- c("shape", "constant")
  null <- if (identical(null, nulls)) "shape" else check_choice(null, nulls)
  runs <- check_runs(runs)
  if (fit$shape == c(shape = "monotone", constant = "cfr")[[null]]) {
    abort_ifrfit("argument", c(
      "There is nothing to test: with {shape_in_words(fit$shape)}, both hypotheses are the same.",
      i = "Use {.code null = \"{setdiff(nulls, null)}\"}, or fit another shape."
    ))
  }
  if (null == "constant" && fit$support[1] == -Inf) {
    abort_ifrfit("argument", c(
      "A constant hazard needs a finite lower end, but the support of this fit has none.",
      i = "Fit the untransformed thresholds, or give a finite {.arg support}."
    ))
  }
  shapes <- if (null == "shape") c(fit$shape, "monotone") else c("cfr", fit$shape)
  comparison <- compare(fit, shapes[1], shapes[2])
  test <- list(
    statistic = c(LR = comparison$statistic),
    parameter = c(runs = runs),
    p.value = p_value(comparison, fit, runs),
    method = paste(
      if (view_of(fit)$resamples) "Approximate Monte Carlo" else "Monte Carlo",
      "penalised likelihood-ratio test:", shape_in_words(shapes[1])
    ),
    alternative = shape_in_words(shapes[2]),
    data.name = name
  )
  structure(test, class = "htest")
}

#' Any object as an `ifr_fit` whose rows are a sample of its own curve
#' @noRd
check_testable <- function(fit) {
  fit <- check_fit(fit, knots = TRUE)
  check_own_rows(fit)
  fit
}
