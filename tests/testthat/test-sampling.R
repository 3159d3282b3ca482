skip_if_not_installed("survival")

weighted <- transform(lives, w = 1 + (load > 0) + 2 * failed, unit = rep(1:40, each = 10))
lifetime <- survival::Surv(time, failed) ~ 1
errors <- function(model) sqrt(diag(vcov(model)))
limits <- function(fit, x = 6) unlist(predict(fit, x, interval = "pointwise")[-1])

test_that("estimates are those of the same weights as counts, on any scale", {
  for (shape in c("ifr", "monotone")) {
    counted <- ifr_fit(lifetime, weighted, weights = w, shape = shape)
    fit <- ifr_fit(lifetime, weighted, sampling_weights = w / 7, shape = shape)
    expect_equal(predict(fit, 1:9), predict(counted, 1:9), tolerance = 1e-5)
  }
  thin <- quiet_fit(counts_formula, parts, sampling_weights = c(1, 1e-3, 2, 1, 3))
  counted <- quiet_fit(counts_formula, parts, weights = c(1000, 1, 2000, 1000, 3000))
  expect_equal(predict(thin), predict(counted), tolerance = 1e-5)
  for (method in c("mle", "penalised")) {
    fit <- function(k) {
      ifr_fit(lifetime, cbind(weighted, k), sampling_weights = k * w, method = method)
    }
    expect_equal(limits(fit(1e-8)), limits(fit(1e8)), tolerance = 0.01)
  }
})

test_that("coefficients have Cox's robust errors, and a Poisson regression's sandwich", {
  formula <- survival::Surv(time, failed) ~ batch + load + cluster(unit)
  cluster <- survival::cluster
  peer <- survival::coxph(formula, weighted, weights = w)
  for (method in c("mle", "penalised")) {
    model <- ifr_reg(formula, weighted, sampling_weights = w, shape = "monotone", method = method)
    expect_equal(coef(model), coef(peer), tolerance = 0.04)
    expect_equal(errors(model), errors(peer), tolerance = 0.05)
  }
  skip_if_not_installed("sandwich")
  model <- suppressWarnings(ifr_reg(formula, weighted, sampling_weights = w, shape = "cfr"))
  peer <- glm(failed ~ batch + load + offset(log(time)), poisson, weighted, weights = w)
  expect_equal(vcov(model), sandwich::vcovCL(peer, weighted$unit)[-1, -1], tolerance = 1e-4)
  expect_equal(sandwich::vcovCL(model, weighted$unit), vcov(model))
  plain <- ifr_reg(survival::Surv(time, failed) ~ load, weighted)
  expect_equal(sandwich::vcovCL(plain, weighted$unit), vcov(update(plain, cluster = unit)))
})

test_that("copies of each row within its cluster tell no more than the row", {
  copies <- transform(lives[rep(1:400, 4), ], id = 1:400)
  cells <- transform(units[rep(seq_len(nrow(units)), 4), ], id = seq_len(nrow(units)))
  for (method in c("mle", "penalised")) {
    fit <- ifr_fit(lifetime, copies, cluster = id, method = method)
    expect_equal(fit$dispersion, 4, tolerance = 0.01)
    expect_equal(limits(fit), limits(ifr_fit(lifetime, lives, method = method)), tolerance = 0.03)
    model <- ifr_reg(survival::Surv(time, failed) ~ load, copies, cluster = id, method = method)
    single <- lives_model("load", method = method)
    expect_near(errors(model), errors(single), 0.1)
    curve <- function(model) limits(ifr_curves(model, data.frame(load = 2))[[1]])
    expect_equal(curve(model), curve(single), tolerance = 0.03)
  }
  test <- function(...) ifr_fit(broken ~ age, ..., method = "penalised", sensitivity = 0.95)
  expect_equal(limits(test(cells, cluster = id)), limits(test(units)), tolerance = 0.06)
  expect_match(printed(fit), "400 clusters; effective size 399; robust limits, by t on 399 df")
})

test_that("limits widen where the weights are heavy, and draws keep their shape", {
  ages <- data.frame(age = rep(1:10, each = 2), n = rep(c(2000, 100), each = 10))
  ages$y <- round(ages$n * pweibull(ages$age, 2, 6))
  width <- function(fit) diff(limits(fit, 8)[2:3])
  formula <- cbind(y, n - y) ~ age
  fit <- ifr_fit(formula, ages, sampling_weights = 1 / n, method = "penalised")
  expect_gt(width(fit), width(ifr_fit(formula, ages, method = "penalised")))
  hazards <- core_evaluate(posterior_draws(fit), 1:12, "hazard")
  expect_gt(min(diff(hazards)), -1e-9)
  expect_match(printed(summary(update(fit, method = "mle"))), "in 21,000 trials.*approximate 95%")
})

