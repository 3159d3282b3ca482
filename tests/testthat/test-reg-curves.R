profiles <- data.frame(batch = c("a", "b"), load = c(0, 1))

test_that("the curves of a constant baseline have the rates and limits of a Poisson regression", {
  peer <- glm(failed ~ batch + load + offset(log(time)), poisson, lives)
  rate <- predict(peer, cbind(profiles, time = 3), se.fit = TRUE)
  expected <- exp(rate$fit + outer(rate$se.fit, qnorm(c(0.5, 0.025, 0.975))))
  for (method in c("mle", "penalised")) {
    curves <- ifr_curves(suppressWarnings(lives_model(shape = "cfr", method = method)), profiles)
    found <- whatever_shape(predict(curves, 3, type = "cumhaz", interval = "pointwise"))
    expect_equal(as.matrix(found[3:5]), expected, tolerance = 0.03, ignore_attr = TRUE)
  }
})

test_that("curves are proportional, and give the model's fitted values", {
  for (method in c("mle", "penalised")) {
    model <- assay_model(method = method)
    curves <- ifr_curves(model, unique(assay[c("strain", "heat")]))
    expect_equal(predict(curves, assay)$estimate, unname(fitted(model)))
    hazards <- predict(curves[1:2], c(3, 20), type = "hazard")$estimate
    expect_equal(log(hazards[3:4] / hazards[1:2]), rep(coef(model)[["strainb"]], 2))
  }
})

test_that("limits widen away from the data, and curves take decisions", {
  for (method in c("mle", "penalised")) {
    far <- data.frame(batch = "a", load = c(0, 6))
    curves <- however_far(ifr_curves(lives_model(method = method), far))
    limits <- predict(curves, 5, type = "cumhaz", interval = "pointwise")
    widths <- log(limits$upper / limits$lower)
    expect_gt(widths[2], 2 * widths[1])
    expect_true(limits$lower[1] < (5 / 8)^2 && (5 / 8)^2 < limits$upper[1])
    ages <- optimal_replacement(curves, 1, 5, level = 0.9)
    expect_true(ages$optimum[2] < ages$optimum[1] && ages$lower[1] < ages$upper[1])
  }
})

test_that("curves are named by their rows, and say whose they are", {
  model <- lives_model()
  curves <- ifr_curves(model, profiles)
  expect_named(curves, c("a, 0", "b, 1"))
  expect_named(ifr_curves(model, `rownames<-`(profiles, c("old", "new"))), c("old", "new"))
  expect_named(ifr_curves(model), c("10th", "50th", "90th"))
  expect_named(ifr_curves(lives_model("batch")), c("a", "b"))
  expect_named(ifr_curves(lives_model("1")), "all")
  expect_match(printed(curves[[2]]), "Subjects: batch, load: b, 1")
  expect_match(printed(summary(curves)), "approximate 95% simultaneous")
  expect_bad_argument(residuals(curves[[1]]), "no rows of its own")
  expect_bad_argument(shape_test(curves[[1]]), "no rows of its own")
})

test_that("rows that give no curve are refused", {
  model <- lives_model()
  expect_refusal(ifr_curves(model, profiles[0, ]), "has no rows")
  expect_refusal(ifr_curves(model, transform(profiles, load = c(0, NA))), "missing values in row 2")
  expect_refusal(however_far(ifr_curves(model, transform(profiles, load = 1e4))), "too far from")
  many <- data.frame(batch = "a", load = numeric(125001))
  expect_refusal(ifr_curves(model, many), "limit of 50 million", "limit")
})

test_that("a model and its check are plotted", {
  withr::local_pdf(NULL)
  model <- lives_model(method = "penalised")
  expect_identical(plot(model, profiles, type = "survival"), model)
  check <- proportional_test(model)
  expect_identical(plot(check), check)
  expect_equal(par("mfrow"), c(1, 1))
  skip_if_not_installed("ggplot2")
  expect_s3_class(ggplot2::ggplot_build(ggplot2::autoplot(model))$plot, "ggplot")
  expect_equal(ggplot2::autoplot(check, "load")$labels$y, "Coefficient of load")
  expect_bad_argument(ggplot2::autoplot(check, 1:2), "one coefficient")
})

