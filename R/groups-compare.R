#' Test whether groups share one distribution
#'
#' A likelihood-ratio test that holds when the groups were seen at different thresholds, and that
#' has power against curves that cross.
#'
#' The null is one smooth distribution of any shape, so the `shape` and `method` of the fits do not
#' matter. Against it, each group's log hazard may differ by a level, a trend and a bend over up to
#' eight bins of the threshold. With few events or thresholds it has fewer of these. If the hazards
#' are known to be proportional, [ifr_reg()] gives a test with more power, and the size of the
#' effect.
#'
#' Counts are simulated from the pooled fit, at each group's own thresholds. For censored rows, each
#' group's rows are resampled, and the p-value is never less than that of the chi-square law. That
#' law alone is used for over 2,000 rows with 100 events in every group.
#'
#' The statistic is divided by the groups' pooled `dispersion`. The test repeats under [set.seed()],
#' and can run in parallel: see [ifrfit-package].
#'
#' @param fits An [ifr_fits] of two to 30 groups, from [ifr_fit()].
#' @inheritParams shape_test
#' @return An `htest`.
#' @seealso [dose_ratio()], `vignette("groups-and-covariates")`
#' @examplesIf rlang::is_installed("survival")
#' fits <- ifr_fit(survival::Surv(time, status) ~ sex, survival::lung)
#' set.seed(1)
#' compare_groups(fits, runs = 199)
#' @export
compare_groups <- function(fits, runs = 999, ...) {
  check_no_dots(...)
  name <- label_of(substitute(fits))
  fits <- check_comparable(fits)
  runs <- check_runs(runs)
  if (length(fits) > 30) {
    abort_ifrfit("limit", c(
      "There are {length(fits)} groups, and the limit is 30.",
      i = "Compare some of them, as in {.code fits[1:5]}, or use {.fn ifr_reg}."
    ))
  }
  rows <- pooled_rows(fits)
  settings <- pooled_settings(fits)
  check_both_outcomes(rows, settings$support)
  observed <- core_compare_groups(list(runs = 0, seed = 0), rows, settings)
  ratio <- ratio_test(observed$statistic / 2, observed$df, settings)
  events <- rowsum(rows$weights * (rows$right < settings$support[2]), rows$group)
  large <- length(rows$left) > 2000 && min(events) >= 100
  p <- ratio$p.value
  if (!large) {
    comparison <- list(
      statistic = ratio$statistic, tie = 1e-3, size = length(rows$left),
      simulate = simulate_groups, nulls = function() list(list(rows, settings))
    )
    p <- max(p_value(comparison, settings, runs), if (view_of(fits[[1]])$resamples) p)
  }
  test <- list(
    statistic = c(LR = ratio$statistic),
    parameter = c(df = observed$df, runs = if (!large) runs),
    p.value = p,
    method = paste(if (large) "Large-sample" else "Monte Carlo", "likelihood-ratio test of groups"),
    alternative = "the groups do not share one distribution",
    data.name = paste(name, "by", attr(fits, "grouping")$label)
  )
  structure(test, class = "htest")
}

#' @param task List from `simulation_tasks()`.
#' @param rows List from `pooled_rows()`.
#' @param settings List from `pooled_settings()`.
#' @return Double vector of likelihood ratios.
#' @noRd
simulate_groups <- function(task, rows, settings) core_compare_groups(task, rows, settings)$ratios

#' @param fits Any object.
#' @return An `ifr_fits` of two or more independent groups.
#' @noRd
check_comparable <- function(fits) {
  if (!inherits(fits, "ifr_fits") || length(fits) < 2) {
    abort_ifrfit("argument", c(
      "{.arg fits} must hold a fit for each of two or more groups.",
      i = "Name the groups in the formula of {.fn ifr_fit}: {.code cbind(y, n - y) ~ x | group}, or
           {.code Surv(time, status) ~ group}."
    ))
  }
  fits <- check_fits(fits)
  if (any(vapply(fits, is_model_curve, NA))) {
    abort_ifrfit("argument", c(
      "The curves of a regression share their baseline and their data, so they cannot be
       compared as independent groups.",
      i = "Test the model's terms with {.fn drop1}, read each curve with {.fn effective_dose}, or
           fit the groups with {.fn ifr_fit}."
    ))
  }
  fits
}

#' @param fits An `ifr_fits`.
#' @return Censored rows with subjects, and the number of each one's `group`. Those at one threshold
#'   of one group are neighbours.
#' @noRd
pooled_rows <- function(fits) {
  own <- function(fit, group) {
    censored <- kind_of(fit)$as_censored(kind_of(fit)$pooled(fit))
    rows <- censored$rows
    columns <- list(
      left = rows$left, right = rows$right, entry = rows[["entry"]] %||% -Inf,
      weights = rows$weights %||% 1, group = group
    )
    columns <- lapply(columns, rep_len, length(rows$left))
    lapply(columns, `[`, columns$weights > 0)
  }
  do.call(Map, c(list(c), unname(Map(own, fits, seq_along(fits)))))
}

#' @inheritParams pooled_rows
#' @return List: the settings that the groups share, with their pooled dispersion.
#' @noRd
pooled_settings <- function(fits) {
  field <- function(name) vapply(fits, function(fit) as.double(fit[[name]]), 0)
  settings <- judging_settings(fits[[1]], "monotone")
  df <- field("dispersion_df")
  settings$has_background <- any(field("has_background") > 0)
  settings$dispersion_df <- sum(df)
  settings$dispersion <- stats::weighted.mean(field("dispersion"), pmin(df, 1e15))
  settings
}
