# One data set under each interpolator, and under each benchmark; and the truths of all experiments.

grid <- seq(0, 1, length.out = 2001)

picture <- function(name, trials, shown) {
  truth <- truths[["Beta(3, 5)"]]
  counts <- simulate_counts(data.frame(x = 1:3 / 4, n = trials), truth)
  curves <- for_cases(expand.grid(estimator = shown), \(estimator) {
    data.frame(x = grid, cdf = predict(fit_with(estimator, counts, unit), grid))
  })
  plot <- ggplot(curves, aes(x, cdf)) +
    geom_line(aes(colour = "Truth"), data.frame(x = grid, cdf = truth(grid)), linetype = "dotted") +
    geom_line(aes(colour = estimator)) +
    geom_point(aes(y = y / n), counts) +
    facet_wrap(~estimator, nrow = 1)
  save_figure(plot, name, width = 12, height = 3.8)
}

picture("interpolators", 50, names(estimators)[c(1, 2, 6, 3)])
picture("benchmarks", 100, names(estimators)[c(2, 3, 4, 6, 7)])

truth_curves <- for_cases(expand.grid(truth = names(truths)), \(truth) {
  data.frame(x = grid, cdf = truths[[truth]](grid))
})
knots <- for_cases(expand.grid(truth = names(truths), k = 2:4), \(truth, k) {
  data.frame(x = 1:k / (k + 1), cdf = truths[[truth]](1:k / (k + 1)))
})
plot <- ggplot(truth_curves, aes(x, cdf)) +
  geom_line() +
  geom_point(aes(shape = factor(k)), knots, size = 2.5) +
  facet_wrap(~truth) +
  labs(shape = "Even knots")
save_figure(plot, "truths")
