#' Test whether groups share one distribution
#'
#' A likelihood-ratio test that holds when the groups were seen at different thresholds. It has
#' nearly the power of the log-rank test where hazards are proportional, and unlike that test it
#' finds curves that cross.
#'
#' The null is one smooth distribution of any shape, so the `shape` and `method` of the fits do not
#' matter. Against it, each group's log hazard may differ by a level; by that and a trend; or by
#' those and a bend, over up to eight bins of the threshold. With few events or thresholds there are
#' fewer of these alternatives. The data choose among them: a wider one must gain more than chance
#' would, and counts only by the excess. The result shows the ratio and `df` of the chosen one, and
#' its p-value allows for the choice. For the size of an effect, use [ifr_reg()].
#'
#' Counts are simulated from the pooled fit, at each group's own thresholds. For censored rows, each
#' group's rows are resampled, and the p-value is never less than that of the large-sample law. That
#' law alone is used once every group has 30 events; for counts, 100 events and 2,000 rows in all.
#'
#' The ratios are divided by the groups' pooled `dispersion`. The test repeats under [set.seed()],
#' and can run in parallel: see [ifrfit-package].
#'
#' @param fits An [ifr_fits] of two to 30 groups, from [ifr_fit()].
#' @param pairwise Logical: test each pair of groups, with Holm's adjustment? A simulated
#'   p-value is never adjusted to less than the number of pairs over `runs + 1`.
#' @inheritParams shape_test
#' @return An `htest`, or for pairs a `pairwise.htest`.
#' @seealso [group_contrast()], `vignette("groups-and-covariates")`
#' @examplesIf rlang::is_installed("survival")
#' fits <- ifr_fit(survival::Surv(time, status) ~ celltype, survival::veteran, shape = "any")
#' set.seed(1)
#' compare_groups(fits, runs = 199)
#' compare_groups(fits[1:3], runs = 199, pairwise = TRUE)
#' @export
compare_groups <- function(fits, runs = 999, ..., pairwise = FALSE) {
  check_no_dots(...)
  name <- label_of(substitute(fits))
  fits <- check_comparable(fits)
  if (any(vapply(fits, is_model_curve, NA))) {
    abort_ifrfit("argument", c(
      "The curves of a regression share their baseline and their data, so they cannot be
       compared as independent groups.",
      i = "Test the model's terms with {.fn drop1}, use {.fn group_contrast}, or
           fit the groups with {.fn ifr_fit}."
    ))
  }
  refuse_sampled(fits[[1]], "likelihood ratios do not hold",
    way_out = "Make the group a term of {.fn ifr_reg}, and test it with {.fn drop1}."
  )
  runs <- check_runs(runs)
  pairwise <- check_flag(pairwise)
  if (length(fits) > 30) {
    abort_ifrfit("limit", c(
      "There are {length(fits)} groups, and the limit is 30.",
      i = "Compare some of them, as in {.code fits[1:5]}, or use {.fn ifr_reg}."
    ))
  }
  rows <- pooled_rows(fits)
  settings <- pooled_settings(fits)
  check_both_outcomes(rows, settings$support)
  resamples <- view_of(fits[[1]])$resamples
  test <- function(rows) group_test(rows, settings, runs, resamples)
  result <- if (pairwise) pairwise_tests(rows, names(fits), settings$support, test) else test(rows)
  result$data.name <- paste(name, "by", attr(fits, "grouping")$label)
  result
}

#' A data-driven smooth test, whose statistic is the largest likelihood ratio less its penalty
#'
#' @param rows List from `pooled_rows()`.
#' @param settings List from `pooled_settings()`.
#' @param runs Whole number.
#' @param resamples Logical: see `view_of()`.
#' @return An `htest` with no `data.name`.
#' @noRd
group_test <- function(rows, settings, runs, resamples) {
  ratios <- core_compare_groups(list(runs = 0, seed = 0), rows, settings)[[1]]
  ratios <- pmax(ratios, 0) / settings$dispersion
  df <- seq_along(ratios) * (max(rows$group) - 1)
  # Of a size of 5%, these leave 4% to the level alone, and most of the rest to the trend.
  penalties <- stats::qchisq(c(0, 0.96, 0.99)[seq_along(df)], df - df[1])
  chosen <- which.max(ratios - penalties)
  # A run reaches the statistic if any of its ratios reaches its bar.
  bars <- max(ratios - penalties, 1e-9) + penalties
  p <- any_ratio_p_value(bars, df, settings$dispersion_df)
  events <- min(rowsum(rows$weights * (rows$right < settings$support[2]), rows$group))
  large <- if (resamples) events >= 30 else length(rows$left) > 2000 && events >= 100
  if (!large) {
    comparison <- list(
      statistic = bars[1], tie = 1e-3, size = length(rows$left),
      simulate = simulate_groups, arguments = list(rows, settings, bars[1] / bars)
    )
    p <- max(p_value(comparison, settings, runs), if (resamples) p)
  }
  test <- list(
    statistic = c(LR = ratios[chosen]),
    parameter = c(df = df[chosen], runs = if (!large) runs),
    p.value = p,
    method = paste(if (large) "Large-sample" else "Monte Carlo", "likelihood-ratio test of groups"),
    alternative = "the groups do not share one distribution"
  )
  structure(test, class = "htest")
}

