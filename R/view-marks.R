# How each kind of rows is shown beside a curve.

#' The observed shares, pooled with their neighbours where the counts are too small to read
#'
#' @param fit An `ifr_fit` of counts.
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

#' Kaplan and Meier's or Turnbull's estimate, and the numbers at risk where they are known
#'
#' With late entry that estimate starts from the fit's own value at the earliest entry.
#' @inheritParams subject_rows
#' @param x Double vector: where to count those at risk.
#' @return List of `steps` (`x` and `cdf`), and perhaps `at_risk` (`x` and `n`).
#' @noRd
censored_marks <- function(fit, x) {
  plain <- list(shape = "monotone", method = "mle", interpolation = "linear", tail = "continue")
  free <- core_fit(fit$rows, replace(unclass(fit), names(plain), plain))$curve
  knots <- fit$knots$x
  if (length(knots) > 1000) knots <- knots[round(seq(1, length(knots), length.out = 1000))]
  from <- censored_start(fit)
  at <- c(from, knots, knots - 1e-7 * (max(knots) - from))
  at <- sort(unique(at[at >= from]))
  cumhaz <- core_evaluate(free, at, "cumhaz")
  if (earliest_entry(fit) > fit$support[1]) {
    cumhaz <- cumhaz - cumhaz[1] + core_evaluate(fit$curve, from, "cumhaz")
  }
  rows <- subject_rows(fit)
  at_risk <- function(at) {
    entry <- rows[["entry"]] %||% -Inf
    sum(rows$weights[rows$exit >= at & (entry < at | entry <= fit$support[1])])
  }
  list(
    steps = new_table(list(x = at, cdf = -expm1(-cumhaz))),
    at_risk = if (all(rows$left == rows$exit)) new_table(list(x = x, n = vapply(x, at_risk, 0)))
  )
}
