# Studies led by next_threshold(), beside the usual sequential designs and beside a fixed one; and
# the coverage of intervals after them.
source(file.path(here, "adaptive-rivals.R"), local = TRUE)
runs <- 60
sizes <- c(30, 100)

law <- function(cdf, quantile, ...) list(cdf = \(x) cdf(x, ...), quantile = \(p) quantile(p, ...))
truths <- list(
  "normal(5, 1)" = law(pnorm, qnorm, 5, 1), "normal(7, 0.5)" = law(pnorm, qnorm, 7, 0.5),
  "gamma(2, 0.8)" = law(pgamma, qgamma, 2, 0.8), "lognormal(1, 0.5)" = law(plnorm, qlnorm, 1, 0.5)
)

ifrfit_rule <- function(x, y, p) {
  results <- data.frame(x, y, n = rep(1, length(x)))
  suppressWarnings(next_threshold(results, c(0, 10), "quantile", p = p))$x
}

# `subjects` holds the threshold at which each in turn would have the event.
one_at_a_time <- function(rule, subjects, p) {
  x <- y <- numeric()
  for (i in seq_along(subjects)) {
    x[i] <- rule(x, y, p)
    y[i] <- subjects[i] <= x[i]
  }
  data.frame(x, y, n = 1)
}

# Every design meets the same subjects, and the shorter study is the start of the longer. The truth
# is stretched by up to a fifth either way, so that no design gains from where its steps fall.
one_run <- function(truth, p) {
  stretch <- runif(1, 0.8, 1.2)
  subjects <- stretch * truth$quantile(runif(max(sizes)))
  rules <- list(ifrfit_rule, up_and_down, d_optimal)
  studies <- lapply(rules, one_at_a_time, subjects, p)
  target <- stretch * truth$quantile(p)
  covers <- function(limits, value) all(limits$lower <= value & value <= limits$upper)
  sapply(sizes, function(size) {
    seen <- lapply(studies, head, size)
    fit <- quiet_fit(seen[[1]], method = "penalised")
    limits <- suppressWarnings(quantile(fit, p, interval = "pointwise"))
    estimates <- c(limits$estimate, sapply(seen[-1], \(data) probit_quantile(data$x, data$y, p)))
    at <- c(seen[[1]]$x, 1:100 / 10)
    band <- suppressWarnings(predict(fit, at, interval = "simultaneous"))
    c(
      (pmin(10, pmax(0, estimates)) - target)^2,
      covers(limits, target), covers(band, truth$cdf(at / stretch))
    )
  })
}

cells <- expand.grid(truth = names(truths), p = c(0.1, 0.5), stringsAsFactors = FALSE)
results <- Map(\(truth, p) replicate(runs, one_run(truths[[truth]], p)), cells$truth, cells$p)
for (i in seq_along(sizes)) {
  means <- t(sapply(results, \(result) rowMeans(result[, i, ])))
  means[, 1:3] <- sqrt(means[, 1:3])
  colnames(means) <- c("ifrfit", "up_and_down", "d_optimal", "pointwise", "band")
  title <- "%d trials, %d runs: root mean squared error of the quantile; coverage of 95%% limits"
  report(sprintf(title, sizes[i], runs), list(data.frame(cells, means, row.names = NULL)))
}

goals <- list(
  list(goal = "curve"), list(goal = "quantile", p = 0.1), list(goal = "price"),
  list(goal = "replacement", cost_preventive = 1, cost_failure = 5)
)
title <- "200 trials in 10 batches, %d runs: mean error, as a share of five fixed thresholds'"
report(sprintf(title, runs), lapply(goals, function(goal) {
  shares <- lapply(truths, function(truth) {
    study <- c(list(rep(20, 10), truth$cdf, c(0, 10), runs = runs), goal)
    errors <- colMeans(do.call(evaluate_adaptive, study))
    errors[["error_adaptive"]] / errors[["error_fixed"]]
  })
  data.frame(goal = goal$goal, shares, check.names = FALSE)
}))

data <- as.data.frame(study(200))
report("Milliseconds for one choice from 200 rows", lapply(goals, function(goal) {
  call <- function() do.call(next_threshold, c(list(data, c(0, 1)), goal))
  data.frame(goal = goal$goal, milliseconds = 1000 * seconds(call))
}))
