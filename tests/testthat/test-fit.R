test_that("counts that already have the shape are reproduced", {
  fit <- ifr_fit(c(9, 3, 6), c(35, 2, 13), 50)
  expect_equal(
    fit$knots, data.frame(x = 1:3 * 3, y = c(2, 13, 35), n = 50, cdf = c(2, 13, 35) / 50)
  )
  expect_true(fit$solver$converged)
  expect_lt(fit$solver$gap, 1e-9)
  expect_identical(
    fit[c("shape", "support", "background")],
    list(shape = "ifr", support = c(0, Inf), background = 0)
  )
})

test_that("the ifr fit matches a general optimiser on the hazard increments", {
  sorted <- parts[order(parts$age), ]
  cdf <- function(increments) 1 - exp(-cumsum(cumsum(increments) * 2))
  loss <- function(increments) -sum(dbinom(sorted$failed, sorted$seen, cdf(increments), log = TRUE))
  control <- list(factr = 10, ndeps = rep(1e-7, 5))
  best <- optim(
    rep(0.02, 5), loss, method = "L-BFGS-B", lower = c(1e-6, 0, 0, 0, 0), control = control
  )
  expect_equal(parts_fit()$knots$cdf, cdf(best$par), tolerance = 1e-5)
  expect_equal(parts_fit()$df, sum(best$par > 1e-6))
})

test_that("the monotone fit is isotonic regression", {
  set.seed(1)
  x <- sort(runif(600))
  y <- rbinom(600, 1, x)
  expect_equal(ifr_fit(x, y, shape = "monotone")$knots$cdf, isoreg(x, y)$yf, tolerance = 1e-7)
})

test_that("no shape depends on the unit of x, or on where the support starts", {
  at <- c(1, 5, 9, 14)
  for (shape in all_shapes) {
    expected <- predict(parts_fit(shape = shape), at)
    for (unit in c(1e-30, 7, 1e30)) {
      fit <- quiet_fit(parts$age * unit, parts$failed, parts$seen, shape = shape)
      expect_equal(predict(fit, at * unit), expected, tolerance = 1e-6)
    }
    if (shape == "igfr") next
    moved <- quiet_fit(parts$age - 50, parts$failed, parts$seen, shape, c(-50, Inf))
    expect_equal(predict(moved, at - 50), expected, tolerance = 1e-6)
  }
})

test_that("events at the lower end turn the background on", {
  for (shape in all_shapes) {
    fit <- noise_free(0:4, \(x) 0.2 + 0.8 * pexp(x, 0.4), shape = shape)
    expect_equal(fit$background, 0.2, tolerance = 1e-5)
    expect_equal(predict(fit, c(-1, 0)), c(0, 0.2), tolerance = 1e-5)
  }
  expect_false(ifr_fit(0:2, c(0, 3, 6), 10)$has_background)
})

test_that("negative thresholds open the support, and igfr is ifr on the log scale", {
  on_logs <- ifr_fit(cbind(failed, sound) ~ log(age / 5), parts)
  expect_identical(on_logs$support, c(-Inf, Inf))
  at <- c(0.1, 3, 7, 30)
  expect_equal(predict(on_logs, log(at / 5)), predict(parts_fit(shape = "igfr"), at))
})

test_that("a threshold that misses an end of the support by rounding is on it", {
  expect_identical(ifr_fit(c(0.3 - 0.1 - 0.2, 1, 2), 1:3, 10)$support, c(0, Inf))
  expect_identical(ifr_fit(c(0.1, 0.1 + 0.2), c(2, 5), 5, support = c(0, 0.3))$knots$x[2], 0.3)
  expect_equal(nrow(ifr_fit(c(0.1 + 0.2, 0.3, 0.5), c(1, 2, 7), 10)$knots), 2)
})

test_that("degenerate data gives a usable fit of every shape", {
  for (shape in all_shapes) {
    for (x in list(1:3, 0:2)) {
      expect_caution(none <- ifr_fit(x, c(0, 0, 0), 5, shape), "no events")
      expect_caution(all <- ifr_fit(x, c(5, 5, 5), 5, shape), "Every subject had the event")
      expect_identical(predict(none, x), c(0, 0, 0))
      expect_identical(predict(all, x), c(1, 1, 1))
      for (fit in list(none, all)) {
        expect_equal(as.numeric(logLik(fit)), 0)
        expect_false(anyNA(summary(fit)$quantiles))
      }
    }
  }
})

