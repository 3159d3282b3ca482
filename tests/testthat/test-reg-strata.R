skip_if_not_installed("survival")
strata <- survival::strata

# Simulated lifetimes whose baselines cross: Weibull shapes of 1.2 and 4.
plants <- withr::with_seed(4, {
  plants <- data.frame(site = rep(c("a", "b"), each = 250), z = rnorm(500), unit = 1:50)
  plants$z <- plants$z + (plants$site == "b")
  life <- 5 * (rexp(500) / exp(0.6 * plants$z))^ifelse(plants$site == "a", 1 / 1.2, 1 / 4)
  cbind(plants, time = pmin(life, 7), failed = life <= 7, w = runif(500, 1, 3))
})
by_site <- survival::Surv(time, failed) ~ z + strata(site)
cox <- survival::coxph(by_site, plants)
models <- lapply(c(mle = "mle", penalised = "penalised"), function(method) {
  ifr_reg(by_site, plants, shape = "any", method = method)
})
sites <- data.frame(z = 0.5, site = c("a", "b"))

test_that("a stratified model is a stratified Cox model", {
  peer <- summary(survival::survfit(cox, sites), 4)
  for (model in models) {
    expect_equal(coef(model), coef(cox), tolerance = 0.03)
    expect_near(vcov(model), vcov(cox), 0.06)
    found <- predict(ifr_curves(model, sites), 4, "survival", interval = "pointwise")
    expect_equal(found$estimate, peer$surv, tolerance = 0.08)
    expect_near(found$upper - found$lower, peer$upper - peer$lower, 0.3)
    expect_equal(c(predict(model, sites, "survival", times = 4)), found$estimate)
    expect_gt(cor(residuals(model), residuals(cox)), 0.99)
    expect_equal(drop1(model)$LRT[2], drop1(cox, "z", test = "Chisq")$LRT[2], tolerance = 0.03)
    parts <- c("concordance", "var")
    expect_equal(survival::concordance(model)[parts], survival::concordance(cox)[parts])
  }
})

test_that("with a constant hazard, strata are a factor of a Poisson regression", {
  formula <- survival::Surv(time, failed) ~ z * strata(site) + I(site == "a")
  model <- suppressWarnings(ifr_reg(formula, plants, shape = "cfr"))
  peer <- glm(failed ~ z * site + offset(log(time)), poisson, plants)
  expect_equal(unname(coef(model)), unname(c(coef(peer)[2], NA, coef(peer)[4])), tolerance = 1e-5)
  expect_identical(attr(logLik(model), "df"), 4)
  expect_match(printed(model), "a baseline for each of \"a\" and \"b\".*In stratum \"b\": Poor fit")
  expect_identical(rownames(anova(model))[-1], c("z", "I(site == \"a\")", "z:strata(site)"))
})

test_that("strata alone are separate fits, for counts too", {
  formula <- cbind(dead, 40 - dead) ~ strata(strain)
  fits <- suppressWarnings(ifr_fit(cbind(dead, 40 - dead) ~ dose | strain, assay))
  model <- suppressWarnings(ifr_reg(formula, assay, dose))
  expect_equal(c(logLik(model)), sum(vapply(fits, logLik, 0)), tolerance = 1e-6)
  expect_equal(predict(ifr_curves(model), 2)$estimate, predict(fits, 2)$estimate, tolerance = 1e-4)
})

test_that("all strata have the same draws of the coefficients", {
  curves <- ifr_curves(models$penalised, data.frame(z = c(0, 1, 0), site = c("b", "b", "a")))
  draws <- lapply(curves, function(curve) posterior_draws(check_fit(curve)))
  expect_identical(draws[[1]]$coefficients, draws[[3]]$coefficients)
  ratio <- group_contrast(curves, "cumhaz", 4, "ratio")
  limits <- log(c(ratio$lower[1], ratio$upper[1]))
  expect_equal(limits, c(confint(models$penalised)), tolerance = 0.05)
})

test_that("averages, forecasts and simulations give each subject its own stratum", {
  model <- models$penalised
  average <- predict(ifr_curves(model, average = TRUE)[[1]], 4, interval = "pointwise")
  expect_equal(average$estimate, mean(predict(model, type = "cdf", times = 4)), tolerance = 1e-3)
  expect_lt(average$upper - average$lower, 0.1)
  chances <- predict(model, sites, "cdf", times = 3)
  ahead <- forecast_events(model, 3, age = 0, newdata = sites, weights = c(10, 30))
  expect_equal(ahead$expected, sum(c(10, 30) * chances), tolerance = 1e-4)
  times <- simulate(model, seed = 1)$sim_1[, "time"]
  spreads <- function(times) tapply(times, plants$site, sd)
  expect_equal(spreads(times), spreads(plants$time), tolerance = 0.15)
})

