life <- function(x) pweibull(x, 3, 6)

test_that("the error of each goal is that of the penalised fit against the truth", {
  # So many trials leave no noise, and a constant hazard through one point is known exactly.
  fixed <- data.frame(x = 4, n = 1e14)
  rate <- -log1p(-life(4)) / 4
  error <- function(...) {
    evaluate_adaptive(c(5, 5), life, c(0, 20), fixed = fixed, runs = 1, shape = "cfr", ...)[[2]]
  }
  set.seed(1)
  x <- seq(0, 20, by = 0.001)
  profit <- function(x) (x - 1) * (1 - life(x))
  expect_equal(error(), max(abs(pexp(x, rate) - life(x))), tolerance = 1e-3)
  expect_equal(error("quantile", p = 0.7), qexp(0.7, rate) - qweibull(0.7, 3, 6), tolerance = 1e-3)
  lost <- 1 - profit(1 + 1 / rate) / max(profit(x))
  expect_equal(error("price", cost = 1), lost, tolerance = 1e-3)
})

test_that("with endless trials every goal is met, through an imperfect test too", {
  set.seed(1)
  errors <- function(...) unlist(evaluate_adaptive(c(1e9, 1e9), life, c(0, 10), runs = 1, ...))
  expect_lt(max(errors(sensitivity = 0.9, specificity = 0.8)), 0.002)
  expect_lt(max(errors("quantile", candidates = c(0, 2, 4, 8))), 0.01)
  expect_lt(max(errors("replacement", cost_preventive = 1, cost_failure = 5)), 1e-4)
})

test_that("an adaptive study wins where the curve is steep for its range, and repeats", {
  rehearse <- function() {
    set.seed(1)
    evaluate_adaptive(rep(10, 6), \(x) pnorm(x, 4, 0.1), c(0, 10), "quantile", runs = 20)
  }
  errors <- rehearse()
  expect_named(errors, c("error_adaptive", "error_fixed"))
  expect_identical(nrow(errors), 20L)
  expect_lt(mean(errors$error_adaptive), mean(errors$error_fixed) / 2)
  expect_identical(rehearse(), errors)
})

test_that("a simulation with no meaning is refused", {
  refused <- function(message, ...) expect_bad_argument(evaluate_adaptive(...), message)
  refused("`batches` must be positive whole numbers", c(2, 0.5), life, c(0, 10))
  refused("one batch has nothing to adapt to", 30, life, c(0, 10))
  refused("`cdf` must be a function", c(5, 5), range = c(0, 10))
  refused("`fixed` must be a data frame", c(5, 5), life, c(0, 10), fixed = 1:3)
  refused("no `dispersion`", c(5, 5), life, c(0, 10), dispersion = 2)
  refused("the 50% quantile is not in the `range`", c(5, 5), life, c(0, 2), "quantile")
  refused("the best price is not in the `range`", c(5, 5), life, c(50, 90), "price")
  expect_caution(
    evaluate_adaptive(c(5, 5), life, c(0, 10), support = c(3, Inf), runs = 1), "mass outside"
  )
})
