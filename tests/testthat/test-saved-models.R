test_that("models of format 1 open whole", {
  saved <- readRDS(test_path("fixtures", "model-format-1.rds"))
  for (case in saved$cases) {
    model <- case$model
    expect_identical(model$format_version, 1L)
    expect_equal(vcov(model), case$covariance)
    expect_equal(predict(model, case$newdata), case$predictor)
    expect_equal(c(logLik(model)), c(case$log_likelihood))
    expect_equal(model.matrix(model, case$newdata), model.matrix(update(model), case$newdata))
    expect_equal(residuals(model), case$residuals)
    found <- predict(ifr_curves(model, case$newdata), saved$at, interval = "pointwise")
    expect_equal(found$estimate, case$cdf)
    expect_true(all(found$lower < case$cdf & case$cdf < found$upper))
    expect_equal(coef(update(model)), case$coefficients, tolerance = 0.02)
    expect_match(printed(summary(model)), "Hazard ratios")
  }
})

test_that("models of format 2 open whole, and so do their curves", {
  saved <- readRDS(test_path("fixtures", "model-format-2.rds"))
  for (case in saved$cases) {
    model <- case$model
    expect_identical(model$format_version, 2L)
    expect_equal(vcov(model), case$covariance)
    expect_equal(c(predict(model, saved$newdata, "cdf", times = 300)), case$cdf$estimate)
    expect_equal(predict(case$curves, 300, interval = "pointwise"), case$cdf, tolerance = 0.1)
    expect_near(coef(suppressWarnings(update(model))), coef(model), 0.02)
  }
  expect_equal(predict(saved$average, 300), saved$average_cdf)
})

test_that("curves of format 2, which lack their model, open and say what their limits lack", {
  saved <- readRDS(test_path("fixtures", "curves-format-2.rds"))
  expect_equal(predict(saved$curves, 500)$estimate, saved$cdf$estimate)
  expect_caution(
    found <- predict(saved$curves[[1]], 500, interval = "pointwise"),
    "saved without its model.*normal approximation", "sampler"
  )
  expect_near(c(found$lower, found$upper), c(saved$cdf$lower[1], saved$cdf$upper[1]), 0.15)
  expect_refusal(group_contrast(saved$curves, "cdf", 500), "without their model", "object")
})
