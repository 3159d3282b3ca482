test_that("a design follows the paper's guidelines", {
  design <- design_knots(1000, c(10, 50))
  expect_equal(design, data.frame(x = c(20, 30, 40), n = c(334, 333, 333)), ignore_attr = TRUE)
  k <- attr(design, "k_real")
  expect_equal(k^6 * log(k), 1000)
  expect_equal(design_knots(1, 0:1)$x, 0.5)
  expect_bad_argument(design_knots(10, c(0, Inf)), "must be finite")
  expect_bad_argument(design_knots(10, 0:1, k = 11), "at most 10")
})

test_that("the error bound has the paper's terms, and NA for those that it cannot know", {
  design <- data.frame(x = c(0.2, 0.5), n = c(200, 800))
  at_knots <- sqrt(2 * log(4 / 0.1) / 400) / (2 * 0.04 * 0.8)
  bound <- function(...) {
    unlist(error_bound(design, 0:1, eta = 0.2, level = 0.9, ...), use.names = FALSE)
  }
  expect_equal(bound(), c(at_knots, NA, NA, NA))
  expect_equal(
    bound(second_derivative = 8, lower_mass = 0, upper_mass = 0.3),
    c(at_knots, 0.09, 0.3, at_knots + 0.39)
  )
  expect_equal(
    bound("schumaker", first_derivative = 1, second_derivative = 8, third_derivative = 162)[1:2],
    c(3 * at_knots + 0.6, 0.18 + 31 * 0.027)
  )
  expect_bad_argument(error_bound(design, c(0, 0.4), 0.1), "holds every knot")
  expect_bad_argument(error_bound(parts_fit(shape = "dfr"), eta = 0.1), "not \"dfr\"")
  expect_bad_argument(bound(upper_mass = 2), "`upper_mass` must be")
})

test_that("the error bound of a fit follows its interpolation, and refuses what it contradicts", {
  of_design <- function(...) error_bound(parts_fit()$knots, c(0, Inf), 0.04, ...)
  of_fit <- function(..., eta = 0.04) error_bound(parts_fit(...), eta = eta)
  expect_identical(of_fit(interpolation = "linear"), of_design())
  expect_identical(
    error_bound(parts_fit(interpolation = "schumaker"), eta = 0.04, first_derivative = 1),
    of_design(interpolation = "schumaker", first_derivative = 1)
  )
  expect_caution(bound <- of_fit(), "no bound for the interpolation \"smooth\"", "result")
  expect_identical(bound, of_design())
  expect_bad_argument(of_fit(eta = 0.1), "comes within 0.05 of 0 or 1.*smaller")
  expect_bad_argument(error_bound(ifr_fit(1:2, c(0, 5), 9), eta = 0.1), "does not apply")
  expect_bad_argument(of_fit(method = "penalised"), "holds for the maximum-likelihood fit")
  expect_bad_argument(of_fit(background = 0.01), "no background")
})

test_that("simulated counts are binomial draws from the user's stream", {
  design <- data.frame(x = c(2, 1), n = c(50, 80))
  set.seed(1)
  study <- simulate_counts(design, pexp)
  set.seed(1)
  expect_equal(study, data.frame(x = c(2, 1), y = rbinom(2, design$n, pexp(2:1)), n = design$n))
})

test_that("evaluate_design agrees with the same study run by hand", {
  design <- data.frame(x = 1:3 / 4, n = 40)
  truth <- \(x) pbeta(x, 3, 3)
  grid <- 0:200 / 200
  set.seed(1)
  by_hand <- replicate(300, {
    error <- abs(predict(ifr_fit(simulate_counts(design, truth), "ifra", 0:1), grid) - truth(grid))
    c(max(error), max(error[grid <= 0.75]))
  })
  runs <- evaluate_design(design, truth, 0:1, runs = 1001, shape = "ifra")
  expect_identical(nrow(runs), 1001L)
  expect_equal(unname(colMeans(runs)), rowMeans(by_hand), tolerance = 0.06)
})

test_that("evaluate_design handles a background and open ends", {
  set.seed(1)
  huge <- data.frame(x = 0:3, n = 1e12)
  expect_lt(max(evaluate_design(huge, \(x) 0.1 + 0.9 * pexp(x), runs = 3)), 1e-4)
  expect_lt(max(evaluate_design(transform(huge, x = x - 2), pnorm, runs = 3)), 0.03)
})

test_that("a design or a truth that is none is refused", {
  design <- design_knots(30, 0:1, k = 3)
  expect_bad_argument(simulate_counts(parts, pexp), "columns x and n")
  expect_bad_argument(simulate_counts(design, 0.5), "must be a function")
  expect_bad_argument(simulate_counts(design, \(x) 0.5), "one probability for each")
  expect_bad_argument(simulate_counts(design, \(x) 1 - x), "falls as the threshold rises")
  expect_bad_argument(evaluate_design(design, punif, 0:1, shpe = 1), "shpe")
  expect_refusal(evaluate_design(design, punif, c(0, 0.75)), "upper end")
  expect_caution(evaluate_design(design, pexp, 0:1, runs = 1), "36.8% of its mass outside")
  expect_caution(evaluate_design(design, pnorm, c(0, Inf), runs = 1), "50% of its mass outside")
  expect_caution(
    evaluate_design(design, punif, 0:1, runs = 2, control = list(max_iterations = 1)),
    "did not converge in 2 of the 2 runs", "convergence"
  )
})

test_that("a fit lends its settings to evaluate_design", {
  errors <- function(...) {
    set.seed(1)
    evaluate_design(..., cdf = \(x) pweibull(x, 2, 8), runs = 5)
  }
  expect_identical(errors(parts_fit(shape = "cfr")), errors(parts_fit()$knots, shape = "cfr"))
  expect_identical(errors(parts_fit(shape = "cfr"), shape = "ifr"), errors(parts_fit()))
})
