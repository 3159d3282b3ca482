test_that("the summary's p-value is near that of the test, and uses a private stream", {
  fit <- ifr_fit(1:4, c(2680, 4440, 6000, 6930), 1e4, shape = "cfr")
  set.seed(1)
  before <- .Random.seed
  lack <- summary(fit)$lack_of_fit
  expect_identical(.Random.seed, before)
  expect_lt(abs(log(lack$p.value / shape_test(fit, runs = 499)$p.value)), log(2))
  expect_match(printed(summary(fit)), "Lack of fit: p = 0.[0-9]+ for this shape")
  expect_match(printed(summary(flat_fit())), "p <= 0.0025")
})

test_that("lack of fit judges the shape, and respects a plateau or an imperfect test", {
  expect_equal(
    summary(parts_fit(method = "penalised"))$lack_of_fit, summary(parts_fit())$lack_of_fit
  )
  set.seed(1)
  x <- 1:12
  y <- rbinom(12, 200, 0.7 * pweibull(x, 2, 3))
  poor <- function(...) summary(quiet_fit(x, y, 200, method = "penalised", ...))$lack_of_fit$poor
  expect_true(poor())
  expect_false(poor(plateau = TRUE))
  expect_false(poor(sensitivity = 0.7))
})

test_that("so it does for censored rows", {
  skip_if_not_installed("survival")
  set.seed(1)
  times <- ifelse(runif(300) < 0.6, rweibull(300, 2, 3), Inf)
  poor <- function(...) {
    fit <- quiet_fit(survival::Surv(pmin(times, 15), times < 15) ~ 1, method = "penalised", ...)
    summary(fit)$lack_of_fit$poor
  }
  expect_true(poor())
  expect_false(poor(plateau = TRUE))
})

test_that("a penalised fit says how close it is to a Weibull", {
  form <- function(cdf, ...) {
    x <- 1:15 / 5
    printed(summary(ifr_fit(x, round(1e4 * cdf(x)), 1e4, method = "penalised", ...)))
  }
  expect_match(
    form(\(x) pweibull(x, 2.5, 2)),
    "approximate 95% pointwise limits.*close to a Weibull of shape 2.5.*effective df"
  )
  expect_match(form(\(x) pgamma(x, 8, 6)), "unlike a Weibull: its local shape ranges from")
  expect_match(form(pexp, shape = "cfr"), "an exponential")
  expect_match(form(\(x) -expm1(-exp(2 * x - 5)), support = c(-Inf, Inf)), "Gompertz.*shape 2 ")
})

test_that("a turning point and a plateau are given with their limits", {
  x <- 1:30 / 3
  y <- round(1000 * plogis(3 * log(x / 3)))
  peak <- 3 * 2^(1 / 3)
  fit <- ifr_fit(x, y, 1000, shape = "unimodal", method = "penalised")
  expect_true(with(summary(fit)$features, lower < peak && peak < upper && upper < 2 * lower))
  expect_match(printed(fit), "Turning point: [0-9.]+ \\(approximate 95% limits")
  expect_match(printed(update(fit, method = "mle")), "Turning point: [0-9.]+ Median")
  rising <- update(fit, y = round(1000 * pweibull(x, 3, max(x))))
  expect_identical(summary(rising)$features$upper, Inf)
  levelled <- ifr_fit(x, round(600 * pweibull(x, 2, 3)), 1000, method = "penalised", plateau = TRUE)
  expect_true(with(summary(levelled)$features, lower < 0.6 && 0.6 < upper))
  expect_match(printed(summary(levelled)), "Plateau: 60.*Mean: 2.6[0-9]* \\(.*\\) among those who")
  among <- summary(levelled)$event_mean
  expect_lt(max(abs(among - 3 * gamma(1.5))), 0.15)
  expect_true(among[["lower"]] < 3 * gamma(1.5) && 3 * gamma(1.5) < among[["upper"]])
  expect_named(summary(levelled, interval = "none")$event_mean, "estimate")
  expect_match(printed(update(levelled, plateau = 0.6)), "60% ever have the event Median")
  tested <- parts_fit(method = "penalised", sensitivity = 0.9)
  expect_match(printed(tested), "Test: sensitivity 90%, specificity 100%")
})

test_that("print counts the subjects of each kind", {
  skip_if_not_installed("survival")
  rows <- data.frame(
    left = c(2, 3, NA, 1, 4), right = c(2, NA, 4, 5, 4), count = c(1, 2, 3, 4, 0),
    site = rep(c("a", "b"), each = 5)
  )
  formula <- survival::Surv(left, right, type = "interval2") ~ site
  fits <- whatever_shape(ifr_fit(formula, rows, weights = count, shape = "cfr"))
  expect_match(printed(fits$a), paste(
    "Censored-data fit.*1 exact time, 2 right-censored, 3 left-censored, 4 interval-censored",
    "Dropped: 1 row with no weight"
  ))
  expect_match(printed(fits), "group exact right left interval median converged a 1 2 3 4")
  expect_match(printed(summary(fits)), "approximate 95% simultaneous.*p.value")
})

test_that("a level that the cdf reaches only past the data is called extrapolated", {
  x <- 1:10
  y <- round(1e4 * -expm1(-2 * x / (x + 3)))
  fit <- ifr_fit(x, y, 1e4, shape = "dfr", method = "penalised")
  expect_match(printed(fit), "levels off at [0-9.]+% \\(extrapolated\\).*a mean with no `limit`")
  expect_match(printed(flat_fit(shape = "dfr")), "levels off at 30%, so")
})
