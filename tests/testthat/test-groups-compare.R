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

test_that("few censored rows are resampled, and a seed repeats the test", {
  few <- lives[1:50, ]
  short <- transform(few, time = pmin(time, 5), failed = failed & time <= 5)
  same <- quiet_fit(survival::Surv(time, failed) ~ rep(1:2, each = 50), rbind(few, short))
  test <- withr::with_seed(1, compare_groups(same, 99))
  expect_identical(withr::with_seed(1, compare_groups(same, 99)), test)
  expect_equal(test$parameter, c(df = 1, runs = 99))
  expect_gte(test$p.value, pchisq(test$statistic, 1, lower.tail = FALSE))
  expect_gt(test$p.value, 0.5)
})

# Weibull lifetimes without noise, 80 a group.
weibull_groups <- function(shapes, scales) {
  time <- unlist(Map(qweibull, list(ppoints(80)), shapes, scales))
  data.frame(time, group = rep(letters[seq_along(shapes)], each = 80))
}
lifetimes <- survival::Surv(time) ~ group

test_that("proportional hazards cost little against the log-rank test, and crossing ones show", {
  skip_if_not_installed("survival")
  data <- weibull_groups(c(2, 2), c(1, 1.2))
  test <- compare_groups(quiet_fit(lifetimes, data))
  log_rank <- survival::survdiff(lifetimes, data)$chisq
  expect_equal(test$parameter, c(df = 1))
  expect_equal(unname(test$statistic), log_rank, tolerance = 0.05)
  expect_lt(test$p.value, 1.5 * pchisq(log_rank, 1, lower.tail = FALSE))

  data <- weibull_groups(c(1.2, 2.4), c(1, 1.1))
  test <- compare_groups(quiet_fit(lifetimes, data))
  expect_lt(survival::survdiff(lifetimes, data)$chisq, 1)
  expect_equal(test$parameter, c(df = 2))
  expect_lt(test$p.value, 0.001)
})

test_that("the large-sample law is that of nested chi-squares over a dispersion", {
  withr::local_seed(1)
  for (df in list(1:3, c(4, 8), 1:3 * 29)) {
    bars <- qchisq(0.9, df)
    ratios <- replicate(length(df), rchisq(1e5, df[1])) %*% upper.tri(diag(df), diag = TRUE)
    for (dispersion_df in c(5, Inf)) {
      dispersion <- if (dispersion_df < Inf) rchisq(1e5, dispersion_df) / dispersion_df else 1
      reached <- mean(colSums(t(ratios / dispersion) >= bars) > 0)
      expect_equal(any_ratio_p_value(bars, df, dispersion_df), reached, tolerance = 0.025)
    }
  }
  expect_equal(any_ratio_p_value(5, 2, Inf), exp(-2.5))
})

test_that("pairs are the tests of two groups each, adjusted by Holm's rule", {
  fits <- quiet_fit(lifetimes, weibull_groups(c(2, 2, 2), c(1, 1.02, 1.4)))
  pairs <- compare_groups(fits, pairwise = TRUE)
  alone <- vapply(list(1:2, c(1, 3), 2:3), \(pair) compare_groups(fits[pair])$p.value, 0)
  expect_s3_class(pairs, "pairwise.htest")
  expect_equal(dimnames(pairs$p.value), list(c("b", "c"), c("a", "b")))
  expect_equal(pairs$p.value[-3], p.adjust(alone, "holm"))
  expect_match(printed(pairs), "Pairwise comparisons using likelihood.*fits by group.*holm")
  expect_bad_argument(compare_groups(fits, pairwise = NA), "TRUE or FALSE")
})

test_that("pairs with no events do not differ, and too few runs for the pairs warn", {
  data <- data.frame(x = 1, y = c(0, 0, 45), group = c("a", "b", "c"))
  fits <- quiet_fit(cbind(y, 100 - y) ~ x | group, data)
  withr::local_seed(1)
  expect_equal(compare_groups(fits, 99, pairwise = TRUE)$p.value[-3], c(1, 0.03, 0.03))
  expect_caution(
    compare_groups(fits, 19, pairwise = TRUE), "3 pairs and 19 runs.*than 0.15.*to 300", "result"
  )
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
  }
  expect_bad_argument(compare_groups(curves), "share their baseline")
  many <- quiet_fit(survival::Surv(time, failed) ~ factor(seq_along(time) %% 31), lives)
  expect_refusal(compare_groups(many), "31 groups, and the limit is 30", "limit")
  expect_bad_argument(dose_ratio(fits, reference = "west"), "one of the groups")
  expect_bad_argument(dose_ratio(fits, 1), "`p` must be")
  logged <- ifr_fit(cbind(failed, sound) ~ log(age) | site, sites)
  expect_bad_argument(dose_ratio(logged), "needs the doses themselves")
})
