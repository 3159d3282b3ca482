penalised_fit <- function(...) parts_fit(method = "penalised", ...)
# Made-up tanks, three a dose.
tanks <- data.frame(dose = rep(c(1, 2, 4), each = 3), dead = c(1, 9, 4, 6, 17, 11, 12, 19, 15))
tank_formula <- cbind(dead, 20 - dead) ~ dose

test_that("settings that do not go together are refused with the reason", {
  expect_bad_argument(parts_fit(method = "bayes"), "`method` must be one of")
  expect_bad_argument(penalised_fit(shape = "ifra"), "no penalised fit.*\"igfr\"")
  expect_bad_argument(penalised_fit(interpolation = "linear"), "whole curve")
  expect_bad_argument(parts_fit(plateau = TRUE), "needs the penalised fit")
  expect_bad_argument(parts_fit(specificity = 0.9), "needs the penalised fit")
  expect_bad_argument(penalised_fit(sensitivity = 90), "at most 1")
  expect_bad_argument(penalised_fit(sensitivity = 0.1, specificity = 0.05), "no better than chance")
  expect_bad_argument(penalised_fit(plateau = 0), "a share between 0 and 1")
  expect_bad_argument(penalised_fit(plateau = TRUE, support = c(0, 20)), "no upper end")
  expect_bad_argument(penalised_fit(plateau = 0.2, background = 0.3), "above the `background`")
  expect_bad_argument(parts_fit(dispersion = 0.5), "at least 1, or \"estimate\"")
})

test_that("the signature of ifr_fit() shows the table of settings, defaults and all", {
  shown <- lapply(formals(ifr_fit.default)[3 + seq_along(setting_table)], eval)
  expect_identical(shown, default_arguments)
  expect_identical(settings_of(parts_fit()), replace(shown, "support", list(c(0, Inf))))
})

test_that("settings are matched by place and by their first letters, as any argument is", {
  counts <- data.frame(x = parts$age, y = parts$failed, n = parts$seen)
  fit <- ifr_fit(counts, "igfr", meth = "penalised")
  expect_equal(c(fit$shape, fit$method), c("igfr", "penalised"))
})

test_that("update keeps every setting, and NULL gives its default", {
  fit <- penalised_fit(background = 0.01, plateau = 0.9, sensitivity = 0.95, dispersion = 2)
  expect_identical(update(fit)$curve, fit$curve)
  plain <- update(
    fit,
    method = NULL, background = NULL, plateau = NULL, sensitivity = NULL, dispersion = NULL
  )
  expect_same_fit(plain)
  expect_identical(update(plain, method = "Penalized")$curve, penalised_fit()$curve)
})

test_that("a known background is Abbott's correction", {
  fit <- ifr_fit(c(5, 10), c(12, 22), 40, background = 0.15)
  expect_equal(predict(fit, c(0, 5, 10)), c(0.15, 0.3, 0.55), tolerance = 1e-6)
  expect_false(parts_fit(background = 0)$has_background)
})

test_that("rows with no events before a known onset change nothing", {
  early <- rbind(parts, c(0.5, 0, 20, 20))
  fit <- ifr_fit(counts_formula, early, support = c(1, Inf))
  expect_identical(fit$knots, parts_fit(support = c(1, Inf))$knots)
  expect_identical(c(fitted(fit)[[6]], residuals(fit)[[6]]), c(0, 0))
  expect_refusal(ifr_fit(counts_formula, early, support = c(3, Inf)), "support.*in row 2\\.")
})

test_that("the estimated dispersion is that of a quasi-binomial model of the replicates", {
  model <- glm(cbind(dead, 20 - dead) ~ factor(dose), quasibinomial, tanks, epsilon = 1e-12)
  fit <- ifr_fit(tank_formula, tanks, dispersion = "estimate")
  expect_equal(fit$dispersion, summary(model)$dispersion, tolerance = 1e-6)
  expect_equal(fit$dispersion_df, df.residual(model))
  expect_identical(update(fit, shape = "cfr")$dispersion_df, fit$dispersion_df)
  expect_identical(ifr_fit(c(1, 1, 2), c(3, 3, 7), 9, dispersion = "estimate")$dispersion, 1)
})