test_that("doubtful fits warn", {
  expect_caution(ifr_fit(cbind(sound, failed) ~ age, parts), "share of events falls")
  expect_no_warning(ifr_fit(1:4, rep(300, 4), 1000, shape = "monotone"))
  expect_caution(parts_fit(background = TRUE), "background is not identified")
  expect_caution(
    fit <- parts_fit(control = list(max_iterations = 1)), "did not converge in 1 iteration",
    "convergence"
  )
  expect_false(fit$solver$converged)
})

test_that("settings with no meaning are refused", {
  expect_bad_argument(
    parts_fit(shape = "weibull"), "`shape` must be one of \"any\", \"ifr\".*not \"weibull\""
  )
  expect_bad_argument(parts_fit(shape = "nbu", interpolation = "schumaker"), "does not keep")
  expect_bad_argument(parts_fit(shape = "dfr", tail = "cutoff"), "breaks the shape")
  expect_bad_argument(parts_fit(tail = "cutoff"), "needs a finite upper end")
  expect_bad_argument(parts_fit(support = c(5, 1)), "two numbers, the lower first")
  expect_bad_argument(parts_fit(background = 1), "a share between 0 and 1, not 1")
  expect_bad_argument(parts_fit(shape = "dfr", support = c(-Inf, Inf)), "a finite lower end")
  expect_bad_argument(parts_fit(shape = "igfr", support = c(-1, Inf)), "at least 0")
  expect_bad_argument(parts_fit(support = c(-Inf, Inf), background = TRUE), "log doses")
  expect_bad_argument(parts_fit(control = 3), "made by ifr_control")
  expect_bad_argument(ifr_control(lattice_points = 1001), "whole number.*at most 1,000")
})

test_that("an unknown argument is an error, unless other packages may have passed it", {
  fit <- parts_fit()
  expect_bad_argument(parts_fit(shpe = "dfr"), "Unknown argument: `shpe`.*`shape`")
  expect_bad_argument(ifr_fit(1, 1, 2, weights = 2), "weights")
  expect_bad_argument(ifr_control(maxit = 3), "maxit")
  methods <- c(
    predict, quantile, median, mean, summary, fitted, residuals, logLik, deviance, nobs, confint,
    simulate, augment, optimal_price, optimal_replacement, effective_dose, shape_test,
    compare_shapes, simulate_counts, error_bound
  )
  for (method in methods) expect_bad_argument(method(fit, odd = 1), "`odd`")
  for (object in list(fit, lives_model())) {
    for (method in c(tidy, glance, coef)) {
      expect_identical(method(object, effects = "fixed", na.rm = FALSE), method(object))
    }
    expect_bad_argument(tidy(object, conf_int = TRUE), "`conf_int`.*`conf.int`")
    expect_bad_argument(tidy(object, level = 0.9), "`level`.*`conf.level`")
    expect_bad_argument(glance(object, 2), "unnamed")
  }
  expect_bad_argument(vcov(lives_model(), compleet = TRUE), "`compleet`")
})

test_that("counts that the support rules out are refused with their rows", {
  expect_refusal(parts_fit(support = c(3, 9)), "`age` lies outside the support.*rows 2 and 3")
  expect_refusal(parts_fit(support = c(0, 10)), "no event at the upper end.*row 3")
  expect_refusal(
    parts_fit(support = c(2, Inf), background = FALSE), "row 2, but `background` is off"
  )
  expect_refusal(ifr_fit(0, 1, 5), "no trials above the lower end")
  expect_refusal(ifr_fit(1:2, c(0, 0), 0), "no trials")
})

test_that("input past a limit is refused", {
  expect_refusal(ifr_fit(1:2e8, 0), "200,000,000 rows", "limit")
  expect_refusal(ifr_fit(1:2, 1:2, 1e15), "more than 1e15 trials", "limit")
  expect_refusal(ifr_fit(c(-1e308, 1e308), 0:1), "overflows", "limit")
  expect_refusal(
    parts_fit(interpolation = "grid", control = list(grid_points = 1e6)),
    "6,000,000 points", "limit"
  )
})

test_that("R's time limit stops compiled code, and the package works afterwards", {
  skip_on_cran()
  fit <- quiet_fit(sqrt(1:2000), rep(0:1, 1000), shape = "nbu")
  task <- list(runs = 1e6, seed = 1)
  on.exit(setTimeLimit())
  expect_error(class = "simpleError", regexp = "time limit", {
    setTimeLimit(elapsed = 0.2, transient = TRUE)
    core_simulate_evidence(task, fit$knots, fit, "monotone", 0)
  })
  expect_error(class = "simpleError", regexp = "time limit", {
    setTimeLimit(elapsed = 0.2, transient = TRUE)
    core_draw(fit$knots, replace(fit, "shape", "ifr"), rep(1, 1e6))
  })
  setTimeLimit()
  expect_true(parts_fit()$solver$converged)
})
