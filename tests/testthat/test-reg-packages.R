skip_if_not_installed("survival")

graded <- transform(lives, grade = cut(load, c(-Inf, -0.5, 0.5, Inf), c("low", "mid", "high")))
graded$batch <- factor(graded$batch)
right <- "batch + grade"
model <- lives_model(right, data = graded, shape = "monotone")
cox <- survival::coxph(survival::Surv(time, failed) ~ batch + grade, graded)

test_that("concordance() is Cox's, also for new rows and for rows with weights", {
  parts <- c("concordance", "count", "n", "var")
  expect_equal(survival::concordance(model)[parts], survival::concordance(cox)[parts])
  expect_equal(
    survival::concordance(model, newdata = graded[50:1, ], ymax = 6)[parts],
    survival::concordance(cox, newdata = graded[50:1, ], ymax = 6)[parts]
  )
  twice <- ifr_reg(survival::Surv(time, failed) ~ batch, graded, weights = rep(2, 400))
  copied <- lives_model("batch", data = rbind(graded, graded))
  parts <- c("concordance", "n", "var")
  expect_equal(survival::concordance(twice)[parts], survival::concordance(copied)[parts])
  expect_bad_argument(survival::concordance(model, twice), "takes one model")
})

test_that("the concordance of counts is over the pairs whose order is certain", {
  risk <- predict(assay_model())
  pairs <- outer(assay$dead, 40 - assay$dead) * outer(assay$dose, assay$dose, "<=")
  agree <- (sign(round(outer(risk, risk, "-"), 9)) + 1) / 2
  expect_equal(survival::concordance(assay_model())$concordance, sum(pairs * agree) / sum(pairs))
})

test_that("lmtest gives the model's own tests", {
  skip_if_not_installed("lmtest")
  smaller <- lives_model("batch", data = graded, shape = "monotone")
  expect_equal(lmtest::lrtest(smaller, model)[2, 5], anova(smaller, model)[2, 4])
  expect_equal(unname(lmtest::coeftest(model)[, 4]), tidy(model)$p.value)
  expect_equal(lmtest::coefci(model), confint(model))
  expect_bad_argument(lmtest::lrtest(assay_model(dispersion = 2)), "reject too often")
})

test_that("car and survey give Cox's Wald tests", {
  skip_if_not_installed("car")
  skip_if_not_installed("survey")
  wald <- car::Anova(cox, test.statistic = "Wald")
  expect_equal(car::Anova(model)$Chisq, wald$Chisq, tolerance = 0.05)
  expect_equal(c(survey::regTermTest(model, ~grade)$Ftest), wald$Chisq[2] / 2, tolerance = 0.05)
})

test_that("multcomp and emmeans give Cox's contrasts", {
  skip_if_not_installed("multcomp")
  skip_if_not_installed("emmeans")
  tukey <- function(fit) multcomp::glht(fit, multcomp::mcp(grade = "Tukey"))
  expect_equal(coef(tukey(model)), coef(tukey(cox)), tolerance = 0.03)
  found <- as.data.frame(graphics::pairs(emmeans::emmeans(model, "grade")))
  expect_equal(found$estimate, -unname(coef(tukey(model))))
  expect_equal(found$SE, unname(sqrt(diag(vcov(tukey(model))))))
  ratios <- graphics::pairs(emmeans::emmeans(model, "grade"), type = "response")
  expect_equal(as.data.frame(ratios)$ratio, exp(found$estimate))
})

test_that("emmeans needs no data, and knows what cannot be estimated", {
  skip_if_not_installed("emmeans")
  power <- 2
  gone <- subset(graded, batch == "a" | grade != "mid")
  model <- ifr_reg(survival::Surv(time, failed) ~ batch * grade + I(load^power), gone)
  rm(gone, power)
  means <- as.data.frame(emmeans::emmeans(model, c("batch", "grade"), at = list(load = 1)))
  expect_identical(which(is.na(means$emmean)), 4L)
  expect_equal(means$emmean[1], coef(model)[["I(load^power)"]])
  model$covariates$data <- list()
  expect_error(emmeans::emmeans(model, "batch"), "does not hold load")
})

test_that("mice pools the coefficients", {
  skip_if_not_installed("mice")
  halves <- list(lives_model(data = lives[1:200, ]), lives_model(data = lives[201:400, ]))
  pooled <- summary(mice::pool(mice::as.mira(halves)))
  expect_equal(pooled$estimate, unname(rowMeans(vapply(halves, coef, c(0, 0)))))
})

test_that("riskRegression gets Cox's risks", {
  skip_if_not_installed("riskRegression")
  found <- riskRegression::predictRisk(model, graded[1:4, ], times = c(3, 6))
  peer <- summary(survival::survfit(cox, graded[1:4, ]), c(3, 6))$surv
  expect_equal(found, unname(1 - t(peer)), tolerance = 0.03)
})

test_that("sandwich finds the rows that were dropped", {
  skip_if_not_installed("sandwich")
  rows <- transform(lives, load = replace(load, c(3, 90), NA), unit = 1:50)
  found <- sandwich::vcovCL(lives_model(data = rows), cluster = rows$unit)
  kept <- na.omit(rows)
  expect_equal(found, sandwich::vcovCL(lives_model(data = kept), cluster = kept$unit))
})

test_that("emmeans gives no ratio between strata", {
  skip_if_not_installed("emmeans")
  model <- lives_model("batch + strata(site)", data = transform(lives, site = gl(4, 100)))
  contrasts <- function(by) summary(pairs(emmeans::emmeans(model, by)))$estimate
  expect_true(all(is.na(contrasts("site"))))
  expect_equal(contrasts("batch"), -unname(coef(model)))
})

test_that("survfit() names the way to a model's curves, and labels() gives its terms", {
  skip_if_not_installed("survival")
  expect_bad_argument(survival::survfit(lives_model()), "ifr_curves")
  expect_identical(labels(lives_model()), c("batch", "load"))
})
