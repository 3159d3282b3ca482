# Pricing, preventive maintenance, and the comparison with Weibull regression. The sample size of
# the maintenance study and the costs of the Weibull study are the authors'; the paper omits them.

runs <- 1000
studies <- list(
  pricing = list(x = c(25, 35, 45), n = c(25, 75, 50), support = c(10, 60), truths = list(
    chisq = \(x) pchisq(x, 40), normal = \(x) pnorm(x, 40, 6),
    gamma = \(x) pgamma(x, 8, scale = 6), logistic = \(x) plogis(x, 36, 5)
  )),
  maintenance = list(x = 1:3 * 3, n = 50, support = c(0, 12), costs = c(300, 1200), truths = list(
    chisq = \(x) pchisq(x, 10), normal = \(x) pnorm(x, 9, 3),
    gamma = \(x) pgamma(x, 5, scale = 2), logistic = \(x) plogis(x, 9, 2)
  )),
  weibull = list(x = c(24, 30, 36), support = c(0, 100), costs = c(600, 1800), truths = list(
    weibull = \(x) pweibull(x, 5, 30), gamma = \(x) pgamma(x, 8, scale = 6)
  ))
)

choices <- function(study) seq(study$support[1], study$support[2], length.out = 2001)

# Revenue, or the inverse of the cost rate, at each choice: as in the paper, by a sweep.
payoffs <- function(study, cdf) {
  x <- choices(study)
  if (is.null(study$costs)) {
    return(x * (1 - cdf))
  }
  survival <- 1 - cdf
  uptime <- (cumsum(survival) - (survival[1] + survival) / 2) * (x[2] - x[1])
  uptime / (study$costs[1] * survival + study$costs[2] * cdf)
}

# Least squares on Weibull paper. A share of 0 or 1 cannot be drawn there, and the paper does not
# say what it does with one; here it is moved in by a millionth.
weibull_regression <- function(counts, x) {
  share <- pmin(pmax(counts$y / counts$n, 1e-6), 1 - 1e-6)
  line <- .lm.fit(cbind(1, log(counts$x)), log(-log1p(-share)))$coefficients
  -expm1(-exp(line[1]) * x^line[2])
}

fitted_cdf <- function(estimator, counts, study) {
  if (estimator == "Weibull regression") {
    return(weibull_regression(counts, choices(study)))
  }
  predict(fit_with(estimator, counts, study$support), choices(study))
}

# Every estimator sees the same data sets.
run_case <- function(study, truth, n, compared) {
  study <- studies[[study]]
  cdf <- truncated(study$truths[[truth]], study$support)
  design <- data.frame(x = study$x, n = if (is.na(n)) study$n else n)
  data <- replicate(runs, simulate_counts(design, cdf), simplify = FALSE)
  true <- cdf(choices(study))
  payoff <- payoffs(study, true)
  measures <- c("error_full", "error_knots", "decision_ratio")
  for_cases(expand.grid(estimator = compared), \(estimator) {
    scores <- vapply(data, FUN.VALUE = numeric(3), \(counts) {
      fitted <- fitted_cdf(estimator, counts, study)
      error <- abs(fitted - true)
      chosen <- which.max(payoffs(study, fitted))
      c(max(error), max(error[choices(study) <= max(study$x)]), payoff[chosen] / max(payoff))
    })
    data.frame(measure = factor(measures, measures), value = c(scores))
  })
}

run_study <- function(study, n, compared) {
  cases <- expand.grid(study = study, truth = names(studies[[study]]$truths), n = n)
  for_cases(cases, \(...) run_case(..., compared = compared))
}

with_steps <- names(estimators)[c(2, 3, 8, 5, 7)]
scores <- rbind(
  run_study("pricing", NA, with_steps),
  run_study("maintenance", NA, with_steps),
  run_study("weibull", c(10, 15, 20), c(names(estimators)[c(2, 3, 8)], "Weibull regression"))
)
keys <- c("study", "truth", "n", "estimator", "measure")
case_means <- do.call(rbind, lapply(split(scores, do.call(paste, scores[keys])), \(case) {
  data.frame(case[1, keys], mean = mean(case$value), se = sd(case$value) / sqrt(runs))
}))
save_table(case_means, "case-studies")

published_results <- read_reference("results")
if (!is.null(published_results)) {
  regression <- endsWith(published_results$measure, "_weibull_regression")
  published_results$estimator <- ifelse(regression, "Weibull regression", "Paper: Schumaker")
  published_results$measure <- factor(
    sub("_weibull_regression", "", published_results$measure), levels(scores$measure)
  )
}

for (name in names(studies)) {
  of_study <- function(table) {
    table <- table[table$study == name, ]
    table$case <- paste0(table$truth, ifelse(is.na(table$n), "", paste(", n =", table$n)))
    table$estimator <- factor(table$estimator, names(colours))
    table
  }
  plot <- ggplot(of_study(scores), aes(estimator, value)) +
    geom_boxplot(aes(colour = estimator), outlier.size = 0.4) +
    geom_point(aes(y = mean), of_study(case_means), shape = 3) +
    facet_grid(measure ~ case, scales = "free_y") +
    scale_x_discrete(NULL, labels = NULL) +
    labs(y = NULL, caption = "Crosses: our means.")
  if (!is.null(published_results)) {
    plot <- plot + geom_point(aes(y = mean), of_study(published_results), shape = 1, size = 3) +
      labs(caption = "Crosses: our means. Circles: the authors' means.")
  }
  save_figure(plot, name, height = 8)
}

curves <- for_cases(expand.grid(name = c("pricing", "maintenance")), \(name) {
  study <- studies[[name]]
  cdf <- truncated(study$truths$normal, study$support)
  counts <- simulate_counts(data.frame(x = study$x, n = study$n), cdf)
  for_cases(expand.grid(estimator = c("Truth", with_steps)), \(estimator) {
    fitted <- cdf(choices(study))
    if (estimator != "Truth") fitted <- fitted_cdf(estimator, counts, study)
    payoff <- payoffs(study, fitted)
    value <- if (name == "pricing") payoff else 1 / payoff
    best <- seq_along(payoff) == which.max(payoff)
    data.frame(x = choices(study), value, best)[value < 200, ]
  })
})
levels(curves$name) <- c("Revenue by price", "Cost rate by replacement age")
plot <- ggplot(curves, aes(x, value, colour = estimator)) +
  geom_line() +
  geom_vline(aes(xintercept = x, colour = estimator), curves[curves$best, ], linetype = "dotted") +
  facet_wrap(~name, scales = "free") +
  labs(x = NULL, y = NULL)
save_figure(plot, "decision-curves", height = 4.5)