test_that("the check of proportional hazards agrees with cox.zph()", {
  skip_if_not_installed("survival")
  formula <- survival::Surv(time, status) ~ karno + celltype + age
  check <- proportional_test(ifr_reg(formula, survival::veteran, shape = "monotone"))
  peer <- survival::cox.zph(survival::coxph(formula, survival::veteran))$table
  expect_equal(tidy(check)$term, rownames(peer))
  expect_equal(tidy(check)$df, unname(peer[, "df"]))
  expect_equal(tidy(check)$statistic, unname(peer[, "chisq"]), tolerance = 0.25)
  expect_match(printed(check), "karno .* GLOBAL")
})

test_that("the check finds the effect that drifts, in counts too", {
  design <- expand.grid(x = 1:8, group = 0:1, other = 0:1)
  model_of <- function(power) {
    cumhaz <- (design$x / 6)^(2 + power * design$group) * exp(design$group - design$other / 2)
    design$y <- round(500 * -expm1(-cumhaz))
    suppressWarnings(ifr_reg(cbind(y, 500 - y) ~ group + other, design, x))
  }
  steady <- model_of(0)
  expect_gt(min(proportional_test(steady)$table$p.value), 0.7)
  expect_equal(range(period_scenes(steady, 1, 0.95)[[1]]$curves$estimate), c(1, 1), tolerance = 0.1)
  expect_equal(proportional_test(model_of(1))$table$p.value < 0.001, c(TRUE, FALSE, TRUE))
  expect_bad_argument(proportional_test(lives_model("1")), "no coefficient to test")
  once <- ifr_reg(cbind(dead, 40 - dead) ~ strain + heat, assay, dose, subset = dose == 4)
  expect_refusal(proportional_test(once), "only at one threshold")
})

test_that("a curve's limits for a quantile invert those of its cdf, past the data too", {
  curves <- ifr_curves(assay_model(), data.frame(strain = "a", heat = 10))
  p <- c(0.2, 0.5, 0.9, 0.95)
  upper <- quantile(curves[[1]], p, interval = "pointwise")$upper
  lower <- vapply(upper, \(x) predict(curves[[1]], x, interval = "pointwise")$lower, 0)
  expect_gt(max(upper), max(assay$dose))
  expect_equal(lower, p, tolerance = 0.005)
})

test_that("a level of one outcome has about Jeffreys' limits", {
  skip_if_not_installed("survival")
  # None of the ten motors at 150 degrees failed in 8,064 hours.
  for (effect in c("hazard", "time")) {
    model <- suppressWarnings(ifr_reg(survival::Surv(time, status) ~ factor(temp), survival::imotor,
      method = "penalised", effect = effect
    ))
    curve <- ifr_curves(model, data.frame(temp = 150))[[1]]
    expect_near(predict(curve, 8064, interval = "pointwise")$upper, qbeta(0.975, 0.5, 10.5), 0.3)
  }
  doses <- data.frame(dose = c(1, 2, 4, 2), strain = c("a", "a", "a", "b"), dead = c(4, 9, 15, 20))
  model <- suppressWarnings(
    ifr_reg(cbind(dead, 20 - dead) ~ strain, doses, dose, method = "penalised")
  )
  curve <- ifr_curves(model, data.frame(strain = "b"))[[1]]
  limits <- predict(curve, 2, "survival", interval = "pointwise")
  expect_near(limits$upper, qbeta(0.975, 0.5, 20.5), 0.4)
})

test_that("a model and its curves say what lies before the first entry", {
  skip_if_not_installed("survival")
  late <- function(from) {
    ifr_reg(survival::Surv(time, failed) ~ load, lives[lives$time > from, ],
      entry = rep(from, length(time)), method = "penalised"
    )
  }
  expect_match(printed(late(2)), "Nobody was at risk below 2")
  expect_caution(model <- late(5), "Nobody was at risk below 5")
  expect_match(printed(ifr_curves(model, data.frame(load = 0))[[1]]), "Nobody was at risk below 5")
})
