# The coverage of forecasts, of answers given survival, and of contrasts.
library(survival)
runs <- 200
penalised <- function(rows) fit_rows(rows, shape = "monotone", method = "penalised")

# Units enter service evenly until a tenth of the oldest have failed. The horizon is a quarter of
# that time.
forecast_case <- function(truth, units) {
  truth <- truths[[truth]]
  oldest <- truth$quantile(0.1)
  over_runs(runs, function() {
    life <- truth$quantile(runif(units))
    age <- runif(units, 0, oldest)
    rows <- data.frame(left = pmin(life, age), right = ifelse(life <= age, life, Inf), entry = 0)
    forecast <- forecast_events(penalised(rows), oldest / 4)
    came <- sum(life > age & life <= age + oldest / 4)
    c(covered = covers(forecast, came), expected = forecast$expected, came = came)
  })
}
cases <- list(truth = c("gamma", "bathtub"), units = c(300, 3000))
report("95% prediction limits", list(for_cases(cases, forecast_case)))

# The second group lives half as long again.
group_case <- function(truth, rows) {
  truth <- truths[[truth]]
  at <- truth$quantile(c(0.3, 0.7))
  mean_to <- \(limit) integrate(\(x) 1 - truth$cdf(x), 0, limit, rel.tol = 1e-5)$value
  over_runs(runs, function() {
    data <- rbind(simulate_rows(truth, "right", rows), 1.5 * simulate_rows(truth, "right", rows))
    data$group <- gl(2, rows)
    fits <- ifr_fit(Surv(left, right < Inf) ~ group, data, shape = "monotone", method = "penalised")
    given <- predict(fits[[1]], at[2], interval = "pointwise", given = at[1])
    gained <- 1.5 * mean_to(at[2] / 1.5) - mean_to(at[2])
    c(
      given = covers(given, 0.4 / 0.7),
      medians = covers(group_contrast(fits, "quantile", scale = "ratio"), 1.5),
      means = covers(group_contrast(fits, "mean", at[2]), gained)
    )
  })
}
cases <- list(truth = c("gamma", "bathtub"), rows = c(40, 300))
report("95% limits given survival, and of contrasts", list(for_cases(cases, group_case)))

# The frail are the likelier to be treated. The truth is the average over the study's own subjects.
adjusted_case <- function(rows) {
  truth <- truths$gamma
  over_runs(runs, function() {
    z <- rnorm(rows)
    treated <- rbinom(rows, 1, plogis(z))
    data <- simulate_rows(truth, "right", rows, risk = exp(z - treated / 2))
    model <- ifr_reg(Surv(left, right < Inf) ~ treated + z, data, method = "penalised")
    curves <- ifr_curves(model, data.frame(treated = 0:1), average = TRUE)
    contrast <- group_contrast(curves, "survival", truth$quantile(0.5))
    effect <- mean(0.5^exp(z - 0.5) - 0.5^exp(z))
    c(covered = covers(contrast, effect), width = contrast$upper - contrast$lower)
  })
}
report("95% limits of an adjusted difference", list(for_cases(list(rows = 60), adjusted_case)))
