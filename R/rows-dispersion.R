#' How far the replicate rows at each threshold disagree
#'
#' A row of one subject is no replicate. Nor are rows that all hold one outcome each, as they are
#' single subjects, tallied.
#' @param rows The `rows` of a fit.
#' @return List of Pearson's `statistic` and its `df`, or `NULL` if there are no replicates.
#' @noRd
replicate_dispersion <- function(rows) {
  if (is.null(rows[["x"]]) || max(rows[["n"]]) < 2 || !anyDuplicated(signif(rows$x, 9))) {
    return(NULL)
  }
  size <- length(rows$x)
  n <- rep_len(rows$n, size)
  weights <- rows$weights %||% rep(1, size)
  used <- n > 1 & weights > 0
  x <- rows$x[used]
  y <- rows$y[used]
  n <- n[used]
  weights <- weights[used]
  if (all(y == 0 | y == n)) {
    return(NULL)
  }
  knots <- core_tally(x, y * weights, n * weights)
  knot <- findInterval(x, knots$x[-1] - diff(knots$x) / 2) + 1L
  share <- knots$y / knots$n
  telling <- tabulate(knot, length(share)) > 1 & share > 0 & share < 1
  if (!any(telling)) {
    return(NULL)
  }
  expected <- n * share[knot]
  terms <- weights * (y - expected)^2 / (expected * (1 - share[knot]))
  list(statistic = sum(terms[telling[knot]]), df = sum(weights[telling[knot]]) - sum(telling))
}

#' `settings` (list) with the `dispersion` and `dispersion_df` of the replicates among `rows`
#' @noRd
with_estimated_dispersion <- function(settings, rows) {
  pearson <- replicate_dispersion(rows)
  if (is.null(pearson)) {
    abort_ifrfit("data", c(
      "The {.arg dispersion} cannot be estimated, as there are no replicates.",
      i = "That needs two or more rows of counts at one threshold, of several subjects each and
           with both outcomes. Give one row a tank, litter or batch, or give a number."
    ))
  }
  settings$dispersion <- max(1, pearson$statistic / pearson$df)
  settings$dispersion_df <- pearson$df
  settings
}
