skip_if_not_installed("survival")

# Simulated lifetimes at their expected quantiles, a third as long in batch b.
aged <- function(quantile = function(p) qlnorm(p, 0, 0.5), size = 100) {
  batch <- gl(2, size, labels = c("a", "b"))
  data.frame(time = quantile(ppoints(size)) * c(1, 1 / 3)[batch], batch)
}
stretched <- function(data = aged(), ...) {
  ifr_reg(survival::Surv(time) ~ batch, data, shape = "igfr", effect = "time", ...)
}
batches <- data.frame(batch = c("a", "b"))

test_that("with a constant hazard a stretch of time is a Poisson regression, offset and all", {
  model <- whatever_shape(ifr_reg(
    survival::Surv(time, failed) ~ batch + offset(load / 2), lives,
    shape = "cfr", effect = "time"
  ))
  peer <- glm(failed ~ batch + offset(log(time) - load / 2), poisson, lives)
  expect_equal(coef(model), -coef(peer)[-1], tolerance = 0.01)
  expect_near(vcov(model), vcov(peer)[-1, -1, drop = FALSE], 0.01)
  expect_equal(unname(residuals(model)), unname(lives$failed - fitted(peer)), tolerance = 0.01)
})

test_that("a lognormal's time ratio has the error of least squares, whatever is seen of it", {
  model <- expect_silent(stretched())
  expect_equal(coef(model), c(batchb = -log(3)), tolerance = 0.01)
  expect_near(sqrt(vcov(model)[[1]]), 0.5 * sqrt(2 / 100), 0.15)
  rows <- transform(aged(size = 300), left = floor(4 * time) / 4)
  formula <- survival::Surv(left, left + 0.25, type = "interval2") ~ batch
  inspected <- ifr_reg(formula, rows, shape = "any", effect = "time")
  late <- ifr_reg(
    survival::Surv(time) ~ batch, rows, subset = time > 0.3, entry = 0.3 + 0 * time,
    shape = "any", effect = "time"
  )
  expect_equal(unname(c(coef(inspected), coef(late))), -log(c(3, 3)), tolerance = 0.04)
})

test_that("curves, predictions and limits are stretched copies of one another", {
  model <- stretched()
  ratio <- exp(coef(model)[[1]])
  curves <- ifr_curves(model, batches)
  expect_equal(quantile(curves$b, 1:3 / 4), ratio * quantile(curves$a, 1:3 / 4))
  expect_equal(range(curves$b$knots$x), ratio * range(curves$a$knots$x))
  for (type in c("survival", "hazard", "density")) {
    expect_equal(predict(model, batches, type, times = 0.4)[[2]], predict(curves$b, 0.4, type))
  }
  expect_equal(c(predict(model, batches, "quantile", p = 0.5)), c(1, 1 / 3), tolerance = 0.03)
  contrast <- group_contrast(curves, "quantile", 0.5, "ratio")
  expect_equal(c(contrast$lower, contrast$upper), exp(c(confint(model))), tolerance = 0.05)
  average <- ifr_curves(model, average = TRUE)$all
  expect_equal(predict(average, 0.5), mean(aged()$time < 0.5), tolerance = 0.03)
  expect_equal(
    survival::concordance(model)$concordance,
    survival::concordance(survival::coxph(survival::Surv(time) ~ batch, aged()))$concordance
  )
})

test_that("a large model's limits, from condensed rows, shrink with the root of the rows", {
  width <- function(size) {
    curve <- ifr_curves(stretched(aged(size = size)), batches)$b
    with(median(curve, interval = "pointwise"), log(upper / lower))
  }
  expect_equal(width(100) / width(900), 3, tolerance = 0.25)
})

test_that("output names the ratio for what it is", {
  expect_match(printed(summary(stretched())), "Stretched time.*Time ratios")
  expect_no_match(printed(summary(stretched())), "[Hh]azard")
  expect_bad_argument(predict(stretched(), type = "risk"), "no single relative hazard")
  expect_match(printed(proportional_test(stretched())), "constant stretch")
})

test_that("a model warns when the other effect fits clearly better", {
  doses <- expand.grid(dose = 2^seq(-3, 2, 0.5), compound = c("a", "b"))
  doses$dead <- round(200 * plnorm(doses$dose, ifelse(doses$compound == "a", 0, -log(3)), 0.6))
  potency <- function() ifr_reg(cbind(dead, 200 - dead) ~ compound, doses, dose, shape = "any")
  scattered <- "ifrfit_warning_data"
  expect_caution(
    model <- suppressWarnings(potency(), classes = scattered),
    "stretch time or dose.*effect = \"time\"", "effect"
  )
  model <- expect_silent(update(model, effect = "time", method = "penalised"))
  expect_match(printed(summary(model)), "Dose ratios")
  expect_equal(exp(coef(model)[[1]]), 1 / 3, tolerance = 0.02)
  expect_identical(coef(update(model, shape = "monotone")), coef(model))

  survival <- 1 - ppoints(300)
  rows <- data.frame(time = qlnorm(1 - c(survival, survival^(1 / 5))), batch = gl(2, 300))
  expect_caution(model <- stretched(rows), "multiply the hazard.*effect = \"hazard\"", "effect")
  expect_gt(suppressWarnings(proportional_test(model))$table$statistic[1], 6)
})