#' The largest ratio (double) of each run, once `scales` (double) have put all against one bar
#' @noRd
simulate_groups <- function(task, rows, settings, scales) {
  vapply(core_compare_groups(task, rows, settings), function(ratios) max(scales * ratios), 0)
}

#' The large-sample chance that any of some nested likelihood ratios reaches its bar
#'
#' Each ratio's share of the next has a beta law, independent of the others and of the dispersion.
#' @param bars,df Double vectors, rising.
#' @param dispersion_df Number.
#' @return Number.
#' @noRd
any_ratio_p_value <- function(bars, df, dispersion_df) {
  last <- length(df)
  # A share is sin(angle)^2, which keeps the density finite at both ends of the midpoint rule.
  angle <- (1:100 - 0.5) * pi / 200
  share <- weight <- 1
  bar <- bars[last]
  for (i in rev(seq_len(last - 1))) {
    density <- stats::dbeta(sin(angle)^2, df[i] / 2, (df[i + 1] - df[i]) / 2) * sin(2 * angle)
    weight <- outer(weight, density / sum(density))
    share <- outer(share, sin(angle)^2)
    bar <- pmin(bar, bars[i] / share)
  }
  min(1, sum(weight * stats::pf(bar / df[last], df[last], dispersion_df, lower.tail = FALSE)))
}

#' @inheritParams group_test
#' @param names Character vector: of the groups.
#' @param support Double vector of two.
#' @param test Function of such rows that gives an `htest`.
#' @return A `pairwise.htest` with no `data.name`.
#' @noRd
pairwise_tests <- function(rows, names, support, test) {
  runs <- NULL
  of_pair <- function(i, j) {
    pair <- lapply(rows, `[`, rows$group %in% c(i, j))
    pair$group <- match(pair$group, c(j, i))
    # Groups in which all had one outcome give no sign of a difference.
    if (all(pair$right >= support[2]) || all(pair$left <= support[1])) {
      return(1)
    }
    result <- test(pair)
    if (length(result$parameter) > 1) runs <<- result$parameter[["runs"]]
    result$p.value
  }
  p <- stats::pairwise.table(of_pair, names, "holm")
  pairs <- choose(length(names), 2)
  if (isTRUE(pairs / (runs + 1) > 0.04)) {
    warn_ifrfit("result", c(
      "With {count_of(pairs, 'pair')} and {count_of(runs, 'run')}, a simulated p-value cannot be
       adjusted to less than {format_number(min(1, pairs / (runs + 1)), 2)}.",
      i = "Raise {.arg runs} to {format_count(100 * pairs)}, or compare fewer groups."
    ))
  }
  result <- list(method = "likelihood-ratio tests of groups", p.value = p, p.adjust.method = "holm")
  structure(result, class = "pairwise.htest")
}

#' Any object as an `ifr_fits` of two or more groups
#' @noRd
check_comparable <- function(fits) {
  if (!inherits(fits, "ifr_fits") || length(fits) < 2) {
    abort_ifrfit("argument", c(
      "{.arg fits} must hold a fit for each of two or more groups.",
      i = "Name the groups in the formula of {.fn ifr_fit}: {.code cbind(y, n - y) ~ x | group}, or
           {.code Surv(time, status) ~ group}. For a model, use {.fn ifr_curves}."
    ))
  }
  check_fits(fits)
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

#' The settings (list) that `fits` (`ifr_fits`) share, with their pooled dispersion
#' @noRd
pooled_settings <- function(fits) {
  field <- function(name) vapply(fits, function(fit) as.double(fit[[name]]), 0)
  settings <- replace(fit_settings(fits[[1]]), "shape", "monotone")
  df <- field("dispersion_df")
  settings$has_background <- any(field("has_background") > 0)
  settings$dispersion_df <- sum(df)
  settings$dispersion <- stats::weighted.mean(field("dispersion"), pmin(df, 1e15))
  settings
}
