test_that("a constant hazard at one knot has the limits that Clopper and Pearson imply", {
  fit <- ifr_fit(2, 12, 40, shape = "cfr")
  rate <- -log1p(-c(binom.test(12, 40)$conf.int)) / 2
  hazard <- predict(fit, c(0.5, 7), "hazard", "simultaneous")
  expect_equal(c(hazard$lower, hazard$upper), rep(rate, each = 2))
  density <- predict(fit, 3, "density", "simultaneous")
  expect_equal(c(density$lower, density$upper), rate * exp(-3 * rev(rate)))
  expect_caution(means <- mean(fit, c(Inf, NA), "simultaneous"), "past the data", "tail")
  expect_named(means, c("limit", "estimate", "lower", "upper"))
  expect_equal(c(means$lower, means$upper), c(1 / rate[2], NA, 1 / rate[1], NA))
  expect_equal(suppressWarnings(mean(fit, interval = "pointwise")), means[1, ])
  expect_identical(predict(fit, 3, "response"), predict(fit, 3))
})

test_that("the band holds a monotone hazard on either axis, and closes in on it", {
  x <- 1:40 / 10
  at <- c(0.75, 1.5, 2.25)
  for (case in list(list("ifr", 1.5), list("dfr", 0.6), list("igfr", 0.6), list("igfr", 1.5))) {
    fit <- noise_free(x, \(x) pweibull(x, case[[2]], 2), shape = case[[1]])
    truth <- case[[2]] / 2 * (at / 2)^(case[[2]] - 1)
    limits <- predict(fit, at, "hazard", "simultaneous")
    expect_true(all(limits$lower < truth & truth < limits$upper))
    expect_lt(max(limits$upper / limits$lower), 1.6)
  }
  expect_caution(limits <- predict(flat_fit(), 2, "hazard", "simultaneous"), "reject", "shape")
  expect_identical(c(limits$lower, limits$upper), c(0, Inf))
})

test_that("pointwise limits of a cdf do not fall", {
  fit <- ifr_fit(c(3, 7, 11, 14, 15), c(0, 1, 1, 0, 1), c(400, 400, 90, 12, 1))
  limits <- predict(fit, seq(9, 14, by = 0.5), interval = "pointwise")
  expect_false(is.unsorted(limits$lower) || is.unsorted(limits$upper))
})

test_that("a dispersion of 4 gives the limits and tests of a quarter of the trials", {
  wide <- ifr_fit(1:4, 4 * c(3, 12, 10, 30), 160, dispersion = 4)
  small <- ifr_fit(1:4, c(3, 12, 10, 30), 40)
  at <- function(fit, interval) predict(fit, c(1.5, 4), interval = interval)
  expect_equal(at(wide, "simultaneous"), at(small, "simultaneous"), tolerance = 0.02)
  expect_equal(at(wide, "pointwise"), at(small, "pointwise"), tolerance = 0.03)
  expect_equal(shape_test(wide, runs = 1)$statistic, shape_test(small, runs = 1)$statistic,
    tolerance = 0.1
  )
  expect_match(printed(summary(wide)), "Dispersion: 4, as given.*approximate 95% simultaneous")
})

test_that("an estimated dispersion gives the t interval of a quasi-binomial model", {
  y <- c(3300, 3150, 3420, 3260)
  model <- glm(cbind(y, 1e4 - y) ~ 1, quasibinomial("identity"))
  expected <- coef(model) + qt(c(0.025, 0.975), 3) * sqrt(c(vcov(model)))
  for (method in c("mle", "penalised")) {
    fit <- ifr_fit(rep(2, 4), y, 1e4, shape = "cfr", dispersion = "estimate", method = method)
    for (interval in c("simultaneous", "pointwise")) {
      limits <- predict(fit, 2, interval = interval)
      expect_near(limits$upper - limits$lower, diff(expected), 0.1)
    }
  }
  expect_match(printed(fit), "Dispersion: [0-9.]+, estimated on 3 df")
})

test_that("a known background has no error, and bounds the cdf from below", {
  fit <- ifr_fit(c(0, 5, 10, 20), c(9, 8, 22, 35), 40, background = 0.15)
  for (interval in c("simultaneous", "pointwise")) {
    limits <- predict(fit, c(0, 1), interval = interval)
    expect_equal(c(limits$lower, limits$upper[1]), rep(0.15, 3), tolerance = 1e-3)
    expect_equal(
      effective_dose(fit, 0.5, interval = interval)[-1],
      effective_dose(fit, 0.575, "total", interval)[-1]
    )
  }
  expect_match(printed(fit), "15% at the lower end, as given")
})