test_that("covariates outside the data are marked, in curves and in predictions", {
  model <- ifr_reg(survival::Surv(time, status) ~ log(temp), survival::imotor, effect = "time")
  cool <- data.frame(temp = c(180, 130))
  told <- "row 2 .*temp = 130 is outside the data, which run from 150 to 220"
  expect_caution(curves <- ifr_curves(model, cool), told, "extrapolation")
  expect_caution(predict(model, cool, "survival", times = 1000), told, "extrapolation")
  expect_match(printed(curves[[2]]), "outside the data")
  expect_no_match(printed(curves[[1]]), "outside")
})

test_that("a stretch of time with no meaning is refused, and changing covariates warn", {
  expect_bad_argument(stretched(method = "mle"), "no maximum-likelihood fit")
  expect_bad_argument(stretched(support = c(0, 100)), "upper end infinite")
  expect_bad_argument(stretched(support = c(0.01, Inf)), "starts at 0")
  expect_bad_argument(
    ifr_reg(time < 0.5 ~ batch, aged(), threshold = 0.5 + 0 * time, effect = "time"),
    "more than one threshold"
  )
  hazard <- suppressWarnings(ifr_reg(
    survival::Surv(time) ~ batch, aged(),
    shape = "igfr", method = "penalised"
  ))
  expect_bad_argument(anova(stretched(), hazard), "differ in their baseline")
  formula <- survival::Surv(start, stop, event) ~ transplant
  expect_caution(
    ifr_reg(formula, survival::heart, shape = "any", effect = "time"), "change over time", "effect"
  )
})

test_that("tied times do not sway the tests of a stretch", {
  skip_if_not_installed("survival")
  stretch <- function(formula, data) {
    suppressWarnings(ifr_reg(formula, data, shape = "any", effect = "time"))
  }
  # 42 of these patients died in the first month.
  patients <- survival::mgus2
  withr::local_seed(1)
  chances <- replicate(12, {
    patients$coin <- rbinom(nrow(patients), 1, 0.5)
    glance(stretch(survival::Surv(futime, death) ~ coin, patients))$p.value
  })
  expect_lte(sum(chances < 0.05), 2)
  expect_lt(max(chances), 1)

  both <- stretch(survival::Surv(time, status) ~ temperature + log(voltage), survival::capacitor)
  one <- stretch(survival::Surv(time, status) ~ temperature, survival::capacitor)
  wald <- tidy(both)$statistic[2]^2
  expect_gt(wald, 15)
  expect_equal(drop1(both)$LRT[3], wald)
  expect_equal(anova(one, both)$Chisq[2], wald)
  expect_equal(anova(both)$Chisq[3], wald)
  expect_match(printed(summary(both)), "Wald test: .* on 2 df")
  skip_if_not_installed("lmtest")
  expect_caution(lmtest::lrtest(one, both), "nodes of their own", "result")
})

test_that("add1() ranks a stretch by the gain that it tests", {
  skip_if_not_installed("survival")
  model <- ifr_reg(survival::Surv(time, failed) ~ batch, lives, effect = "time")
  table <- add1(model, ~ . + load)
  expect_equal(diff(table$AIC), 2 - table$LRT[2])
})

test_that("with no effect, neither kind of effect is the better", {
  skip_if_not_installed("survival")
  # These events cluster at the yearly visits.
  patients <- survival::udca1
  withr::local_seed(1)
  better <- replicate(20, {
    patients$coin <- rbinom(nrow(patients), 1, 0.5)
    model <- suppressWarnings(
      ifr_reg(survival::Surv(futime, status) ~ coin, patients, shape = "any", effect = "time")
    )
    grepl("fit clearly better", printed(model))
  })
  expect_lte(sum(better), 2)
})

test_that("a stretch that does not converge names tied times", {
  skip_if_not_installed("survival")
  model <- suppressWarnings(ifr_reg(survival::Surv(time, failed) ~ load, lives,
    effect = "time", control = ifr_control(max_iterations = 1)
  ))
  expect_match(printed(model), "did not converge.*Tied times can stall a stretch")
})
