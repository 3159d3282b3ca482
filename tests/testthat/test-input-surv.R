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
