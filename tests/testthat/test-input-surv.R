skip_if_not_installed("survival")
Surv <- survival::Surv # nolint: object_name_linter.
ends <- transform(units, left = ifelse(broken == 1, NA, age), right = ifelse(broken == 1, age, NA))

test_that("current-status data is read from every coding of Surv", {
  expect_same_fit(ifr_fit(Surv(left, right, type = "interval2") ~ 1, ends))
  expect_same_fit(ifr_fit(Surv(left, right, type = "interval2") ~ 1, rbind(ends, NA)))
  expect_same_fit(ifr_fit(Surv(age, age, 2 * broken, type = "interval") ~ 1, ends))
  for (open in c(0, -Inf)) {
    left <- replace(ends$left, ends$broken == 1, open)
    surv <- Surv(left, replace(ends$right, ends$broken == 0, Inf), type = "interval2")
    expect_same_fit(ifr_fit(surv ~ 1), data.frame(time = c(1, 5, 9, 14)))
  }
})

test_that("the ends of the support count as open ends", {
  surv <- Surv(c(10, 20, 10, 30), c(20, 60, 30, 60), type = "interval2")
  expect_equal(
    ifr_fit(surv ~ 1, support = c(10, 60))$knots[1:3], data.frame(x = c(20, 30), y = 1, n = 2)
  )
  at_zero <- Surv(c(0, 0, 0, 1), c(0, NA, 1, NA), type = "interval2")
  expect_equal(ifr_fit(at_zero ~ 1)$background, 0.5)
})

test_that("the right side of a Surv formula names groups", {
  both <- rbind(cbind(ends, arm = 1, sex = "f"), cbind(ends, arm = 2, sex = "m"))
  expect_same_fit(ifr_fit(Surv(left, right, type = "interval2") ~ arm, both)[["2"]])
  expect_named(ifr_fit(Surv(left, right, type = "interval2") ~ arm + sex, both), c("1, f", "2, m"))
  expect_bad_argument(
    ifr_fit(Surv(left, right, type = "interval2") ~ seq_along(age), ends), "looks like a covariate"
  )
})

test_that("a term that is no group is refused, however the response was made", {
  ends$made <- Surv(ends$left, ends$right, type = "interval2")
  ends$arm <- rep(1:2, 80)
  ends$score <- seq_len(160) %% 40
  expect_named(quiet_fit(made ~ arm + (age > 5), ends), paste0(rep(1:2, each = 2), ", ", 0:1 > 0))
  expect_bad_argument(ifr_fit(made ~ arm + score, ends), "`score`.*covariate.*ifr_reg")
  expect_bad_argument(ifr_fit(broken ~ age | arm + score, ends), "`score`.*covariate")
  expect_bad_argument(ifr_fit(broken ~ age | seq_along(age), ends), "covariate")
  expect_bad_argument(ifr_fit(Surv(1:6) ~ c(3, 1, 4, 1, 5, 9)), "covariate")
  expect_bad_argument(ifr_fit(made ~ survival::cluster(arm), ends), "dependent rows.*`cluster`")
  expect_bad_argument(ifr_fit(broken ~ age | cluster(arm), ends), "dependent rows")
  expect_bad_argument(ifr_fit(made ~ offset(arm), ends), "must name groups.*ifr_reg")
})

test_that("Surv in a formula means what survival makes of it", {
  d <- data.frame(
    a = c(1, NA, 3, 2, 0, NA, 4), b = c(2, 3, NA, 2, 5, NA, 9), t = c(2, 3, 4, 6, 5, NA, 9),
    s = c(1, 0, 1, 1, 0, 1, NA), code = c(3, 0, 1, 2, 3, 0, 1)
  )
  calls <- alist(
    Surv(t), Surv(t, s), Surv(t, s + 1), Surv(event = s == 1, time = t), Surv(t, s, type = "l"),
    Surv(t / 2, t, s), Surv(a, b, type = "interval2"), Surv(t, t + 1, code, type = "interval"),
    Surv(t, s, origin = 1)
  )
  for (call in calls) {
    d$made <- eval(call, d)
    fit <- quiet_fit(eval(call("~", call, 1)), d, shape = "cfr")
    expect_identical(fit$rows, quiet_fit(made ~ 1, d, shape = "cfr")$rows)
    expect_equal(nobs(fit), sum(!is.na(d$made)))
  }
  rows <- model.frame(quiet_fit(Surv(a, b, type = "interval2") ~ 1, d))
  expect_identical(rows$left, c(1, -Inf, 3, 2, 0, 4))
  expect_identical(rows$right, c(2, 3, Inf, 2, 5, 9))
})

