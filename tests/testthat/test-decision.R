exponential <- noise_free(1:6, \(x) pexp(x, 0.4), shape = "cfr")

test_that("an exponential law has its known price, and runs to failure", {
  price <- optimal_price(exponential, cost = 1)
  expect_equal(price[1:3], list(optimum = 3.5, value = 2.5 * exp(-1.4), extrapolated = FALSE))
  expect_match(printed(price), "Optimal price: 3.5.*Buyers: 24.7%")
  expect_match(printed(optimal_price(exponential, cost = 5)), "outside the observed thresholds")
  expect_match(
    printed(optimal_price(exponential, range = 1:2)), "price: 2 .*end of the permitted range"
  )
  age <- optimal_replacement(exponential, 300, 1200)
  expect_equal(age[1:2], list(optimum = Inf, value = 480))
  expect_match(printed(age), "never pays")
})

test_that("a Weibull law has the replacement age that optimize() finds", {
  rate <- function(age) {
    (1 + 4 * pweibull(age, 3)) / integrate(pweibull, 0, age, shape = 3, lower.tail = FALSE)$value
  }
  best <- optimize(rate, c(0.1, 2))
  age <- optimal_replacement(noise_free(1:15 / 10, \(x) pweibull(x, 3)), 1, 5)
  expect_equal(c(age$optimum, age$value), c(best$minimum, best$objective), tolerance = 1e-3)
  expect_match(printed(age), "replacing early saves")
})

test_that("an optimum on a step is attained, and heavy tails give no NaN", {
  steps <- ifr_fit(1:2, c(1, 9), 10, "monotone", c(0, 3), "grid")
  expect_equal(optimal_price(steps)[1:2], list(optimum = 2, value = 1.8))
  heavy <- flat_fit(shape = "dfr")
  expect_identical(optimal_price(heavy)[1:2], list(optimum = Inf, value = Inf))
  expect_match(printed(optimal_price(heavy, level = 0.9)), "unbounded.*set a `range`")
  expect_caution(policy <- optimal_replacement(heavy, 1, 2), "past the data", "tail")
  expect_identical(policy[1:2], list(optimum = Inf, value = 0))
})

test_that("the robust price and the plausible range follow from the band", {
  price <- optimal_price(parts_fit(), cost = 1, level = 0.9)
  x <- 1000:40000 / 1000
  band <- predict(parts_fit(), x, "survival", "simultaneous", 0.9)
  worst <- (x - 1) * band$lower
  expect_equal(
    unlist(price$robust), c(optimum = x[which.max(worst)], value = max(worst)), tolerance = 1e-3
  )
  expect_equal(price$plausible, range(x[(x - 1) * band$upper >= max(worst)]), tolerance = 1e-3)
  age <- optimal_replacement(parts_fit(), 1, 8, level = 0.9)
  expect_gt(age$robust$value, age$value)
  expect_false(is.unsorted(c(age$plausible[1], age$optimum, age$plausible[2])))
})

test_that("extra risk discounts the background, and its limits allow for it", {
  fit <- noise_free(0:6, \(x) 0.2 + 0.8 * pexp(x, 0.4))
  expect_equal(
    effective_dose(fit, c(0.5, 0.99))$estimate, qexp(c(0.5, 0.99), 0.4), tolerance = 1e-4
  )
  expect_identical(effective_dose(fit, c(0.5, 0.99))$extrapolated, c(FALSE, TRUE))
  expect_equal(
    effective_dose(fit, c(0.1, 0.6), "total")$estimate, c(0, log(2) / 0.4), tolerance = 1e-4
  )
  assay <- ifr_fit(0:3, c(4, 60, 120, 170), c(20, 200, 200, 200))
  total <- assay$background + (1 - assay$background) * 0.4
  for (interval in c("simultaneous", "pointwise")) {
    extra <- effective_dose(assay, 0.4, interval = interval)
    known <- effective_dose(assay, total, "total", interval)
    expect_equal(extra$estimate, known$estimate)
    expect_true(extra$lower < known$lower && extra$upper > known$upper)
  }
})

test_that("senseless decisions are refused", {
  expect_bad_argument(optimal_price(exponential, cost = -1), "`cost` must be.*at least 0")
  expect_bad_argument(optimal_price(exponential, cost = 3, range = 1:2), "No price makes a profit")
  expect_bad_argument(optimal_price(exponential, range = c(-1, 2)), "starts at 0 or above")
  expect_bad_argument(optimal_replacement(exponential, 1), "`cost_failure` must be")
  expect_bad_argument(optimal_replacement(exponential, 5, 1), "swapped")
  expect_bad_argument(optimal_replacement(parts_fit(support = c(-1, Inf)), 1, 5), "needs lifetimes")
  on_logs <- ifr_fit(cbind(failed, sound) ~ log(age), parts)
  expect_caution(optimal_price(on_logs), "takes `log\\(age\\)` for the price", "result")
})

test_that("groups get a row each, with the decision of their own fit", {
  fits <- site_fits(method = "penalised")
  table <- optimal_replacement(fits, 1, 8, level = 0.9)
  north <- optimal_replacement(fits$north, 1, 8, level = 0.9)
  expect_equal(
    unlist(table[1, -c(1, 4)], use.names = FALSE),
    unname(unlist(north[c("optimum", "value", "plausible", "robust")]))
  )
  expect_equal(table$optimum[2], 2 * north$optimum, tolerance = 1e-3)
  expect_named(optimal_price(fits), c("group", "optimum", "value", "extrapolated"))
  expect_named(mean(fits, 5, "pointwise"), c("group", "limit", "estimate", "lower", "upper"))
  expect_bad_argument(optimal_replacement(fits, 1), "`cost_failure` must be")
})

test_that("the band of a decision is that of predict(), however far past the data", {
  fit <- ifr_fit(c(6, 12, 24, 48), c(26, 34, 40, 41), 77, shape = "igfr", method = "penalised")
  band <- suppressWarnings(optimal_price(fit, level = 0.9))$band
  limits <- predict(fit, 1e6, "survival", interval = "pointwise", level = 0.9)
  expect_near(core_evaluate(band$lower, 1e6, "survival"), limits$upper, 0.1)
})

test_that("a price that a plateau leaves unbounded says so", {
  fit <- ifr_fit(1:5, c(20, 50, 70, 78, 80), 100, method = "penalised", plateau = 0.8)
  expect_match(printed(optimal_price(fit)), "Under a `plateau` some never decline")
})

test_that("a price warns if most decline the lowest, unless a background holds them", {
  shop <- function(...) {
    declined <- 2000 - c(76, 54, 32, 10)
    ifr_fit(c(9, 19, 29, 49), declined, 2000, shape = "igfr", method = "penalised", ...)
  }
  expect_caution(optimal_price(shop(), 5), "96% decline even the lowest price", "result")
  expect_no_warning(optimal_price(shop(background = 0.96), 5))
})
