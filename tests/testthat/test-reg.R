errors_of <- function(model) sqrt(diag(vcov(model)))

test_that("a constant baseline is a Poisson regression", {
  model <- lives_model("batch * load + offset(load^2 / 5)", shape = "cfr") |> suppressWarnings()
  peer <- glm(failed ~ batch * load + offset(load^2 / 5 + log(time)), poisson, lives)
  expect_equal(coef(model), coef(peer)[-1], tolerance = 1e-5)
  expect_equal(vcov(model), vcov(peer)[-1, -1], tolerance = 1e-3)
  expect_equal(confint(model, 2, 0.9), confint.default(peer, 3, 0.9), tolerance = 1e-3)
  expect_equal(unname(residuals(model)), lives$failed - unname(fitted(peer)), tolerance = 1e-4)
  expect_equal(drop1(model)$LRT, drop1(peer, test = "Chisq")$LRT, tolerance = 1e-5)
  expect_equal(anova(model)$Chisq, anova(peer)$Deviance, tolerance = 1e-5)
})

test_that("counts under no shape are a cloglog regression with a level for each threshold", {
  model <- assay_model(shape = "monotone")
  formula <- cbind(dead, 40 - dead) ~ strain + heat + factor(dose)
  peer <- glm(formula, binomial("cloglog"), assay)
  expect_equal(coef(model), coef(peer)[2:3], tolerance = 1e-4)
  expect_equal(errors_of(model), errors_of(peer)[2:3], tolerance = 0.05)
  expect_equal(c(logLik(model), AIC(model)), c(logLik(peer), AIC(peer)), tolerance = 1e-6)
  expect_equal(fitted(model), fitted(peer), tolerance = 1e-4)
  expect_equal(residuals(model), residuals(peer), tolerance = 1e-3)
  expect_equal(deviance(model), deviance(peer), tolerance = 1e-5)
  expect_equal(c(nobs(model), df.residual(model)), c(nobs(peer), df.residual(peer)))
  expect_equal(weights(model), weights(peer))
})

test_that("both methods are close to Cox's and to the Weibull model", {
  skip_if_not_installed("survival")
  formula <- survival::Surv(time, failed) ~ batch + load
  cox <- survival::coxph(formula, lives)
  for (method in c("mle", "penalised")) {
    model <- expect_silent(lives_model(method = method))
    expect_lt(max(abs(coef(model) - coef(cox)) / errors_of(cox)), 0.5)
    expect_equal(errors_of(model), errors_of(cox), tolerance = 0.05)
  }
  lives$left <- ifelse(lives$failed, 2 * floor(lives$time / 2), lives$time) + 1e-9
  lives$right <- ifelse(lives$failed, lives$left + 2, NA)
  formula <- survival::Surv(left, right, type = "interval2") ~ batch + load
  weibull <- survival::survreg(formula, lives)
  model <- ifr_reg(formula, lives, method = "penalised")
  expect_equal(coef(model), -coef(weibull)[-1] / weibull$scale, tolerance = 0.03)
  expect_equal(c(logLik(model)), c(logLik(weibull)), tolerance = 0.005)
})

test_that("units, origins, weights and spells do not change a model", {
  model <- lives_model()
  moved <- lives_model("batch + I(1e9 + 1e3 * load)")
  expect_equal(unname(coef(moved)) * c(1, 1e3), unname(coef(model)), tolerance = 1e-6)
  expect_equal(predict(moved), predict(model), tolerance = 1e-6)
  counts <- rep_len(0:2, 400)
  weighted <- ifr_reg(survival::Surv(time, failed) ~ batch + load, lives, weights = counts)
  repeated <- lives_model(data = lives[rep(1:400, counts), ])
  expect_equal(vcov(weighted), vcov(repeated), tolerance = 1e-4)
  spells <- rbind(
    transform(lives, start = 0, time = time / 2, failed = FALSE), transform(lives, start = time / 2)
  )
  split <- ifr_reg(survival::Surv(start, time, failed) ~ batch + load, spells)
  expect_equal(coef(split), coef(model), tolerance = 1e-5)
})

