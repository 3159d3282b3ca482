# The comparison with step estimators, in error and in time.

compared <- names(estimators)[2:7]
errors_for <- function(k, n) {
  cases <- expand.grid(truth = main_and_appendix, estimator = compared, k = k, n = n)
  for_cases(cases, \(truth, estimator, k, n) mean_error(truth, estimator, k, k * n))
}
comparison <- rbind(
  transform(
    errors_for(3, c(2, 5, 10, 20, 50, 100, 150)), varied = "Trials at each of 3 knots", x = n
  ),
  transform(errors_for(1:5, 150), varied = "Knots of 150 trials", x = k)
)
save_table(comparison[c("truth", "estimator", "k", "n", "error", "se")], "step-estimators")
plot <- error_plot(comparison, "x") + facet_grid(truth ~ varied, scales = "free_x") + labs(x = NULL)
save_figure(plot, "step-estimators", height = 9)

cases <- expand.grid(estimator = compared, n = c(2, 10, 20, 50), k = 1:5)
timing <- for_cases(cases, \(estimator, n, k) {
  runs <- replicate(50, {
    counts <- simulate_counts(design_knots(k * n, unit, k), truths[["Beta(3, 5)"]])
    started <- Sys.time()
    fit <- fit_with(estimator, counts, unit)
    c(1000 * as.numeric(Sys.time() - started, units = "secs"), !fit$solver$converged)
  })
  data.frame(mean_ms = mean(runs[1, ]), sd_ms = sd(runs[1, ]), failures = sum(runs[2, ]))
})
save_table(timing, "timing")
