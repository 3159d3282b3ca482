constant_fit <- function(times = 1, ...) {
  ifr_fit(c(2, 4, 8), times * c(18, 33, 55), times * 100, shape = "cfr", method = "penalised", ...)
}

test_that("draws are made once for each fit, and the oldest make room", {
  withr::defer(kept$draws <- list())
  made <- character()
  ask <- function(name) {
    remember(name, function() {
      made <<- c(made, name)
      list(parameters = numeric(0.4 * most_kept))
    })
  }
  for (name in c("a", "b", "a", "c", "a", "b")) ask(name)
  expect_identical(made, c("a", "b", "c", "b"))
})

test_that("fits that differ in a row or a setting share no draws", {
  width <- function(fit) diff(unlist(predict(fit, 6, interval = "pointwise")[c("lower", "upper")]))
  usual <- width(constant_fit())
  expect_near(width(constant_fit(dispersion = 4)), 2 * usual, 0.15)
  expect_near(width(constant_fit(4)), usual / 2, 0.15)
  expect_identical(width(constant_fit()), usual)
})

test_that("a level that the draws cannot show warns", {
  withr::defer(kept$draws <- list())
  fit <- constant_fit()
  expect_caution(
    predict(fit, 6, interval = "pointwise", level = 1 - 1e-6),
    "60,000 draws cannot show limits at the 99.9999% level", "sampler"
  )
})

test_that("a chain that has mixed badly warns", {
  withr::defer(kept$draws <- list())
  fit <- constant_fit()
  expect_silent(predict(fit, 6, interval = "pointwise"))
  kept$draws[[1]]$effective <- 12
  expect_caution(predict(fit, 6, interval = "pointwise"), "worth 12 independent", "sampler")
})

test_that("limits cover a steep curve of which few events are seen, far from the origin", {
  withr::local_seed(1)
  covered <- replicate(30, {
    x <- runif(400, 27.5, 28.5)
    fit <- quiet_fit(x, rbinom(400, 1, pnorm(x, 30)), method = "penalised")
    limits <- predict(fit, 28, "hazard", interval = "pointwise")
    truth <- dnorm(-2) / pnorm(2)
    limits$lower < truth && truth < limits$upper
  })
  expect_gt(mean(covered), 0.7)
})