test_that("formulas are read as glm reads them", {
  expect_equal(coef(lives_model(".")), coef(lives_model()))
  expect_named(coef(ifr_reg(cbind(dead, 40 - dead) ~ ., assay, dose)), c("strainb", "heat"))
  expect_equal(coef(lives_model("batch + load - 1")), coef(lives_model()))
  noted <- cbind(lives, note = NA)
  expect_equal(coef(lives_model(". - note", data = noted)), coef(lives_model()))
  expect_caution(lives_model("batch + stats::offset(load / 2)"), "gets a coefficient")
  summed <- lives_model(contrasts = list(batch = "contr.sum"))
  expect_equal(coef(summed)[["batch1"]], -coef(lives_model())[["batchb"]] / 2, tolerance = 1e-6)
  alone <- ifr_fit(survival::Surv(time, failed) ~ 1, lives)
  expect_equal(logLik(lives_model("1")), logLik(alone))
  expect_match(printed(summary(lives_model("1"))), "No covariates")
})

test_that("new data meets the columns that the data had", {
  model <- lives_model("batch * poly(load, 2) + I(load > mean(load)) + offset(load / 4)")
  withr::local_options(contrasts = c("contr.sum", "contr.poly"))
  own <- predict(model, se.fit = TRUE)
  expect_equal(predict(model, lives[2, ], se.fit = TRUE), lapply(own, `[`, 2))
  zero <- drop(model.matrix(model) %*% coef(model)) + lives$load / 4
  expect_equal(predict(model, reference = "zero"), zero)
  expect_equal(predict(model, type = "risk"), exp(zero - mean(zero)))
  lives$waited <- as.difftime(lives$load, units = "days")
  lives$made <- as.Date("2020-01-01") + seq_len(400)
  timed <- lives_model("waited + made", data = lives)
  units(lives$waited) <- "hours"
  expect_equal(predict(timed, lives), predict(timed))
  expect_bad_argument(predict(timed, transform(lives, made = 1)), "`made` must be of class <Date>")
})

test_that("new data that the model cannot read is refused", {
  model <- lives_model()
  expect_bad_argument(predict(model, 1:3), "must be a data frame")
  expect_refusal(predict(model, lives["batch"]), "lacks the covariate load")
  expect_refusal(predict(model, list(batch = "c", load = 0)), "has not seen, in row 1")
  expect_refusal(predict(model, list(batch = "a", load = "0")), "holds text")
  wide <- data.frame(batch = "a", load = I(cbind(1, 2)))
  expect_bad_argument(predict(model, wide), "laid out as in the data")
  expect_bad_argument(confint(model, "age"), "names or numbers of the coefficients")
  for (answer in list(quantile, median, mean, effective_dose)) {
    expect_bad_argument(answer(model), "was given a regression")
  }
})

test_that("missing values are dropped, counted and padded", {
  lives$load[c(3, 9)] <- NA
  model <- lives_model(data = lives, na.action = na.exclude)
  expect_equal(coef(model), coef(lives_model(data = lives[-c(3, 9), ])))
  expect_equal(unname(which(is.na(residuals(model)))), c(3, 9))
  expect_equal(predict(model), predict(model, lives))
  expect_equal(augment(model, lives)$.resid, unname(residuals(model)))
  expect_match(printed(model), "2 rows dropped")
})

test_that("an aliased column is NA, and new rows that need it warn", {
  model <- lives_model("batch + load + I(1 - 2 * load) + I(0 * load + 0.1)")
  expect_equal(coef(model, complete = FALSE), coef(lives_model()))
  expect_equal(unname(is.na(diag(vcov(model)))), c(FALSE, FALSE, TRUE, TRUE))
  expect_match(printed(model), "No estimate for I\\(1 - 2 \\* load\\) and")
  expect_equal(drop1(model)$Df, c(NA, 1, 0, 0, 0))
  expect_silent(however_far(predict(model, data.frame(batch = "a", load = 50))))
  twin <- lives_model("load + copy", data = transform(lives, copy = load))
  expect_caution(predict(twin, data.frame(load = 1, copy = 1:2)), "hazard in row 2", "result")
})