test_that("terms get Wald tests that agree with each other", {
  model <- ifr_reg(survival::Surv(time, failed) ~ batch + load, weighted, cluster = unit)
  smaller <- update(model, . ~ . - load)
  dropped <- drop1(model)
  expect_named(dropped, c("Df", "Chisq", "Pr(>F)"))
  expect_equal(dropped[-1, 3], tidy(model)$p.value)
  expect_equal(anova(smaller, model)$Chisq[2], dropped$Chisq[3])
  expect_equal(add1(smaller, "load")$Chisq[2], dropped$Chisq[3])
  wald <- drop(coef(model) %*% solve(vcov(model), coef(model)))
  expect_equal(sum(anova(model)$Chisq[-1]), wald)
  expect_equal(glance(model)$p.value, pf(wald * 38 / 78, 2, 38, lower.tail = FALSE))
  expect_match(printed(summary(model)), "Robust Wald test")
  peer <- survival::coxph(survival::Surv(time, failed) ~ batch + load, weighted, cluster = unit)
  expect_near(survival::concordance(model)$var, survival::concordance(peer)$var, 0.01)
})

test_that("the robust test of proportional hazards finds curves that cross, and only those", {
  crossing <- transform(weighted, time = ifelse(batch == "a", time, 5 * sqrt(time / 5)))
  test <- function(data) {
    model <- suppressWarnings(ifr_reg(update(lifetime, ~ batch + load), data, cluster = unit))
    tidy(proportional_test(model))$p.value[1]
  }
  expect_lt(test(crossing), 0.001)
  expect_gt(test(weighted), 0.01)
})

test_that("a fit keeps its sampling when it is updated, grouped or matched to its data", {
  by_batch <- survival::Surv(time, failed) ~ batch
  fits <- ifr_fit(by_batch, weighted, sampling_weights = w, cluster = unit)
  alone <- ifr_fit(lifetime, weighted, subset = batch == "b", sampling_weights = w, cluster = unit)
  expect_equal(limits(fits$b), limits(alone))
  expect_equal(limits(update(update(alone, shape = "monotone"), shape = "ifr")), limits(alone))
  expect_identical(nrow(augment(fits, weighted)), 400L)
  expect_refusal(augment(fits, transform(weighted, unit = time)), "does not hold the rows")
  expect_match(printed(fits), "sampling weights and clusters; robust limits.* effective")
  expect_caution(dose_ratio(fits), "share clusters", "result")
  smooth <- update(alone, method = "penalised")
  expect_caution(ahead <- forecast_events(smooth, 1), "take the events to come", "result")
  expect_equal(ahead$at_risk, sum(!lives$failed & lives$batch == "b"))
})

test_that("what takes the rows as independent is refused", {
  fit <- ifr_fit(counts_formula, parts, sampling_weights = age)
  model <- ifr_reg(survival::Surv(time, failed) ~ load, weighted, cluster = unit)
  for (object in list(fit, model)) {
    expect_bad_argument(AIC(object), "gives no AIC")
    expect_bad_argument(BIC(object), "gives no AIC")
    expect_bad_argument(simulate(object), "cannot simulate")
    expect_identical(glance(object)$AIC, NA_real_)
  }
  expect_bad_argument(step(model), "gives no AIC")
  expect_bad_argument(next_threshold(fit, c(0, 10)), "no study of independent trials")
  expect_bad_argument(simulate_counts(fit, pexp), "no study of independent trials")
  expect_bad_argument(compare_groups(site_fits(sampling_weights = age)), "term of `ifr_reg")
  expect_bad_argument(update(fit, dispersion = 2), "no use beside")
})

test_that("bad weights and clusters are dropped as missing, or refused", {
  with_weights <- function(w) ifr_fit(counts_formula, cbind(parts, w), sampling_weights = w)
  expect_refusal(with_weights(c(1, -1, 1, Inf, 1)), "negative or infinite in rows 2 and 4")
  expect_refusal(with_weights(rep(0, 5)), "none has any weight")
  expect_equal(coef(with_weights(c(0, 1, 1, 2, 1))), coef(with_weights(c(NA, 1, 1, 2, 1))))
  expect_refusal(ifr_fit(counts_formula, parts, weights = age / 4), "as `sampling_weights`")
  with_cluster <- function(id) ifr_fit(survival::Surv(time, failed) ~ 1, lives, cluster = id)
  expect_match(printed(with_cluster(c(NA, 2:400))), "399 clusters.*1 row dropped")
  expect_refusal(with_cluster(rep("a", 400)), "only one has any weight")
  expect_refusal(with_cluster(cbind(1:400, 1)), "one value a row")
  expect_caution(with_cluster(rep(1:5, 80)), "only 5 clusters")
  expect_bad_argument(lives_model("load + cluster(batch)", cluster = load), "takes one cluster")
})

test_that("weights alone leave overdispersion to be found, and clusters allow for it", {
  tanks <- data.frame(id = 1:12, dose = rep(1:3, 4), w = rep(1:2, each = 6))
  tanks$dead <- 8 * tanks$dose + c(-7, 7)
  formula <- cbind(dead, 40 - dead) ~ dose
  expect_caution(ifr_fit(formula, tanks, sampling_weights = w), "`cluster` for each", "dispersion")
  expect_caution(ifr_reg(update(formula, ~1), tanks, dose, sampling_weights = w), "`cluster` for")
  fit <- expect_no_warning(ifr_fit(formula, tanks, sampling_weights = w, cluster = id))
  expect_gt(fit$dispersion, 4)
  expect_true(all(is.na(compare_shapes(fit, c("cfr", "ifr"))$AIC)))
})
