# Error against the trials at each knot, against the number of knots, and under a fixed budget.
# The runs that vary k use 100,000 trials a knot, as the authors' did; their caption says 10,000.

continuous <- names(estimators)[1:3]
trials <- c(100, 500, 2000, 4000, 8000, 12000, 2:10 * 1e4)
rates_for <- function(k, n) {
  cases <- expand.grid(truth = main_and_appendix, estimator = continuous, k = k, n = n)
  for_cases(cases, \(truth, estimator, k, n) mean_error(truth, estimator, k, k * n))
}
by_n <- rates_for(20, trials)
by_k <- rates_for(4:19, 1e5)
rates <- rbind(by_n, by_k)
save_table(rates, "rates")

published_rates <- read_reference("rates")
if (!is.null(published_rates)) {
  published_rates <- with(published_rates, data.frame(
    truth = factor("Beta(3, 5)", main_and_appendix), k, n, error = error_full, se = sd / sqrt(100),
    estimator = ifelse(interpolation == "linear", continuous[1], continuous[2])
  ))
}

# The dotted lines have the slopes of the paper's corollaries, and start from the first error.
rate_figure <- function(table, x, slopes, name) {
  first <- table[table[[x]] == min(table[[x]]) & table$estimator != "Default", ]
  theory <- merge(first[c("truth", "estimator", "error")], unique(table[x]))
  theory$error <- theory$error * (theory[[x]] / min(theory[[x]]))^slopes[theory$estimator]
  plot <- error_plot(table, x) +
    geom_line(aes(colour = .data$estimator), theory, linetype = "dotted") +
    facet_wrap(~truth) +
    scale_x_log10(c(n = "Trials at each of 20 knots", k = "Knots of 100,000 trials")[[x]]) +
    scale_y_log10() +
    labs(caption = "Dotted: the theoretical rate.")
  if (!is.null(published_rates)) {
    theirs <- published_rates[published_rates$k %in% table$k, ]
    plot <- plot + geom_point(aes(colour = .data$estimator), theirs, shape = 1) +
      labs(caption = "Dotted: the theoretical rate. Circles: the authors' runs.")
  }
  save_figure(plot, name)
}
rate_figure(by_n, "n", c(-0.5, -0.5), "error-by-n")
rate_figure(by_k, "k", c(-2, -3), "error-by-k")

# The paper's text does not state its budgets.
cases <- expand.grid(
  truth = names(truths), estimator = continuous[2:3], k = 1:10, budget = c(100, 1000, 10000)
)
by_budget <- for_cases(cases, mean_error)
save_table(by_budget, "fixed-budget")
plot <- error_plot(by_budget, "k") +
  facet_grid(paste("Budget", budget) ~ truth) +
  scale_x_continuous("Knots", breaks = 1:5 * 2) +
  scale_y_log10()
save_figure(plot, "fixed-budget", width = 12, height = 7)
