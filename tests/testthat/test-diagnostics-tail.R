# A hazard of 0.05, in which the oldest subject alone has had the event or not.
last_subject <- function(outcome, ...) {
  x <- 1:1000 / 100
  ifr_fit(x, c(diff(floor(cumsum(c(0, pexp(x[-1000], 0.05))))), outcome), ...)
}

test_that("what rests on the last subject warns, and is marked", {
  fit <- last_subject(1)
  expect_caution(mean(fit), "mean depends on a tail.*Only [1-3] subject.*penalised", "tail")
  expect_caution(median(fit), "quantile depends on a tail", "tail")
  expect_caution(predict(fit, 10), "prediction depends on a tail", "tail")
  expect_caution(dose <- effective_dose(fit, c(0.1, 0.9)), "quantile depends", "tail")
  expect_identical(dose$extrapolated, c(FALSE, TRUE))
  expect_caution(age <- optimal_replacement(fit, 1, 5), "best choice depends", "tail")
  expect_true(age$extrapolated)
  expect_match(printed(age), "can vouch for the steep rise")
  expect_match(printed(fit), "Median: [0-9.]+ \\(extrapolated\\).*as extrapolated.*penalised")
  expect_silent(summary(fit))
  stretches <- curve_stretches(fit_scene(fit, "cdf", "none", 0.95, NULL))
  expect_lt(max(stretches$estimate[!stretches$extrapolated]), 0.7)
})

test_that("what does not rest on that subject is silent", {
  fit <- last_subject(1)
  expect_silent(c(mean(fit, 9), quantile(fit, 0.2), predict(fit, 5), predict(fit)))
  firm <- list(
    last_subject(0), last_subject(1, method = "penalised"), last_subject(1, shape = "dfr")
  )
  for (fit in firm) expect_silent(mean(fit, 10.5))
  closing <- ifr_fit(1:3, c(10, 30, 100), 100)
  expect_silent(mean(closing))
  expect_match(printed(closing), "every subject had the event \\(100 subjects\\)")
})

test_that("a steep last piece counts as a closing run does", {
  fit <- ifr_fit(c(2, 4, 6, 6.2), c(10, 20, 30, 5), c(200, 200, 200, 6))
  expect_caution(median(fit), "Only 6 subjects can vouch.* past 6, where 85%", "tail")
})

test_that("so does a last exact time or interval", {
  skip_if_not_installed("survival")
  left <- c(1:5, rep(6, 60), 7)
  for (last in c(7, 8)) {
    right <- c(1:5, rep(Inf, 60), last)
    fit <- ifr_fit(survival::Surv(left, right, type = "interval2") ~ 1)
    expect_caution(mean(fit), "Only 1 subject", "tail")
  }
  stopped <- ifr_fit(survival::Surv(c(1:6, rep(6, 30)), rep(1:0, c(6, 30))) ~ 1)
  expect_caution(median(stopped), "end with an event at 6, so the fit puts the 8.% who", "tail")
})

test_that("a mean that the last subject cuts by a fifth warns", {
  x <- 1:1000 / 250
  y <- c(diff(floor(cumsum(c(0, pexp(x[-1000], 0.4))))), 1)
  fit <- ifr_fit(x, y)
  expect_caution(cut <- mean(fit), "mean depends on a tail", "tail")
  expect_equal(cut, 0.8 * 2.5, tolerance = 0.05)
})

test_that("in a large study a steep last piece of some dozens of subjects is thin too", {
  x <- 1:2000 / 200
  y <- diff(floor(cumsum(c(0, pexp(x, 0.07)))))
  y[c(1971:1975, 1977:2000)] <- 1
  expect_true(suppressWarnings(optimal_replacement(quiet_fit(x, y), 1, 5))$extrapolated)
})

# Lifetimes with a mean of 20, followed up to `end`.
warranty <- function(end) {
  time <- qexp(ppoints(1000), 1 / 20)
  data.frame(time = pmin(time, end), failed = time <= end, lot = c("a", "b"))
}

test_that("a mean that lies mostly past the data warns, by every route", {
  skip_if_not_installed("survival")
  response <- survival::Surv(time, failed) ~ 1
  for (method in c("mle", "penalised")) {
    fit <- ifr_fit(response, warranty(1), shape = "cfr", method = method)
    expect_caution(mean(fit), "stop at 1, which 95% outlive.*mean is 0.97.*`limit`", "tail")
    expect_caution(mean(fit, c(0.5, 5)), "past the data", "tail")
    expect_silent(c(mean(fit, c(0.5, 1.1, NA)), summary(fit)))
    expect_silent(mean(ifr_fit(response, warranty(60), shape = "cfr", method = method)))
    model <- ifr_reg(update(response, . ~ lot), warranty(1), shape = "cfr", method = method)
    expect_caution(mean(ifr_curves(model)[1]), "In group.*past the data", "tail")
  }
  lots <- ifr_fit(update(response, . ~ lot), warranty(1), shape = "cfr")
  expect_caution(mean(lots["b"]), "In group \"b\": The mean rests", "tail")
  expect_caution(mean(ifr_fit(1:3, c(5, 10, 15), 100)), "stop at 3, which 85%", "tail")
  cured <- quiet_fit(response, warranty(1), method = "penalised", plateau = 0.5)
  expect_silent(mean(cured))
})

test_that("the advice to run to failure warns if few have failed", {
  skip_if_not_installed("survival")
  fit <- function(end) ifr_fit(survival::Surv(time, failed) ~ 1, warranty(end), shape = "cfr")
  expect_caution(
    policy <- optimal_replacement(fit(1), 1, 5), "run to failure rests on time past.*Wear", "tail"
  )
  expect_match(printed(policy), "run to failure.*The data stop at 1.*Wear may set in")
  expect_silent(optimal_replacement(fit(1), 1, 1))
  expect_no_match(printed(expect_silent(optimal_replacement(fit(60), 1, 5))), "data stop")
  wearing <- noise_free(1:5, \(x) pweibull(x, 3, 10))
  policy <- expect_silent(optimal_replacement(wearing, 1, 50))
  expect_match(printed(policy), "cost of running to failure rests on the mean life. The data stop")
})
