# Whole calls from R, against a Weibull fit by glm() on the same data.

report("An ifr fit, in milliseconds and as a share of glm()", lapply(c(5, 20, 10^(3:6)), \(rows) {
  data <- study(rows)
  vectors <- seconds(\() ifr_fit(data$x, data$y, data$n))
  formula <- seconds(\() ifr_fit(cbind(y, n - y) ~ x, data))
  glm <- seconds(\() weibull_glm(data))
  data.frame(rows, ms = 1000 * vectors, vectors = vectors / glm, formula = formula / glm)
}))

large <- study(1e5)
glm <- seconds(\() weibull_glm(large))
shapes <- c("dfr", "cfr", "ifra", "dfra", "nbu", "nwu", "igfr", "bathtub", "unimodal", "monotone")
report("Other shapes on 100,000 rows, as a share of glm()", lapply(shapes, \(shape) {
  data.frame(shape, share = seconds(\() quiet_fit(large, shape = shape)) / glm)
}))

small <- quiet_fit(study(20))
large <- quiet_fit(large)
smooth <- quiet_fit(study(20), method = "penalised")
followed <- fit_rows(simulate_rows(truths$gamma, "right", 1e4))
visited <- fit_rows(simulate_rows(truths$gamma, "visits", 1e4))
points <- runif(1e6)
calls <- list(
  "predict, 1e6 points" = \() predict(small, points),
  "pweibull, 1e6 points" = \() pweibull(points, 2.5, 0.5),
  "band, 1e5 rows" = \() predict(large, 1:200 / 201, interval = "simultaneous"),
  "pointwise interval, 20 knots" = \() predict(small, 0.5, interval = "pointwise"),
  "pointwise interval, 1e5 rows" = \() predict(large, 0.5, interval = "pointwise"),
  "optimal_price, 20 knots" = \() optimal_price(small),
  "optimal_replacement, 20 knots" = \() optimal_replacement(small, 1, 4),
  "shape_test, 20 knots" = \() shape_test(small),
  "penalised ribbon, 200 points" = \() predict(smooth, 1:200 / 201, interval = "pointwise"),
  "penalised age, with limits" = \() optimal_replacement(smooth, 1, 4, level = 0.95),
  "band, 1e4 right-censored" = \() predict(followed, 1, interval = "simultaneous"),
  "band, 1e4 intervals" = \() predict(visited, 1, interval = "simultaneous"),
  "shape_test, 1e4 right-censored" = \() shape_test(followed)
)
report(
  "Other calls", Map(\(call, run) data.frame(call, ms = 1000 * seconds(run)), names(calls), calls)
)
