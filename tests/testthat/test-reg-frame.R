skip_if_not_installed("survival")

test_that("terms are those of a Poisson regression, whatever the columns hold", {
  data <- transform(lives, kind = addNA(factor(ifelse(load > 1, NA, batch))), age = round(load + 9))
  data$coded <- structure(data$age, labels = c(old = 11), class = c("haven_labelled", "numeric"))
  peer <- glm(failed ~ kind + age + offset(log(time)), poisson, data)
  model <- suppressWarnings(lives_model("kind + coded", data = data, shape = "cfr"))
  expect_equal(unname(coef(model)), unname(coef(peer)[-1]), tolerance = 1e-4)
  attr(data$coded, "labels") <- stats::setNames(7:11, letters[1:5])
  expect_caution(lives_model("coded", data = data), "Most values of `coded` have a label")
})

test_that("the frame, the terms and the matrix are those of a Cox model", {
  data <- transform(lives, load = replace(load, 2:3, NA), w = rep(1:2, 200))
  formula <- survival::Surv(time, failed) ~ batch * splines::ns(load, 2)
  model <- ifr_reg(formula, data, weights = w)
  peer <- survival::coxph(formula, data, weights = w)
  frame <- model.frame(model)
  expect_named(frame, names(model.frame(peer)))
  expect_equal(model.response(frame), model.response(model.frame(peer)))
  expect_equal(model.weights(frame), model.weights(model.frame(peer)))
  expect_equal(attr(frame, "na.action"), peer$na.action)
  expect_equal(model.matrix(model), model.matrix(peer))
  expect_equal(model.matrix(terms(model), frame)[, -1], model.matrix(model)[, ])
  again <- model.frame(delete.response(terms(model)), data[5:6, ])
  expect_equal(c(again[[2]]), c(model.matrix(model)[c("5", "6"), 2:3]))
  expect_identical(model$call[[1]], quote(ifrfit::ifr_reg))

  counted <- model.frame(assay_model())
  expect_equal(unname(model.response(counted)), cbind(assay$dead, 40 - assay$dead))
  expect_equal(counted[["(threshold)"]], assay$dose)
})

test_that("a term that depends on the other rows gives a warning among new ones", {
  expect_caution(predict(lives_model("rank(load)"), lives[1:3, ]), "rank.load.*other rows")
  centred <- lives_model("I(load - mean(load))")
  expect_equal(predict(centred, lives[1:3, ]), predict(centred)[1:3])
})

test_that("a term that only marks the period is left to the baseline", {
  spells <- survival::survSplit(lives, cut = 5, end = "time", event = "failed", episode = "period")
  formula <- survival::Surv(tstart, time, failed) ~ batch * factor(period)
  model <- ifr_reg(formula, spells, shape = "monotone")
  peer <- survival::coxph(formula, spells)
  expect_identical(is.na(coef(model)), is.na(coef(peer)))
  expect_equal(diag(vcov(model))[-2], diag(vcov(peer))[-2], tolerance = 0.03)
})

test_that("nested models differ in degrees of freedom by their coefficients", {
  for (method in c("mle", "penalised")) {
    df <- function(right) attr(logLik(lives_model(right, method = method)), "df")
    expect_equal(df("batch + load") - df("1"), 2)
  }
})

test_that("add1() and step() use the model's own data, wherever it was fitted", {
  inside <- function(lives) {
    model <- ifr_reg(survival::Surv(time, failed) ~ batch, lives)
    list(add1(model, ~ . + load), step(model, ~ batch + load, trace = 0))
  }
  found <- inside(lives[1:150, ])
  larger <- lives_model(data = lives[1:150, ])
  expect_equal(found[[1]]$LRT[2], drop1(larger)$LRT[3], tolerance = 1e-5)
  expect_equal(found[[1]]$AIC[2], extractAIC(larger)[2])
  expect_equal(coef(found[[2]]), coef(larger))
  gaps <- transform(lives, load = replace(load, 1, NA))
  model <- ifr_reg(survival::Surv(time, failed) ~ batch, gaps)
  expect_refusal(add1(model, "load"), "`load` is missing in some rows")
  expect_bad_argument(add1(model, ~batch), "terms that the model lacks")
})

test_that("with an estimated dispersion, a strong term lowers the AIC", {
  empty <- ifr_reg(cbind(dead, 40 - dead) ~ 1, assay, dose, dispersion = "estimate")
  model <- update(empty, . ~ strain)
  expect_lt(extractAIC(model)[2], extractAIC(empty)[2] - 5)
  expect_equal(drop1(model)$AIC[2], extractAIC(empty)[2], tolerance = 1e-5)
})

test_that("groups that hardly overlap still have limits of use", {
  motors <- suppressWarnings(ifr_reg(survival::Surv(time, status) ~ factor(temp), survival::imotor))
  curve <- ifr_curves(motors, data.frame(temp = 170))[[1]]
  expect_gt(suppressWarnings(median(curve, interval = "pointwise"))$lower, 1500)
})
