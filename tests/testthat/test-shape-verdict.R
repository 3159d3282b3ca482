test_that("a wrong shape warns with where, how far, and what to try", {
  x <- 1:12
  y <- round(500 * pweibull(x, 0.5, 6))
  # This hazard falls by the root of 12, and the median is 6 log(2)^2 = 2.88.
  told <- paste0(
    "contradict the shape \"ifr\".*falls 3.5-fold from 1 to 12.*50% quantile is then about 2.[89]",
    ".*update\\(fit, shape = \"any\", method = \"penalised\"\\).*allow \"dfr\""
  )
  for (method in c("mle", "penalised")) {
    expect_caution(fit <- ifr_fit(x, y, 500, method = method), told, "shape")
    expect_length(grep("Poor fit", capture.output(fit)), 1)
    expect_silent(update(fit, shape = "any", method = "penalised"))
  }
  expect_silent(ifr_fit(x, y, 500, shape = "dfr"))
  expect_caution(ifr_fit(x, y, 500, shape = "nbu"), "shape \"nbu\".*falls", "shape")
})

test_that("the warning, print, summary, decisions and both tests say the same", {
  set.seed(1)
  x <- 1:8 / 3
  said <- replicate(25, {
    y <- rbinom(8, 60, pweibull(x, 0.85))
    warned <- inherits(tryCatch(ifr_fit(x, y, 60), ifrfit_warning_shape = identity), "warning")
    fit <- quiet_fit(x, y, 60)
    lack <- summary(fit, interval = "none")$lack_of_fit
    expect_equal(shape_test(fit, runs = 1)$statistic[["LR"]], lack$statistic)
    expect_true(if (warned) lack$p.value < 0.12 else lack$p.value > 0.015)
    c(
      warned, grepl("Poor fit", printed(fit)), lack$poor,
      suppressWarnings(optimal_price(fit))$poor_fit,
      compare_shapes(fit, c("ifr", "any"))$rejected[1]
    )
  })
  expect_setequal(colSums(said), c(0, 5))
})

test_that("one early failure in a hundred is seen, by the fit and by the test", {
  skip_if_not_installed("survival")
  times <- c(qweibull(ppoints(20), 0.6, 0.1), qweibull(ppoints(1980), 4, 5))
  expect_caution(fit <- ifr_fit(survival::Surv(times) ~ 1), "allow \"bathtub\"", "shape")
  set.seed(1)
  expect_lte(shape_test(fit, runs = 49)$p.value, 0.04)
  expect_caution(median(fit, interval = "pointwise"), "these limits assume", "shape")
})

test_that("relapses rise and then fall", {
  skip_if_not_installed("survival")
  relapses <- survival::colon[survival::colon$etype == 1, ]
  relapse_fit <- function(...) ifr_fit(survival::Surv(time, status) ~ 1, relapses, ...)
  expect_caution(relapse_fit(method = "penalised"), "allow \"unimodal\"", "shape")
  expect_silent(relapse_fit(method = "penalised", shape = "unimodal"))
})

test_that("a gross misfit warns even where it is too rough for a smooth fit to follow", {
  skip_if_not_installed("survival")
  parts <- with(survival::cracks, data.frame(
    left = c(0, days), right = c(days, NA), count = c(fail, 167 - sum(fail))
  ))
  formula <- survival::Surv(left, right, type = "interval2") ~ 1
  expect_caution(ifr_fit(formula, parts, count), "Poor fit", "shape")
})

test_that("a plateau under a wrong shape says how far it moves", {
  x <- 1:20 / 3
  expect_caution(
    ifr_fit(x, round(6000 * plnorm(x)), 1e4, method = "penalised", plateau = TRUE),
    "plateau is then about [0-9]+%, not 5[0-9]%", "shape"
  )
})

test_that("a hazard that jumps up is no fault of the shape", {
  x <- 1:30 / 5
  y <- round(1e7 * -expm1(-0.1 * x - pmax(x - 3.1, 0)))
  expect_silent(fit <- ifr_fit(x, y, 1e7, method = "penalised"))
  expect_false(summary(fit, interval = "none")$lack_of_fit$poor)
})

test_that("a hazard on the very edge of its shape warns in about one study of twenty", {
  set.seed(1)
  warns <- function(x, n) {
    fit <- tryCatch(ifr_fit(x, rbinom(length(x), n, pexp(x)), n), ifrfit_warning = identity)
    inherits(fit, "warning")
  }
  expect_lte(sum(replicate(100, warns(rep(1:5 / 2, 3), 30) + warns(1:200 / 80, 1))), 16)
})

test_that("a summary says when the shape holds a fit back without being rejected", {
  x <- 1:8 / 3
  summarised <- function(shape) printed(summary(ifr_fit(x, round(40 * pweibull(x, shape)), 40)))
  expect_match(summarised(0.85), "sits on the edge of its shape.*hazard falls")
  expect_no_match(summarised(2), "edge")
})

test_that("\"any\" names no shape, wherever a shape is given", {
  expect_identical(parts_fit(shape = "any")$shape, "monotone")
  expect_match(printed(parts_fit(shape = "any")), "assuming any failure rate Event")
  expect_identical(compare_shapes(parts_fit(), c("any", "monotone"))$shape, "monotone")
  expect_identical(update(parts_fit(), shape = "ANY")$curve, parts_fit(shape = "monotone")$curve)
})

test_that("a burst that no smooth hazard shows is not described by one", {
  skip_if_not_installed("survival")
  days <- survival::cracks$days
  rows <- data.frame(from = c(0, days), to = c(days, NA), count = c(survival::cracks$fail, 73))
  expect_caution(
    ifr_fit(survival::Surv(from, to, type = "interval2") ~ 1, rows, count),
    "A smooth hazard hardly shows how.*plot\\(fit\\)", "shape"
  )
})

test_that("with a plateau the test rejects where the verdict does, and only there", {
  withr::local_seed(1)
  judge <- function(weibull_shape, n, shape) {
    y <- rbinom(10, n, 0.8 * pweibull(1:10, weibull_shape, 3))
    fit <- quiet_fit(1:10, y, n, shape = shape, method = "penalised", plateau = TRUE)
    c(warned = grepl("Poor fit", printed(fit)), p = shape_test(fit, runs = 39)$p.value)
  }
  wrong <- judge(0.5, 5000, "ifr")
  expect_equal(wrong, c(warned = 1, p = 0.025))
  # Far inside the shape, the least evidence is more than most studies have.
  inside <- replicate(30, judge(0.8, 25, "igfr"))
  expect_gt(min(inside["p", inside["warned", ] == 0]), 0.05)
})

test_that("a shape that rounding contradicts names the rounding", {
  skip_if_not_installed("survival")
  withr::local_seed(1)
  life <- ifelse(runif(1000) < 0.2, rweibull(1000, 0.8, 20), Inf)
  expect_caution(
    ifr_fit(survival::Surv(pmin(ceiling(life), 365), life < 365) ~ 1,
      method = "penalised", shape = "dfr", plateau = TRUE
    ),
    "quantile is then.*tie at the first, 1. If they were rounded up", "shape"
  )
})
