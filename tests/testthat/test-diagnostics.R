test_that("replicates that disagree warn with the dispersion of a glm, unless it is allowed for", {
  x <- rep(1:3, each = 3)
  y <- c(2, 15, 6, 12, 30, 20, 45, 28, 38)
  expected <- summary(glm(cbind(y, 50 - y) ~ factor(x), quasibinomial))$dispersion
  expect_caution(ifr_fit(x, y, 50), paste("vary", signif(expected, 2), "times"), "dispersion")
  expect_silent(ifr_fit(x, y, 50, dispersion = "estimate"))
  expect_silent(ifr_fit(x, y, 50, dispersion = 6))
  expect_silent(ifr_fit(x, c(6, 9, 8, 19, 22, 21, 39, 35, 37), 50))
})

test_that("a plateau that the data do not reach is not identified", {
  plateau_fit <- function(x, plateau = TRUE) {
    ifr_fit(x, round(70 * pgamma(x, 4, 0.4)), 100, method = "penalised", plateau = plateau)
  }
  expect_caution(plateau_fit(1:16 / 2), "stop at 8, before the curve levels off")
  expect_silent(plateau_fit(1:16 / 2, 0.7))
  expect_silent(plateau_fit(1:20 * 2))
})

test_that("shares that the stated test could not give warn", {
  tested <- function(y, ...) ifr_fit(1:4, y, 200, method = "penalised", ...)
  caught <- function(code) one_line(capture_warnings(code))
  expect_match(
    caught(tested(c(20, 90, 160, 198), sensitivity = 0.9)),
    "positives at 4 is higher than a test of sensitivity 0.9 could give"
  )
  expect_match(
    caught(tested(c(1, 50, 120, 180), specificity = 0.9)), "at 1 is lower.*specificity is higher"
  )
  expect_silent(tested(c(20, 90, 160, 182), sensitivity = 0.9))
})

test_that("a penalised background with no controls is said to rest on the curve", {
  expect_caution(parts_fit(background = TRUE, method = "penalised"), "rests on the smoothness")
})

test_that("censored rows with no events, or with a late start, say so", {
  skip_if_not_installed("survival")
  expect_caution(ifr_fit(survival::Surv(1:5, rep(0, 5)) ~ 1), "no events")
  late <- function(entry) {
    exit <- entry + qexp(ppoints(20))
    ifr_fit(survival::Surv(rep(entry, 20), exit, rep(1, 20)) ~ 1, shape = "cfr")
  }
  expect_caution(late(1), "Nobody was at risk below 1, so the mass of 64%")
  expect_silent(slight <- late(0.1))
  expect_match(printed(slight), "20 exact times; 20 with delayed entry.*at risk below 0.1")
  expect_identical(effective_dose(slight, c(0.05, 0.5))$extrapolated, c(TRUE, FALSE))
  parted <- quiet_fit(survival::Surv(c(0, 0, 5, 5), c(2, 3, 7, 9), rep(1, 4)) ~ 1)
  expect_match(printed(parted), "nobody is at risk from 3 until the next entry, at 5")
})

test_that("exact times on a coarse grid warn, unless they are given as intervals", {
  skip_if_not_installed("survival")
  years <- data.frame(year = ceiling(qweibull(ppoints(300), 1.5, 3)), arm = 0:1)
  exact <- survival::Surv(year) ~ 1
  expect_caution(ifr_fit(exact, years), "300 exact times take only 11 values")
  expect_caution(ifr_reg(survival::Surv(year) ~ arm, years), "look rounded")
  expect_silent(ifr_fit(exact, years, shape = "monotone"))
  expect_silent(ifr_fit(survival::Surv(year - 1, year, type = "interval2") ~ 1, years))
  expect_silent(ifr_fit(survival::Surv(time, cens) ~ treat, MASS::gehan))
})

test_that("a penalised fit at one threshold says that its slope is a guess", {
  skip_if_not_installed("survival")
  penalised <- function(...) ifr_fit(..., method = "penalised")
  expect_caution(penalised(5, 30, 100), "lie at 5, so the slope")
  expect_caution(penalised(c(0, 5), c(0, 30), 100), "lie at 5, so the slope")
  expect_caution(penalised(survival::Surv(rep(8, 50), 1:50 == 1) ~ 1), "lie at 8, so the slope")
  expect_silent(penalised(5, 30, 100, shape = "cfr"))
  expect_silent(penalised(c(5, 10), c(30, 70), 100))
})

test_that("total kill is told apart from the controls", {
  expect_caution(ifr_fit(0:2, c(0, 10, 10), 10), "had the event, bar the controls")
})

test_that("the limits of a mean warn if most of the mass lies below the data", {
  fit <- ifr_fit(c(10, 12, 14), c(70, 88, 97), 100, method = "penalised")
  expect_caution(mean(fit, interval = "pointwise"), "of the mass lies below 10", "result")
  expect_no_warning(mean(fit, interval = "pointwise", given = 10))
})
