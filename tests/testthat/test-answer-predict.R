test_that("every type and summary has its closed form for a constant hazard", {
  fit <- noise_free(1:3, \(x) pexp(x, 0.4), shape = "cfr")
  x <- c(2.5, -1, NA, 0, 40)
  expect_equal(predict(fit, x), pexp(x, 0.4))
  expect_equal(predict(fit, x, "survival"), pexp(x, 0.4, lower.tail = FALSE))
  expect_equal(predict(fit, x, "density"), dexp(x, 0.4))
  expect_equal(predict(fit, x, "hazard"), 0.4 * (x >= 0))
  expect_equal(predict(fit, x, "cumhaz"), 0.4 * pmax(x, 0))
  expect_equal(
    quantile(fit, c(0, 0.1, NA, 1)), c(`0%` = 0, `10%` = qexp(0.1, 0.4), NA, `100%` = Inf)
  )
  expect_equal(median(fit), c(`50%` = log(2) / 0.4))
  expect_caution(means <- mean(fit, limit = c(-1, 2, Inf)), "past the data", "tail")
  expect_equal(means, c(-1, pexp(2, 0.4) / 0.4, 2.5))
})

test_that("every shape and interpolation is a distribution out to its ends", {
  for (shape in all_shapes) {
    for (interpolation in c("smooth", "linear", "grid")) {
      for (upper in c(15, Inf)) {
        fit <- parts_fit(shape = shape, interpolation = interpolation, support = c(0, upper))
        expect_equal(predict(fit, c(-Inf, 0, fit$knots$x, upper)), c(0, 0, fit$knots$cdf, 1))
        p <- c(0.02, 0.4, 0.75)
        expect_true(all(predict(fit, quantile(fit, p)) >= p - 1e-12))
        expect_true(all(predict(fit, quantile(fit, p) - 1e-6) < p))
      }
    }
  }
})

test_that("a quantile at the height of a step is where the step starts", {
  fit <- ifr_fit(1:9, 1:9, 10, "monotone", interpolation = "grid")
  expect_equal(unname(quantile(fit, 1:9 / 10)), 1:9)
  expect_equal(unname(quantile(fit, fit$knots$cdf)), 1:9)
  expect_identical(quantile(fit, 0.95)[[1]], Inf)
})

test_that("the paper's estimator leaps to 1 past the last knot", {
  fit <- ifr_fit(1:3 * 3, c(2, 13, 35), 50, "ifr", c(0, 12), "linear", "cutoff")
  expect_equal(predict(fit, c(1.5, 10.5), "cumhaz"), c(-log(0.96) / 2, (50 - log(0.3)) / 2))
})

test_that("print and summary say what is unusual about a fit", {
  expect_match(printed(parts_fit()), "increasing failure rate.*Event: failed \\(no event: sound\\)")
  expect_match(printed(ifr_fit(state ~ age, units, event = "broken")), "state is \"broken\"")
  expect_match(printed(flat_fit(shape = "dfr")), "never reaches 1: it levels off at 30%")
  expect_match(printed(flat_fit(shape = "dfr", support = c(0, 9))), "70% sits at the upper end, 9")
  expect_match(printed(summary(flat_fit(shape = "igfr"))), "30% lies below the first threshold")
  expect_match(printed(ifr_fit(sqrt(1:3), 1:3, 5, "nwu")), "approximate")
  expect_match(printed(ifr_fit(0:2, 1:3, 10)), "Background: a mass of")
  expect_match(printed(summary(flat_fit())), "Poor fit.*update.*assume none")
  expect_match(printed(ifr_fit(1:3, c(2, 5, 5), 5)), "From 2 on, every subject had the event")
  expect_no_match(printed(summary(parts_fit())), "\\*")
  falling <- ifr_fit(1:4, c(100, 500, 300, 800), 1000, shape = "monotone")
  expect_match(printed(summary(falling)), "Poor fit: the shares fall in places")
  expect_no_match(printed(summary(falling)), "shape_test")
  endless <- flat_fit(shape = "monotone", support = c(-Inf, Inf))
  expect_match(printed(summary(endless)), "Mean: none, as mass is left at both infinite ends")
  expect_match(printed(summary(ifr_fit(1, 3, 10))), "Mean: [0-9.]+ \\(.*\\); 70% of the mass")
  expect_no_match(printed(summary(ifr_fit(1:2, c(3, 10), 10))), "of the mass is past")
})

test_that("questions with no answer say so", {
  expect_caution(predict(parts_fit(interpolation = "grid"), 1, "hazard"), "step function", "result")
  both_ends <- flat_fit(support = c(-Inf, Inf))
  expect_caution(expect_identical(mean(both_ends), NA_real_), "does not exist", "result")
  expect_identical(mean(both_ends, limit = 2), -Inf)
  expect_bad_argument(quantile(parts_fit(), 50), "probabilities from 0 to 1")
  expect_bad_argument(mean(parts_fit(), limit = "a"), "`limit` must be a number")
  expect_refusal(predict(parts_fit(), "5"), "`newdata` holds text")
})