test_that("a coefficient that runs off is named", {
  lives$spare <- !lives$failed & lives$load > 0
  for (method in c("mle", "penalised")) {
    expect_caution(
      model <- lives_model("load + spare", data = lives, method = method),
      "coefficient of spareTRUE may be infinite", "infinite"
    )
    expect_equal(model$infinite, c(load = FALSE, spareTRUE = TRUE))
  }
})

test_that("coefficients that few events or a wrong shape bias give a warning", {
  skip_if_not_installed("survival")
  formula <- survival::Surv(time, status) ~ temperature + voltage
  expect_caution(ifr_reg(formula, survival::capacitor), "32 events .* temperature from", "result")
  expect_silent(ifr_reg(formula, survival::capacitor, method = "penalised"))
  formula <- survival::Surv(start, stop, event) ~ age + transplant
  for (method in c("mle", "penalised")) {
    expect_caution(ifr_reg(formula, survival::heart, method = method), "moves transplant1", "shape")
    expect_silent(ifr_reg(formula, survival::heart, shape = "dfr", method = method))
  }
  small <- expect_silent(lives_model(data = lives[1:40, ]))
  expect_match(printed(small), "can inflate the estimates")
})

test_that("a solver that stops early warns", {
  control <- ifr_control(max_iterations = 1)
  expect_caution(model <- lives_model(control = control), "did not converge", "convergence")
  expect_caution(drop1(model, "batch"), "smaller model", "convergence")
})

test_that("dispersion is that of a quasi-binomial model", {
  assay$dead <- pmin(40, pmax(0, assay$dead + rep_len(c(-6, 6, 5, -5, 0), 24)))
  formula <- cbind(dead, 40 - dead) ~ strain + heat
  expect_caution(plain <- ifr_reg(formula, assay, dose, shape = "monotone"), "times as much")
  model <- expect_silent(update(plain, dispersion = "estimate"))
  peer <- glm(update(formula, . ~ . + factor(dose)), quasibinomial("cloglog"), assay)
  expect_equal(model$dispersion, summary(peer)$dispersion, tolerance = 1e-3)
  expect_equal(vcov(model), model$dispersion * vcov(plain), tolerance = 1e-6)
  expect_equal(anova(model)$`Pr(>F)`[2:3] > anova(plain)$`Pr(>Chi)`[2:3], c(TRUE, TRUE))
  expect_equal(colnames(coef(summary(model)))[4], "t")
  expect_refusal(lives_model(dispersion = "estimate"), "cannot be estimated from these rows")
})

test_that("terms with another meaning are never covariates", {
  reasons <- c(
    "load:cluster(batch)" = "term of its own",
    "frailty.gamma(batch)" = "random effect", "(1 | batch)" = "random effect",
    "tt(load)" = "changes over time", "pspline(load)" = "penalty", "ridge(load)" = "penalty"
  )
  for (term in names(reasons)) expect_bad_argument(lives_model(term), reasons[[term]])
  lives$smooth <- structure(lives$load, class = "coxph.penalty")
  expect_bad_argument(lives_model("smooth", data = lives), "`smooth` asks for a penalty")
})

test_that("models with no meaning are refused with the reason", {
  expect_bad_argument(lives_model(shape = "nbu"), "on a lattice")
  expect_bad_argument(lives_model(method = "penalised", plateau = TRUE), "takes no `plateau`")
  expect_bad_argument(lives_model(background = 0.1), "no known `background`")
  expect_bad_argument(ifr_reg(lives), "must be a formula")
  expect_bad_argument(ifr_reg(~load, lives), "no left side")
  expect_bad_argument(lives_model(threshold = 1), "holds its own times")
  expect_bad_argument(ifr_reg(failed ~ load, lives), "need a `threshold`")
  expect_bad_argument(ifr_reg(failed ~ load, lives, "time"), "without quotes")
  expect_bad_argument(ifr_reg(failed ~ batch * log(time), lives, time), "already holds the effect")
  expect_bad_argument(lives_model(".", data = lives[3:4]), "but there are none")
  expect_bad_argument(lives_model(contrasts = list(load = "contr.sum")), "named by factors")
  expect_refusal(lives_model("I(1 / (load > -2))"), "infinite or too large in rows")
  expect_refusal(lives_model(data = lives[lives$batch == "a", ]), "has only the value \"a\"")
  expect_refusal(lives_model("offset(100 * load)"), "within 100 of each other")
  expect_refusal(lives_model(data = transform(lives, failed = FALSE)), "no events")
  expect_refusal(ifr_reg(I(time > 0) ~ load, lives, time), "Nobody was seen before")
  expect_refusal(lives_model("factor(load)"), "399 coefficients, and the limit is 100", "limit")
  expect_refusal(check_model_size(100, 6e5), "limit of 50 million", "limit")
})

