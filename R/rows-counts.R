# See `kind_of()`.
delayedAssign("counts_kind", list(
  folded = TRUE,
  columns = list(rows = c("x", "y", "n"), knots = c("x", "y", "n", "cdf")),
  span = function(rows) c(min(rows$x), max(rows$x)),
  settle = settle_counts,
  prepare = prepare_counts,
  knots = function(data, x) data,
  pooled = function(fit) fit$knots,
  as_censored = counts_as_censored,
  thresholds = function(rows) rows$x,
  trials = function(rows) rep_len(rows$n * (rows$weights %||% 1), length(rows$x)),
  residual_types = c("deviance", "pearson", "response"),
  residuals = count_residuals,
  deviance = function(fit) sum(row_residuals(fit, "deviance")^2),
  log_constant = function(rows) sum(lchoose(rows$n, rows$y) * (rows$weights %||% 1))
))

#' @param rows Rows of counts.
#' @return List of censored `rows`, for the events of each and for its other subjects if there are
#'   any; and the row that each comes `from`.
#' @noRd
counts_as_censored <- function(rows) {
  weights <- rbind(rows$y, rows$n - rows$y, deparse.level = 0)
  if (!is.null(rows$weights)) weights <- weights * rep(rows$weights, each = 2)
  kept <- which(weights > 0)
  from <- (kept + 1L) %/% 2L
  event <- kept %% 2L == 1L
  x <- rows$x[from]
  ends <- list(left = replace(x, event, -Inf), right = replace(x, !event, Inf))
  list(rows = c(ends, list(weights = as.double(weights[kept]))), from = from)
}

#' An `input` of counts as a `support` (double) makes it read
#' @noRd
settle_counts <- function(input, support, ...) {
  x <- input$rows$x
  input$rows$x <- snap_to_ends(x, support, c(min(x), max(x)))
  input
}

#' The task (list) of an `input` of counts, whose knots are its `data`; see `prepare_task()`
#' @noRd
prepare_counts <- function(input, settings) {
  rows <- input$rows
  lower <- settings$support[1]
  knots <- count_knots(rows)
  # That nothing happened before a known onset says nothing more.
  if (isTRUE(knots$x[1] < lower)) knots <- lapply(knots, `[`, knots$x >= lower | knots$y > 0)
  check_knots(knots, input, settings)
  # Positives at the lower end call for a background, unless they may well be false.
  settings$has_background <- finds_background(settings, knots$x[1] == lower && knots$y[1] > 0 &&
    stats::pbeta(1 - settings$specificity, knots$y[1], knots$n[1] - knots$y[1] + 1) < 0.05)
  list(data = knots, settings = settings)
}

#' The weighted totals `y` and `n` at each distinct `x` (list) of rows of counts
#' @noRd
count_knots <- function(rows) {
  weights <- rows[["weights"]]
  if (is.null(weights)) {
    return(core_tally(rows$x, rows$y, rows$n))
  }
  core_tally(rows$x, rows$y * weights, rows$n * weights)
}

#' The residuals (double) of a `type` (string) of a fit (ifr_fit) of counts
#' @noRd
count_residuals <- function(fit, type) {
  rows <- fit$rows
  cumhaz <- evaluate_rows(fit, rows$x, "cumhaz")
  cdf <- -expm1(-cumhaz)
  survival <- exp(-cumhaz)
  positive <- positive_chance(fit, cdf)
  negative <- fit$specificity * survival + (1 - fit$sensitivity) * cdf
  share <- rows$y / pmax(rows$n, 1)
  difference <- share - positive
  trials <- row_trials(fit)
  if (type == "response") {
    return(difference)
  }
  divergence <- function(seen, fitted) ifelse(seen > 0, seen * log(seen / fitted), 0)
  squared <- if (type == "pearson") {
    difference^2 / (positive * negative)
  } else {
    2 * (divergence(share, positive) + divergence(1 - share, negative))
  }
  ifelse(difference == 0 | trials == 0, 0, sign(difference) * sqrt(trials * pmax(squared, 0)))
}