test_that("single subjects are no replicates, even when tallied", {
  expect_refusal(parts_fit(dispersion = "estimate"), "no replicates")
  expect_refusal(ifr_fit(broken ~ age, units, dispersion = "estimate"), "no replicates")
  tallied <- with(parts, data.frame(age, broken = rep(1:0, each = 5), w = c(failed, sound)))
  expect_null(replicate_dispersion(ifr_fit(broken ~ age, tallied, weights = w)$rows))
})

test_that("simulated counts have the fit's weights, test and dispersion", {
  weighted <- ifr_fit(counts_formula, parts, weights = 1:5)
  expect_equal(rowSums(simulate(weighted)$sim_1), parts$seen * 1:5)
  fit <- quiet_fit(1:3, c(9, 20, 31), 40, method = "penalised", specificity = 0.8, dispersion = 3)
  chance <- 0.2 + 0.8 * predict(fit)
  expect_equal(unname(fitted(fit)), chance)
  expect_equal(unname(residuals(fit, "response")), c(9, 20, 31) / 40 - chance)
  expect_equal(as.numeric(logLik(fit)), sum(dbinom(c(9, 20, 31), 40, chance, log = TRUE)))
  draws <- unname(as.matrix(simulate(fit, 3000, seed = 1)))
  expect_equal(rowMeans(draws), 40 * chance, tolerance = 0.02)
  expect_equal(apply(draws, 1, var), 3 * 40 * chance * (1 - chance), tolerance = 0.06)
})

test_that("false positives at the lower end need no background", {
  tested <- function(first, ...) {
    ifr_fit(0:2, c(first, 30, 70), 100, method = "penalised", specificity = 0.95, ...)
  }
  expect_identical(tested(5)$background, 0)
  expect_identical(tested(5, background = FALSE)$background, 0)
  expect_gt(tested(20)$background, 0.1)
  expect_identical(nrow(compare_shapes(tested(5, background = FALSE), c("cfr", "ifr"))), 2L)
})

test_that("a design is judged by the method, the test and the dispersion that it will have", {
  design <- data.frame(x = 1:5 / 3, n = 400)
  error <- function(design, ...) {
    withr::local_seed(1)
    evaluate_design(design, \(x) pweibull(x, 2), runs = 20, ...)$error_knots
  }
  expect_lt(mean(error(design, method = "penalised")), mean(error(design)))
  expect_lt(mean(error(design, method = "penalised", sensitivity = 0.8, specificity = 0.8)), 0.08)
  expect_identical(error(design, dispersion = 4), error(transform(design, n = 100)))
  expect_bad_argument(error(design, dispersion = "estimate"), "only planned")
})

test_that("a plateau is found however low it is", {
  x <- c(1, 2, 4, 8, 12, 18, 24)
  for (plateau in c(1e-5, 0.002, 0.05)) {
    n <- 200 / plateau
    expect_no_warning(
      fit <- ifr_fit(x, round(200 * pweibull(x, 1.5, 6)), n, method = "penalised", plateau = TRUE)
    )
    expect_near(fit$plateau, plateau, 0.03)
  }
})

test_that("the estimate fits the data where a background or a plateau trades against the curve", {
  bought <- c(765, 541, 322, 105)
  for (background in c(TRUE, FALSE)) {
    fit <- quiet_fit(c(9, 19, 29, 49), 20000 - bought, 20000,
      shape = "igfr", method = "penalised", background = background
    )
    expect_lt(deviance(fit), 2)
  }
  fit <- quiet_fit(c(0, 2^(0:5)), c(1992, 2038, 2040, 1965, 2000, 2371, 2794), 5000,
    shape = "igfr", method = "penalised", plateau = TRUE
  )
  expect_lt(deviance(fit), 8)
})

test_that("thresholds that lie close together do not send the fit to its ceiling", {
  fit <- ifr_fit(c(60, 62, 64), c(323, 334, 354), 500, method = "penalised", sensitivity = 0.85)
  expect_near(predict(fit, 62), 337 / 500 / 0.85, 0.02)
  fit <- ifr_fit(c(120, 125), c(2284, 2456), 4346, method = "penalised", plateau = 0.6)
  expect_lt(deviance(fit), 2)
})