test_that("nested models are compared, and others refused", {
  model <- lives_model()
  smaller <- lives_model("load")
  expect_equal(anova(smaller, model)$Chisq[2], 2 * c(logLik(model) - logLik(smaller)))
  expect_equal(anova(model, smaller)[2, -1], anova(smaller, model)[2, -1], ignore_attr = TRUE)
  expect_equal(drop1(model, ~batch)$AIC, c(extractAIC(model)[2], extractAIC(smaller)[2]))
  expect_equal(glance(model)$statistic, sum(anova(model)$Chisq[-1]))
  expect_named(drop1(model, test = "none"), c("Df", "AIC", "LRT"))
  expect_bad_argument(drop1(model, "age"), "some of the terms")
  expect_bad_argument(anova(model, lives_model(data = lives[-1, ])), "same rows")
  expect_bad_argument(anova(model, lives_model(shape = "igfr")), "differ in their baseline")
  expect_bad_argument(anova(smaller, lives_model("batch")), "not nested")
  expect_bad_argument(anova(model, 1), "made by ifr_reg")
})

test_that("update() and step() refit a model", {
  model <- ifr_reg(cbind(dead, 40 - dead) ~ strain * heat, assay, threshold = dose)
  expect_equal(coef(update(model, . ~ . - strain:heat)), coef(assay_model()))
  expect_equal(coef(step(model, trace = 0)), coef(assay_model()))
  expect_equal(nobs(update(model, subset = heat > 10)), 16)
  expect_equal(coef(update(model, threshold = 3 * dose)), coef(model), tolerance = 1e-6)
  expect_equal(labels(terms(model)), c("strain", "heat", "strain:heat"))
  gone <- local({
    own <- assay
    ifr_reg(cbind(dead, 40 - dead) ~ strain + heat, own, dose)
  })
  expect_equal(coef(update(gone, method = "penalised")), coef(assay_model(method = "penalised")))
  expect_refusal(update(gone, . ~ heat), "is gone")
})

test_that("the tidiers and the summary agree with the methods", {
  model <- lives_model()
  ratios <- tidy(model, exponentiate = TRUE, conf.int = TRUE, conf.level = 0.9)
  expected <- exp(cbind(coef(model), confint(model, level = 0.9)))
  expect_equal(as.matrix(ratios[c(2, 6, 7)]), expected, ignore_attr = TRUE)
  expect_equal(summary(model, level = 0.9)$conf.int, expected, ignore_attr = TRUE)
  expect_named(tidy(model), c("term", "estimate", "std.error", "statistic", "p.value"))
  expect_equal(glance(model)$nevent, sum(lives$failed))
  expect_match(printed(summary(model)), "Hazard ratios, with 95% limits.* on 2 df against no")
  expect_named(augment(model), c("left", "right", "batch", "load", ".fitted", ".se.fit", ".resid"))
  expect_equal(augment(model, lives[400:1, ])$.fitted, rev(unname(predict(model))))
  expect_equal(augment(model, newdata = lives)$.se.fit, augment(model)$.se.fit)
  expect_refusal(augment(model, transform(lives, load = rev(load))), "does not hold the rows")
  expect_refusal(augment(model, transform(lives, time = rev(time))), "does not hold the rows")
})

