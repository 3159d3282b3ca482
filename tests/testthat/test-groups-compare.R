# Counts without noise. The second group is seen at other thresholds.
two_groups <- function(second, n = 200, ...) {
  data <- data.frame(x = c(1:8, 1:8 + 1.5), group = rep(c("a", "b"), each = 8))
  data$y <- round(n * c(pweibull(1:8, 2, 6), second(1:8 + 1.5)))
  suppressWarnings(ifr_fit(cbind(y, n - y) ~ x | group, data, ...))
}

test_that("groups differ by their curves, and not by their thresholds", {
  withr::local_seed(1)
  expect_gt(compare_groups(two_groups(\(x) pweibull(x, 2, 6)), 99)$p.value, 0.9)
  crossing <- compare_groups(two_groups(\(x) pweibull(x, 3.5, 5.7)), 99)
  expect_s3_class(crossing, "htest")
  expect_equal(crossing$p.value, 0.01)
  spread <- compare_groups(two_groups(\(x) pweibull(x, 3.5, 5.7), dispersion = 4), 9)
  expect_equal(spread$statistic, crossing$statistic / 4)
})

test_that("at one threshold the test is that of a table", {
  data <- data.frame(x = 1, y = c(30, 42, 45), group = c("a", "b", "c"))
  withr::local_seed(2)
  test <- compare_groups(ifr_fit(cbind(y, 100 - y) ~ x | group, data))
  deviance <- glm(cbind(y, 100 - y) ~ 1, binomial, data)$deviance
  expect_equal(unname(test$statistic), deviance, tolerance = 1e-3)
  expect_equal(test$parameter, c(df = 2, runs = 999))
  expect_lt(abs(test$p.value - pchisq(deviance, 2, lower.tail = FALSE)), 0.025)
})

test_that("censored groups are compared, and a seed repeats the test", {
  fits <- quiet_fit(survival::Surv(time, failed) ~ batch, lives)
  expect_lte(withr::with_seed(1, compare_groups(fits, 99))$p.value, 0.01)
  short <- transform(lives, time = pmin(time, 5), failed = failed & time <= 5)
  same <- quiet_fit(survival::Surv(time, failed) ~ rep(1:2, each = 400), rbind(lives, short))
  test <- withr::with_seed(1, compare_groups(same, 99))
  expect_identical(withr::with_seed(1, compare_groups(same, 99)), test)
  expect_gte(test$p.value, pchisq(test$statistic, 3, lower.tail = FALSE))
  expect_gt(test$p.value, 0.8)
  twice <- cbind(lives[rep(1:400, 6), ], copy = rep(c("x", "y"), each = 1200))
  large <- compare_groups(quiet_fit(survival::Surv(time, failed) ~ copy, twice))
  expect_equal(large$parameter, c(df = 3))
  expect_gt(large$p.value, 0.999)
})

test_that("a ratio of doses finds the truth, with limits that invert", {
  for (method in c("mle", "penalised")) {
    fits <- two_groups(\(x) pweibull(x, 2, 9), method = method)
    ratio <- dose_ratio(fits, 0.3)
    expect_equal(as.character(ratio$group), "b")
    expect_equal(ratio$estimate, 1.5, tolerance = 0.02)
    expect_true(all(diff(c(1.2, ratio$lower, 1.5, ratio$upper, 1.9)) > 0))
    expect_equal(unlist(dose_ratio(fits, 0.3, "b")[2:4]), 1 / unlist(ratio[c(2, 4, 3)]),
      ignore_attr = TRUE
    )
    expect_gt(dose_ratio(fits, 0.3, level = 0.5)$lower, ratio$lower)
  }
})

test_that("a dose that the data do not reach gives a warning and an open limit", {
  expect_caution(ratio <- dose_ratio(two_groups(\(x) 0 * x)), "extrapolated for \"b\"", "result")
  expect_equal(c(ratio$estimate, ratio$upper), c(Inf, Inf))
  expect_gt(ratio$lower, 1)
})

test_that("what cannot be compared is refused", {
  fits <- site_fits()
  curves <- ifr_curves(lives_model("batch"))
  for (comparison in list(compare_groups, dose_ratio)) {
    expect_bad_argument(comparison(fits[1]), "two or more groups")
    expect_bad_argument(comparison(fits[[1]]), "two or more groups")
    expect_bad_argument(comparison(curves), "share their baseline")
  }
  many <- quiet_fit(survival::Surv(time, failed) ~ factor(seq_along(time) %% 31), lives)
  expect_refusal(compare_groups(many), "31 groups, and the limit is 30", "limit")
  expect_bad_argument(dose_ratio(fits, reference = "west"), "one of the groups")
  expect_bad_argument(dose_ratio(fits, 1), "`p` must be")
  logged <- ifr_fit(cbind(failed, sound) ~ log(age) | site, sites)
  expect_bad_argument(dose_ratio(logged), "needs the doses themselves")
})