test_that("a penalised fit of counts has the guaranteed band, as far as it reaches", {
  smooth <- parts_fit(method = "penalised")
  band <- function(fit, type = "cdf") predict(fit, c(5, 7), type, "simultaneous")[3:4]
  expect_equal(band(smooth), band(parts_fit()))
  expect_equal(band(smooth, "hazard"), band(parts_fit(), "hazard"))
  free <- parts_fit(shape = "monotone", method = "penalised")
  pointwise <- predict(free, c(5, 7), "hazard", "pointwise")
  expect_true(with(band(free, "hazard"), all(0 < lower & lower < pointwise$lower & upper < Inf)))
  expect_equal(band(parts_fit(method = "penalised", plateau = 0.9)), band(free))
})

test_that("the band of an imperfect test is Clopper and Pearson's, through the test", {
  fit <- quiet_fit(2, 45, 100, method = "penalised", sensitivity = 0.9, specificity = 0.95)
  limits <- predict(fit, 2, interval = "simultaneous")
  expect_equal(c(limits$lower, limits$upper), (c(binom.test(45, 100)$conf.int) - 0.05) / 0.85)
})

test_that("relative risk runs from the background to the plateau", {
  set.seed(1)
  x <- 0:15
  y <- rbinom(16, 2000, 0.1 + 0.6 * pweibull(x, 2, 4))
  fit <- ifr_fit(x, y, 2000, method = "penalised", plateau = TRUE)
  dose <- effective_dose(fit, c(0.25, 0.5), "relative")$estimate
  expect_equal(predict(fit, dose), fit$background + c(0.25, 0.5) * (fit$plateau - fit$background))
  for (interval in c("pointwise", "simultaneous")) {
    limits <- effective_dose(fit, 0.5, "relative", interval)
    expect_true(limits$lower < qweibull(0.5, 2, 4) && qweibull(0.5, 2, 4) < limits$upper)
    expect_lt(limits$upper, 7)
  }
  expect_identical(effective_dose(parts_fit(), risk = "relative"), effective_dose(parts_fit()))
})

test_that("limits for censored times are those of the exponential likelihood", {
  skip_if_not_installed("survival")
  set.seed(1)
  times <- rexp(400, 0.5)
  events <- sum(times < 3)
  exposure <- sum(pmin(times, 3))
  deviance <- function(rate) {
    2 * (events * log(events / exposure / rate) - events + rate * exposure) - qchisq(0.95, 1)
  }
  rate <- c(uniroot(deviance, c(0.1, events / exposure))$root, uniroot(deviance, c(0.55, 2))$root)
  for (method in c("mle", "penalised")) {
    fit <- ifr_fit(survival::Surv(pmin(times, 3), times < 3) ~ 1, shape = "cfr", method = method)
    limits <- function(table) c(table$lower, table$upper)
    expect_equal(limits(predict(fit, 2, "cumhaz", "pointwise")), 2 * rate, tolerance = 0.01)
    expect_equal(limits(median(fit, interval = "pointwise")), log(2) / rev(rate), tolerance = 0.01)
    band <- limits(predict(fit, 2, "hazard", "simultaneous"))
    expect_true(band[1] < 1.01 * rate[1] && 0.99 * rate[2] < band[2] && diff(band) < 2 * diff(rate))
    means <- limits(mean(fit, interval = "simultaneous"))
    expect_true(means[1] < 1.02 / rate[2] && 0.98 / rate[1] < means[2])
  }
  expect_equal(limits(mean(fit, interval = "pointwise")), 1 / rev(rate), tolerance = 0.02)
  price <- optimal_price(fit, cost = 1, level = 0.95)
  expect_equal(price$plausible, 1 + 1 / rev(rate), tolerance = 0.02)
  expect_equal(price$robust$optimum, 1 + 1 / rate[2], tolerance = 0.02)
  expect_match(printed(price), "95% interval, approximate")
})

test_that("draws of the posterior repeat, and leave the random stream alone", {
  fit <- parts_fit(method = "penalised")
  set.seed(1)
  before <- .Random.seed
  expect_identical(mean(fit, 8, "pointwise"), mean(fit, 8, "pointwise"))
  expect_identical(.Random.seed, before)
})
