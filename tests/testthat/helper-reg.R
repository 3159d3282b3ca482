# Simulated lifetimes: a Weibull of shape 2 whose hazard is doubled in the second batch.
lives <- withr::with_seed(1, {
  lives <- data.frame(batch = rep(c("a", "b"), 200), load = rnorm(400), end = runif(400, 2, 20))
  life <- 8 * sqrt(rexp(400) / exp(log(2) * (lives$batch == "b") + 0.5 * lives$load))
  cbind(lives, time = pmin(life, lives$end), failed = life <= lives$end)[-3]
})
lives_model <- function(right = "batch + load", ..., data = lives) {
  ifr_reg(stats::reformulate(right, quote(survival::Surv(time, failed))), data, ...)
}

# Simulated counts in which the second strain has twice the hazard.
assay <- withr::with_seed(2, {
  assay <- expand.grid(dose = c(1, 2, 4, 8), strain = c("a", "b"), heat = c(10, 20, 30))
  risk <- c(1, 2)[assay$strain] * exp(0.03 * (assay$heat - 20))
  cbind(assay, dead = rbinom(24, 40, 1 - exp(-risk * (assay$dose / 6)^1.5)))
})
assay_model <- function(...) {
  ifr_reg(cbind(dead, 40 - dead) ~ strain + heat, assay, dose, ...) # nolint: object_usage_linter.
}
