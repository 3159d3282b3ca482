skip_if_not_installed("survival")

lives_fit <- function(..., right = "1", method = "penalised") {
  formula <- stats::reformulate(right, quote(survival::Surv(time, failed)))
  quiet_fit(formula, lives, method = method, ...) # nolint: object_usage_linter.
}
running <- lives[!lives$failed, ]
chances <- function(fit, age, horizon) {
  1 - predict(fit, age + horizon, "survival") / predict(fit, age, "survival")
}

test_that("a forecast sums the chances of the survivors in the data", {
  fit <- lives_fit()
  forecast <- forecast_events(fit, c(2, 0, 1))
  expect_named(forecast, c("horizon", "at_risk", "expected", "lower", "upper", "extrapolated"))
  expect_equal(forecast$at_risk, rep(nrow(running), 3))
  expect_equal(forecast$expected, sapply(c(2, 0, 1), \(h) sum(chances(fit, running$time, h))))
  expect_equal(c(forecast$lower[2], forecast$upper[2]), c(0, 0))

  counts <- parts_fit(method = "penalised")
  expected <- sum(parts$sound * chances(counts, parts$age, 0.5))
  expect_equal(suppressWarnings(forecast_events(counts, 0.5))$expected, expected)
})

test_that("with a known curve the limits are quantiles of the exact law of the count", {
  fit <- noise_free(1:8, \(x) pweibull(x, 3, 5), method = "penalised")
  ages <- list(rep(2, 200), c(rep(0, 300), rep(6, 10)), seq(0, 6, length.out = 40), 3)
  for (age in ages) {
    law <- Reduce(\(law, p) c(law * (1 - p), 0) + c(0, law * p), chances(fit, age, 1.5), 1)
    forecast <- forecast_events(fit, 1.5, age, level = 0.9)
    expect_equal(c(forecast$lower, forecast$upper), findInterval(c(0.05, 0.95), cumsum(law)))
  }
})

test_that("in a huge fleet only the error of the curve is left", {
  fit <- lives_fit()
  forecast <- forecast_events(fit, 2, age = 4, weights = 1e9)
  chance <- predict(fit, 6, given = 4, interval = "pointwise")
  expect_equal(unname(unlist(forecast[3:5])) / 1e9, unname(unlist(chance[-1])), tolerance = 0.005)
})

test_that("pooling many ages changes next to nothing", {
  fit <- lives_fit()
  age <- 10 * scattered(2e4)^3
  forecast <- forecast_events(fit, 1, age)
  expect_equal(forecast$expected, sum(chances(fit, age, 1)), tolerance = 1e-6)
  tallied <- forecast_events(fit, 1, 10 * ((1:100 - 0.5) / 100)^3, weights = 200)
  expect_equal(tallied, forecast, tolerance = 0.002)
})

test_that("the share past the data is given, and warned of", {
  fit <- lives_fit()
  last <- max(lives$time)
  expect_caution(forecast <- forecast_events(fit, c(0.5, 4), last - 1), "horizon 4, ", "tail")
  expect_equal(forecast$extrapolated, c(0, 1 - chances(fit, last - 1, 1) / forecast$expected[2]))
})

test_that("groups forecast their own survivors, or their part of a fleet", {
  fits <- lives_fit(right = "batch")
  forecast <- forecast_events(fits, 1)
  expect_equal(forecast[2, -1], forecast_events(fits$b, 1), ignore_attr = TRUE)
  expect_equal(forecast_events(fits, 1, running$time, running), forecast)
  expect_equal(forecast_events(fits, 1, 1:3)$at_risk, c(3, 3))
  only_b <- forecast_events(fits, 1, 1:3, data.frame(batch = "b"))
  expect_equal(c(only_b$at_risk, only_b$upper[1]), c(0, 3, 0))
  expect_refusal(forecast_events(fits, 1, 1, data.frame(load = 0)), "group of every unit")
})

test_that("a model gives each unit its own curve", {
  model <- lives_model(method = "penalised")
  curves <- ifr_curves(model, running)
  forecast <- forecast_events(model, 2)
  expect_equal(forecast$expected, sum(mapply(chances, curves, running$time, 2)))
  expect_equal(forecast_events(model, 2, running$time, running), forecast)
  expect_equal(
    forecast_events(model, 2, 3, running[1, ], weights = 500),
    forecast_events(curves[[1]], 2, 3, weights = 500)
  )
  expect_bad_argument(forecast_events(curves, 2), "no units of its own")
  expect_refusal(forecast_events(model, 2, 3), "lacks the covariates")
})

test_that("the maximum likelihood forecasts without limits", {
  fit <- lives_fit(method = "mle", shape = "monotone")
  expect_caution(forecast <- forecast_events(fit, 2, 1:5), "no limits for a forecast", "limits")
  expect_equal(c(forecast$expected, forecast$upper), c(sum(chances(fit, 1:5, 2)), NA))
})

test_that("a forecast that has no meaning is refused", {
  fit <- lives_fit()
  expect_bad_argument(forecast_events(fit, -1), "`horizon` must be finite lengths")
  expect_bad_argument(forecast_events(fit), "`horizon` must be")
  expect_refusal(forecast_events(fit, 1, c(1, NA, -2)), "below 0 in rows 2 and 3")
  expect_bad_argument(forecast_events(fit, 1, 1:3, weights = 1:2), "have 3 and 2 values")
  expect_bad_argument(forecast_events(fit, 1, 1, weights = 0.5), "whole numbers of units")
  expect_bad_argument(forecast_events(fit, 1, weights = 2), "`age` must be given")
  expect_bad_argument(forecast_events(fit, 1, 1, running), "NULL for a single fit")
  expect_bad_argument(forecast_events(fit, 1, 1, list(1)), "a data frame")
  expect_bad_argument(forecast_events(lives_fit(support = c(0, 30)), 1, 31), "no survivors")
  all_failed <- quiet_fit(survival::Surv(time) ~ 1, lives)
  expect_refusal(forecast_events(all_failed, 1), "Nobody is left at risk")
  expect_refusal(forecast_events(fit, 1, numeric()), "Nobody is left at risk")
  unsure <- parts_fit(method = "penalised", sensitivity = 0.95)
  expect_bad_argument(forecast_events(unsure, 1), "imperfect test")
})

test_that("a forecast is drawn as bars, or with many horizons as a band", {
  withr::local_pdf(NULL)
  few <- forecast_events(lives_fit(right = "batch"), 1:2)
  many <- forecast_events(lives_fit(), 1:5 / 2)
  expect_equal(forecast_scene(few)$bars$upper, few$upper)
  expect_equal(forecast_scene(many)$curves$upper, c(0, many$upper))
  expect_bad_argument(plot(many[1:3]), "all its columns")
  bare <- suppressWarnings(forecast_events(lives_fit(method = "mle"), 1))
  for (forecast in list(few, many, bare)) expect_identical(plot(forecast), forecast)
  skip_if_not_installed("ggplot2")
  for (forecast in list(few, many, bare)) expect_silent(print(ggplot2::autoplot(forecast)))
})

test_that("a forecast for new units says that it leaves out a background", {
  fit <- ifr_fit(0:4, c(10, 20, 45, 80, 120), 200, method = "penalised")
  expect_caution(forecast_events(fit, 2, age = 0), "new ones that fail at once", "result")
  expect_no_warning(forecast_events(fit, 2, age = 1))
})
