test_that("a constant hazard agrees with its glm in every method", {
  parts$w <- c(1, 2, 0, 1, 3)
  cases <- list(
    list(cbind(failed, sound) ~ age, data = parts),
    list(cbind(failed, sound) ~ age, data = parts, weights = quote(w)),
    list(failed / seen ~ age, data = parts, weights = quote(seen)),
    list(broken ~ age, data = units[-3, ])
  )
  for (case in cases) {
    fit <- whatever_shape(do.call(ifr_fit, c(case, shape = "cfr")))
    case[[1]][[3]] <- quote(offset(log(age)))
    model <- do.call(glm, c(case, list(family = binomial("cloglog"), epsilon = 1e-14)))
    for (method in c(fitted, residuals, deviance, nobs, df.residual, AIC, weights)) {
      expect_equal(method(fit), method(model), tolerance = 1e-6)
    }
    for (type in c("pearson", "response")) {
      expect_equal(residuals(fit, type), residuals(model, type), tolerance = 1e-6)
    }
  }
})

test_that("simulate draws in the form of the response, and respects the seed", {
  set.seed(1)
  before <- .Random.seed
  draws <- simulate(parts_fit(), 400, seed = 2)
  expect_identical(.Random.seed, before)
  expect_identical(draws, simulate(parts_fit(), 400, seed = 2))
  expect_equal(rowSums(draws$sim_1), parts$seen)
  shares <- rowMeans(sapply(draws, \(draw) draw[, 1])) / parts$seen
  expect_lt(max(abs(shares - fitted(parts_fit()))), 0.02)
  expect_identical(
    levels(simulate(ifr_fit(state ~ age, units, event = "broken"))$sim_1), c("sound", "broken")
  )
  expect_setequal(simulate(ifr_fit(broken ~ age, units))$sim_1, 0:1)
  expect_length(simulate(flat_fit())$sim_1, 4)
})

test_that("update changes settings without the data, and anything else with it", {
  gone <- local({
    copy <- parts
    ifr_fit(counts_formula, copy)
  })
  expect_equal(update(gone, shape = "igfr")$knots, parts_fit(shape = "igfr")$knots)
  fit <- ifr_fit(cbind(failed, sound) ~ age, sites, shape = "ifra")
  expect_identical(update(fit, subset = site == "north")$knots, parts_fit(shape = "ifra")$knots)
  expect_identical(update(fit, . ~ . | site)$north$knots, parts_fit(shape = "ifra")$knots)
  expect_identical(update(update(fit, shape = "igfr"), data = parts)$shape, "igfr")
  expect_identical(update(fit, shape = "nbu", evaluate = FALSE)$shape, "nbu")
  expect_identical(update(site_fits(), shape = "igfr")$south$shape, "igfr")
  grouped <- ifr_fit(cbind(failed, sound) ~ age | site, sites)
  expect_equal(formula(update(grouped, . ~ sqrt(.))), cbind(failed, sound) ~ sqrt(age) | site)
  expect_named(update(grouped, . ~ . | toupper(.)), c("NORTH", "SOUTH"))
  expect_equal(formula(fit), cbind(failed, sound) ~ age)
})

test_that("a call that is left for others to evaluate warns if its data have changed", {
  rows <- parts
  fit <- ifr_fit(cbind(failed, sound) ~ age, rows)
  expect_silent(update(fit, . ~ log(age), evaluate = FALSE))
  rows$failed <- rev(rows$failed)
  expect_caution(update(fit, . ~ log(age), evaluate = FALSE), "will use what it finds")
})

test_that("update refuses what it cannot do", {
  expect_bad_argument(update(parts_fit(), . ~ ., "dfr"), "needs a name")
  expect_bad_argument(update(parts_fit(), "dfr"), "must be a formula")
  expect_bad_argument(update(flat_fit(), . ~ log(.)), "made from vectors")
  expect_bad_argument(update(site_fits()$north, subset = age > 2), "cannot be repeated")
})

test_that("tidiers give broom's columns", {
  fit <- parts_fit()
  expect_equal(tidy(fit)$estimate, unname(coef(fit)))
  limits <- tidy(fit, conf.int = TRUE, conf.level = 0.8)[c("conf.low", "conf.high")]
  expect_equal(as.matrix(limits), confint(fit, level = 0.8), ignore_attr = TRUE)
  expect_equal(glance(fit)[c("AIC", "nobs")], data.frame(AIC = AIC(fit), nobs = 5L))
  expect_named(augment(fit), c("age", "y", "n", ".fitted", ".resid"))
  expect_equal(augment(fit, newdata = data.frame(age = 3))$.fitted, predict(fit, 3))
  some <- ifr_fit(counts_formula, parts, subset = age > 2)
  expect_equal(augment(some, parts)$.resid, append(unname(residuals(some)), NA, 1))
  expect_refusal(augment(fit, transform(parts, age = rev(age))), "does not hold the rows")
  expect_bad_argument(augment(fit, 3), "`data` must be a data frame")
  expect_bad_argument(augment(fit, newdata = 3), "`newdata` must be a data frame")
})

test_that("a covariance is refused with the way to limits", {
  expect_bad_argument(vcov(parts_fit()), "confint")
  expect_bad_argument(vcov(site_fits()), "confint")
})

test_that("update() refuses a fit of the top level whose data is gone", {
  rlang::local_bindings(gone = data.frame(x = 1:3, y = c(2, 5, 8)), .env = globalenv())
  fit <- evalq(ifrfit::ifr_fit(cbind(y, 10 - y) ~ x, gone), globalenv())
  rm("gone", envir = globalenv())
  expect_refusal(update(fit, subset = x > 1), "is gone")
})
