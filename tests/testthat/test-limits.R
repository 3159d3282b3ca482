test_that("at a single knot the band is Clopper and Pearson's interval", {
  band <- predict(ifr_fit(2, 12, 40), 2, interval = "simultaneous", level = 0.9)
  expect_equal(c(band$lower, band$upper), c(binom.test(12, 40, conf.level = 0.9)$conf.int))
})

test_that("with large counts the pointwise interval is the profile interval of a glm", {
  fit <- ifr_fit(1:3, c(2600, 4500, 5900), 1e4, shape = "cfr")
  model <- glm(cbind(y, n - y) ~ offset(log(x)), binomial("cloglog"), fit$knots)
  limits <- predict(fit, 1, "cumhaz", "pointwise")
  z <- (log(c(limits$lower, limits$upper)) - coef(model)) / sqrt(c(vcov(model)))
  expect_true(all(abs(z) > 1.94 & abs(z) < 2.2))
})

test_that("the band covers the whole curve", {
  set.seed(1)
  at <- 1:60 / 10
  for (design in list(data.frame(x = 1:4, n = 30), data.frame(x = 1:80 / 20, n = 1))) {
    covered <- replicate(100, {
      band <- suppressWarnings(
        predict(ifr_fit(simulate_counts(design, pexp)), at, interval = "simultaneous")
      )
      all(band$lower <= pexp(at) & pexp(at) <= band$upper)
    })
    expect_gte(mean(covered), 0.95)
  }
})

test_that("limits hold the estimate, stay in range, and widen with the level", {
  at <- c(-1, 0, 1, 4, 7, 10, 30, Inf)
  for (shape in all_shapes) {
    for (interval in c("simultaneous", "pointwise")) {
      fit <- parts_fit(shape = shape)
      narrow <- suppressWarnings(predict(fit, at, interval = interval, level = 0.9))
      wide <- suppressWarnings(predict(fit, at, interval = interval, level = 0.9999))
      ordered <- cbind(0, wide$lower, narrow$lower, narrow$estimate, narrow$upper, wide$upper, 1)
      expect_false(any(apply(ordered, 1, is.unsorted)))
    }
  }
})

test_that("types, quantiles and missing values follow from the limits of the cdf", {
  fit <- parts_fit()
  for (interval in c("simultaneous", "pointwise")) {
    cdf <- predict(fit, c(7, NA, 3), interval = interval)
    expect_identical(is.na(cdf$lower), c(FALSE, TRUE, FALSE))
    expect_equal(predict(fit, cdf$x, "survival", interval)$lower, 1 - cdf$upper)
    expect_equal(predict(fit, cdf$x, "cumhaz", interval)$upper, -log(1 - cdf$upper))
    expect_equal(quantile(fit, cdf$upper[1], interval)$lower, 7, tolerance = 0.01)
    expect_identical(nrow(predict(fit, numeric(), interval = interval)), 0L)
    unbounded <- quantile(flat_fit(shape = "monotone"), c(0.1, 0.9), interval)
    expect_identical(c(unbounded$lower[1], unbounded$upper[2]), c(0, Inf))
  }
})

test_that("pointwise intervals repeat, and leave the random stream alone", {
  set.seed(1)
  before <- .Random.seed
  alone <- predict(parts_fit(), 5, interval = "pointwise")
  expect_identical(.Random.seed, before)
  expect_identical(predict(parts_fit(), c(9, 5), interval = "pointwise")$upper[2], alone$upper)
})

test_that("past 100 points, pointwise limits are those of the outer neighbours", {
  fit <- ifr_fit(1:5 * 2, round(30 * pexp(1:5 / 4)), 30, shape = "cfr")
  x <- seq(1, 9, length.out = 150)
  many <- predict(fit, x, interval = "pointwise")[1:6, ]
  few <- predict(fit, x[1:6], interval = "pointwise")
  expect_true(all(many$lower <= few$lower & many$upper >= few$upper))
  expect_equal(many, few, tolerance = 0.05)
})

test_that("a rejected shape warns, and gives the band that assumes none", {
  band_of <- function(fit) predict(fit, 2, interval = "simultaneous")
  expect_caution(band <- band_of(flat_fit()), "reject the shape \"ifr\" at the 95% level", "shape")
  free <- band_of(flat_fit(shape = "monotone"))
  expect_equal(band$upper, free$upper)
  expect_caution(band_of(quiet_fit(1:2, c(90, 10), 100)), "no cdf fits", "shape")
})

test_that("intervals that do not exist are refused", {
  expect_bad_argument(
    predict(parts_fit(), 1, "hazard", "pointwise"), "no pointwise interval for the hazard"
  )
  expect_bad_argument(
    predict(parts_fit(shape = "ifra"), 1, "density", "simultaneous"), "not its slope"
  )
  expect_bad_argument(confint(parts_fit(), level = 95), "above 0 and below 1, not 95")
  expect_bad_argument(confint(parts_fit(), parm = 6), "from 1 to 5")
})

test_that("controls with no events leave a background possible, unless it is ruled out", {
  assay <- data.frame(x = 0:3, y = c(0, 30, 70, 130), n = c(10, 200, 200, 200))
  for (interval in c("simultaneous", "pointwise")) {
    upper <- function(...) predict(ifr_fit(assay, ...), 0, interval = interval)$upper
    expect_gt(upper(), 0.1)
    expect_equal(upper(), upper(background = TRUE))
    expect_identical(upper(background = FALSE), 0)
  }
})

test_that("a poor fit is flagged wherever its shape is relied on", {
  expect_caution(confint(flat_fit(), 1), "contradict the shape", "shape")
  expect_caution(effective_dose(flat_fit(), interval = "pointwise"), "too narrow", "shape")
  expect_match(printed(flat_fit()), "Poor fit")
  expect_match(printed(optimal_price(flat_fit())), "Poor fit")
})

test_that("penalised limits warn where the data leave the whole rise between two thresholds", {
  separated <- ifr_fit(1:6, rep(c(0, 20), each = 3), 20, method = "penalised")
  expect_caution(median(separated, interval = "pointwise"), "from 3 to 4.*too narrow", "result")
  expect_silent(median(parts_fit(method = "penalised"), interval = "pointwise"))
})

test_that("a falling hazard may put a low quantile at the very start of the first interval", {
  skip_if_not_installed("survival")
  visits <- data.frame(left = 0:3, right = c(1:3, Inf), count = c(22, 9, 7, 22))
  formula <- survival::Surv(left, right, type = "interval2") ~ 1
  fit <- ifr_fit(formula, visits, weights = count, shape = "dfr")
  expect_gt(predict(fit, 1e-4, interval = "pointwise")$upper, 0.1)
  expect_lt(quantile(fit, 0.1, interval = "pointwise")$lower, 1e-4)
})
