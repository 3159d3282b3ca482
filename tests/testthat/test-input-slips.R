test_that("a fit to a logarithm does not depend on the unit of dose", {
  ln <- function(dose) log(dose)
  at <- data.frame(age = c(0.5, 3, 12))
  for (unit in c(1e-3, 1 / 2, 30)) {
    for (formula in c(broken ~ log(age * unit), broken ~ ln(age * unit))) {
      expect_equal(predict(ifr_fit(formula, units), at), predict(parts_fit(shape = "igfr"), at$age))
    }
  }
  expect_identical(quiet_fit(survival::Surv(log(2:5)) ~ 1)$support[1], -Inf)
  expect_bad_argument(ifr_fit(broken ~ log(age), units, shape = "dfr"), "logarithm has no such end")
})

test_that("a shifted logarithm keeps its controls", {
  d <- cbind(rbind(parts, c(0, 1, 50, 49)), mass = 1:6)
  for (shift in c(0.01, 1, 3)) {
    fit <- ifr_fit(cbind(failed, sound) ~ log10(age + shift), d)
    expect_identical(fit$support[1], log10(shift))
    expect_gt(fit$background, 0.01)
  }
  expect_identical(quiet_fit(cbind(failed, sound) ~ log(age / mass + 2), d)$support[1], log(2))
  expect_identical(ifr_fit(cbind(d$failed, d$sound) ~ log(d$age + 2))$support[1], log(2))
})

test_that("trials given twice, and totals given for survivors, are warnings", {
  expect_caution(
    ifr_fit(counts_formula, parts, weights = seen, shape = "monotone"), "equal the trials"
  )
  slip <- function(formula) ifr_fit(formula, parts, shape = "monotone")
  expect_caution(slip(cbind(failed, seen) ~ age), "cbind\\(failed, seen - failed\\)")
  expect_caution(slip(cbind(failed, rep(40, 5)) ~ age), "looks like the totals")
  expect_caution(slip(cbind(c(2, 9, 20, 31), c(25, 22, 20, 31)) ~ c(1, 2, 3, 4)), "the totals")
  y <- c(1, 3, 4)
  n <- 10 - y
  expect_no_warning(ifr_fit(cbind(y, n) ~ c(1, 2, 3)))
})