test_that("a model is plain data, and is checked on the way back in", {
  make <- function(ballast) {
    force(ballast)
    bend <- function(x) x^2
    ifr_reg(survival::Surv(time, failed) ~ batch + bend(load), lives)
  }
  model <- make(runif(1e6))
  expect_lt(length(serialize(model, NULL)), 5e4)
  expect_equal(predict(unserialize(serialize(model, NULL)), lives), predict(model))
  expect_refusal(coef(replace(model, "format_version", 99L)), "newer version", "object")
  for (field in c("state", "covariates", "predictor", "baseline", "relations", "format_version")) {
    expect_refusal(coef(replace(model, field, list(NULL))), "model is damaged", "object")
  }
})

test_that("a baseline that the data contradict warns, but a mixture that hides it does not", {
  skip_if_not_installed("survival")
  relapses <- survival::colon[survival::colon$etype == 1, ]
  relapse_model <- function(...) ifr_reg(survival::Surv(time, status) ~ sex, relapses, ...)
  for (method in c("mle", "penalised")) {
    expect_caution(model <- relapse_model(method = method), "update\\(model, shape", "shape")
    expect_length(grep("Poor fit", capture.output(model)), 1)
  }
  expect_silent(relapse_model(method = "penalised", shape = "unimodal"))
  mixed <- data.frame(time = qexp(ppoints(200)) / rep(c(1, 20), each = 200), weak = gl(2, 200))
  expect_caution(ifr_fit(survival::Surv(time) ~ 1, mixed), "Poor fit", "shape")
  expect_silent(ifr_reg(survival::Surv(time) ~ weak, mixed))
})

test_that("counting survivors warns, but higher doses for a hardier strain do not", {
  for (shape in c("ifr", "monotone")) {
    expect_caution(
      ifr_reg(cbind(40 - dead, dead) ~ strain + heat, assay, dose, shape = shape),
      "share of events falls"
    )
  }
  doses <- data.frame(dose = c(1:4, 11:14), hardy = rep(0:1, each = 4))
  doses$dead <- round(100 * pexp(doses$dose, ifelse(doses$hardy, 0.01, 0.5)))
  expect_silent(ifr_reg(cbind(dead, 100 - dead) ~ hardy, doses, dose, shape = "cfr"))
})

test_that("a time of the response among the covariates warns", {
  suppressWarnings(classes = c("ifrfit_warning_infinite", "ifrfit_warning_shape"), {
    expect_caution(lives_model("load + I(time > 5)", shape = "cfr"), "time > 5.*time of the resp")
  })
})

test_that("many covariates do not make a true shape look poor", {
  withr::local_seed(7)
  z <- matrix(rnorm(2500), 100)
  time <- rexp(100)
  expect_caution(
    model <- ifr_reg(survival::Surv(time) ~ z, shape = "cfr"), "whatever the baseline", "result"
  )
  expect_no_match(printed(model), "Poor fit")
})

test_that("many coefficients are inflated together, though none moves by much", {
  withr::local_seed(1)
  z <- matrix(rnorm(6000), 300)
  time <- sqrt(rexp(300) / exp(drop(z %*% rep(c(0.4, -0.4), 10))))
  seen <- runif(300, 0.3, 1.5)
  expect_caution(ifr_reg(time <= seen ~ z, threshold = seen), "for 20 coefficients", "result")
})

test_that("a far covariate whose outcome is certain changes nothing", {
  skip_if_not_installed("survival")
  far <- function(load) rbind(lives, data.frame(batch = "a", load, time = 10, failed = FALSE))
  for (load in c(-60, -999)) {
    expect_no_warning(model <- lives_model(data = far(load)))
    expect_equal(coef(model), coef(lives_model()), tolerance = 1e-3)
    expect_equal(drop1(model, "batch")$LRT, drop1(lives_model(), "batch")$LRT, tolerance = 1e-3)
  }
  hot <- rbind(assay, data.frame(dose = 4, strain = "a", heat = 3000, dead = 40))
  expect_no_warning(model <- ifr_reg(cbind(dead, 40 - dead) ~ strain + heat, hot, dose))
  expect_equal(coef(model), coef(assay_model()), tolerance = 1e-3)
})