test_that("a Surv that is not one event's times is refused", {
  expect_refusal(ifr_fit(Surv(1:3, factor(0:2)) ~ 1), "several states")
  states <- Surv(1:3, factor(0:2))
  expect_refusal(ifr_fit(states ~ 1), "several states")
  expect_refusal(ifr_fit(Surv(1:4, c(1, 0, 2, 1)) ~ 1), "no valid status in row 2")
  expect_refusal(ifr_fit(Surv(c(1, Inf), 1:0) ~ 1), "not finite in row 2")
  expect_refusal(
    ifr_fit(Surv(c(1, 5, 2), c(2, 4, 3), type = "interval2") ~ 1), "before the left in row 2"
  )
  expect_bad_argument(ifr_fit(Surv(1:2, type = "interval2") ~ 1), "takes 2 columns, not 1")
  expect_bad_argument(ifr_fit(Surv(1:2, 0:1, type = "odd") ~ 1), "`type` must be one of")
  expect_bad_argument(ifr_fit(Surv(1:2) ~ 1, event = 1), "has no use here")
  expect_refusal(ifr_fit(Surv(1:2, 0:1), 0:1), "left of a formula")
  spoilt <- suppressWarnings(Surv(c(1, 5, 2, 3), c(2, 4, 3, NA), type = "interval2"))
  expect_caution(ifr_fit(spoilt ~ 1), "has a time but is missing in row 2")
})

test_that("intervals in cbind() get the right call as their hint", {
  d <- data.frame(left = c(0, 2, 5, 3), right = c(4, 6, 9, 8), arm = c("a", "b"), dose = 0:1)
  hint <- "Surv\\(left, right, type = \"interval2\"\\) ~"
  expect_refusal(ifr_fit(cbind(left, right) ~ arm, d), paste(hint, "arm"))
  expect_refusal(ifr_fit(cbind(left, right) ~ dose, d), hint)
  expect_refusal(ifr_fit(cbind(left, right) ~ 1, d), hint)
  expect_refusal(ifr_fit(cbind(c(1, 2, 3), c(2, Inf, 4)) ~ c(7, 8, 9)), "ends of intervals")
  expect_s3_class(quiet_fit(cbind(left, right) ~ c(1, 2, 4, 3), d), "ifr_fit")
})

test_that("times keep their units, and an entry is put into them", {
  d <- data.frame(exit = c(3, 5, 6, 9, 12), died = c(1, 1, 0, 1, 0), entry = c(0, 1, 2, 0, 4))
  plain <- ifr_fit(Surv(entry, exit, died) ~ 1, d)
  expect_identical(predict(plain, data.frame(exit = 4)), predict(plain, data.frame(time = 4)))
  expect_refusal(
    ifr_fit(Surv(exit, died) ~ 1, d, entry = as.difftime(entry, units = "days")), "had no units"
  )
  d$exit <- as.difftime(d$exit, units = "weeks")
  d$entry <- as.difftime(7 * d$entry, units = "days")
  fits <- list(
    ifr_fit(Surv(entry, exit, died) ~ 1, d), ifr_fit(Surv(exit, died) ~ 1, d, entry = entry)
  )
  for (fit in fits) expect_equal(predict(fit, as.difftime(28, units = "days")), predict(plain, 4))
})

test_that("a ready-made Surv may be empty, or hold integers", {
  times <- survival::Surv(1:30, c(NA, rep(1, 29)))
  expect_refusal(ifr_fit(times[0] ~ 1), "no rows")
  storage.mode(times) <- "integer"
  expect_identical(nobs(quiet_fit(times ~ 1)), 29L)
})
