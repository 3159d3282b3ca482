test_that("replicates that disagree warn with the dispersion of a glm, unless it is allowed for", {
  x <- rep(1:3, each = 3)
  y <- c(2, 15, 6, 12, 30, 20, 45, 28, 38)
  expected <- summary(glm(cbind(y, 50 - y) ~ factor(x), quasibinomial))$dispersion
  expect_caution(ifr_fit(x, y, 50), paste("vary", signif(expected, 2), "times"), "dispersion")
  expect_silent(ifr_fit(x, y, 50, dispersion = "estimate"))
  expect_silent(ifr_fit(x, y, 50, dispersion = 6))
  expect_silent(ifr_fit(x, c(6, 9, 8, 19, 22, 21, 39, 35, 37), 50))
})

test_that("a gross misfit warns, and names shapes that fit", {
  x <- 1:12
  y <- round(500 * pweibull(x, 0.5, 6))
  for (method in c("mle", "penalised")) {
    expect_caution(
      fit <- ifr_fit(x, y, 500, method = method), "contradict the shape \"ifr\".*Try \"dfr\"",
      "shape"
    )
    expect_length(grep("Poor fit", capture.output(fit)), 1)
    expect_silent(compare_shapes(fit))
  }
  expect_silent(ifr_fit(x, y, 500, shape = "dfr"))
})

test_that("of shapes that are as wide, the one that fits best is named first", {
  x <- 1:40
  y <- round(100 * -expm1(-2.5 * pgamma(x, 2, scale = 5)))
  expect_caution(ifr_fit(x, y, 100), "Try (\"dfr\", )?\"unimodal\"", "shape")
})

test_that("a hazard that jumps is no fault of a penalised fit's shape", {
  x <- 1:30 / 5
  y <- round(1e7 * -expm1(-0.1 * x - pmax(x - 3.1, 0)))
  expect_silent(fit <- ifr_fit(x, y, 1e7, method = "penalised"))
  expect_false(summary(fit)$lack_of_fit$poor)
})

test_that("sound data seldom warns", {
  set.seed(1)
  warns <- function(x, n) {
    fit <- tryCatch(ifr_fit(x, rbinom(length(x), n, pexp(x)), n), ifrfit_warning = identity)
    inherits(fit, "warning")
  }
  expect_lte(sum(replicate(100, warns(rep(1:5 / 2, 3), 30) + warns(1:200 / 80, 1))), 4)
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

test_that("a gross misfit of censored rows warns from the fit", {
  skip_if_not_installed("survival")
  relapses <- survival::colon[survival::colon$etype == 1, ]
  relapse_fit <- function(...) ifr_fit(survival::Surv(time, status) ~ 1, relapses, ...)
  expect_caution(fit <- relapse_fit(), "contradict the shape \"ifr\"", "shape")
  expect_length(grep("Poor fit", capture.output(fit)), 1)
  expect_caution(relapse_fit(method = "penalised"), "Try .*\"unimodal\"", "shape")
  expect_silent(relapse_fit(method = "penalised", shape = "unimodal"))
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