test_that("strata go with clusters, weights and a stretch of time", {
  peer <- survival::coxph(by_site, plants, weights = w, cluster = unit)
  model <- update(models$penalised, data = plants, sampling_weights = w, cluster = unit)
  expect_near(vcov(model), vcov(peer), 0.1)
  limits <- predict(ifr_curves(model, sites), 4, interval = "pointwise")
  plain <- predict(ifr_curves(models$penalised, sites), 4, interval = "pointwise")
  expect_near(limits$upper - limits$lower, plain$upper - plain$lower, 0.3)

  copies <- rbind(lives, transform(lives, time = 3 * time))
  copies[c("site", "id")] <- list(rep(1:2, each = 400), 1:400)
  single <- lives_model("load", effect = "time")
  formula <- survival::Surv(time, failed) ~ load + strata(site)
  twice <- ifr_reg(formula, copies, effect = "time", cluster = id)
  expect_equal(coef(twice), coef(single), tolerance = 0.02)
  expect_near(vcov(twice), vcov(single), 0.25)
  medians <- predict(twice, data.frame(load = 0, site = 1:2), "quantile", p = 0.5)
  expect_equal(medians[2] / medians[1], 3, tolerance = 0.01)
})

test_that("the test of proportional hazards names strata, and is then at peace", {
  pooled <- suppressWarnings(lives_model("z + site", data = plants, shape = "any"))
  expect_match(printed(proportional_test(pooled)), "strata")
  test <- proportional_test(models$mle)
  expect_gt(tidy(test)$p.value[1], 0.05)
  expect_bad_argument(plot(test), "each stratum has its own")
})

test_that("strata that cannot be fitted or found are refused", {
  model <- models$mle
  idle <- transform(plants, failed = failed & site == "a")
  expect_refusal(ifr_reg(by_site, idle), "no events.* stratum \"b\"")
  expect_refusal(ifr_reg(by_site, transform(plants, site = 1:100)), "100 strata", "limit")
  expect_refusal(predict(model, data.frame(z = 0, site = "c")), "has not seen")
  expect_true(is.na(predict(model, data.frame(z = 0, site = NA), "cdf", times = 1)))
  crossed <- ifr_reg(update(by_site, ~ . + strata(z > 2 & site == "b")), plants, shape = "any")
  crossed$covariates$strata[1] <- "gone"
  expect_refusal(predict(crossed, sites), "stratum that the model has not seen, in row 1")
  pooled <- suppressWarnings(lives_model("z", data = plants, shape = "any"))
  expect_bad_argument(anova(pooled, model), "strata")
})

test_that("other packages pass over the strata", {
  skip_if_not_installed("emmeans")
  skip_if_not_installed("car")
  plants <- transform(plants, high = z > 0.5, site = match(site, c("a", "b")))
  model <- ifr_reg(survival::Surv(time, failed) ~ strata(site) + high, plants, shape = "any")
  contrast <- summary(graphics::pairs(emmeans::emmeans(model, "high")))
  expect_equal(contrast$estimate, -coef(model)[[1]])
  expect_equal(car::Anova(model)["high", "Chisq"], tidy(model)$statistic^2)
  expect_equal(coef(step(model, trace = 0)), coef(model))
})

test_that("many small strata warn by either method", {
  small <- survival::Surv(time, failed) ~ load + strata(set)
  rows <- transform(lives[lives$failed, ][1:120, ], set = 1:20)
  for (method in c("mle", "penalised")) {
    expect_caution(
      suppressWarnings(ifr_reg(small, rows, method = method), classes = fit_warnings[-1]),
      "120 events for the baselines of 20 strata.*by either method", "result"
    )
  }
})

test_that("a level with few events does not fail the test of proportional hazards", {
  skip_if_not_installed("survival")
  withr::local_seed(1)
  for (effect in c("hazard", "time")) {
    chances <- replicate(40, {
      d <- data.frame(z = rep(0:1, 150), site = rep(1:2, each = 150))
      life <- rweibull(300, 2, exp(d$z))
      formula <- survival::Surv(pmin(life, 0.55), life < 0.55) ~ z + strata(site)
      tidy(proportional_test(suppressWarnings(ifr_reg(formula, d, effect = effect))))$p.value[1]
    })
    expect_lte(mean(chances < 0.05), 0.15)
  }
  # Two of the male rats had a tumour.
  rats <- suppressWarnings(
    ifr_reg(survival::Surv(time, status) ~ rx + sex, survival::rats, cluster = litter)
  )
  expect_gt(tidy(proportional_test(rats))$p.value[2], 0.1)
})
