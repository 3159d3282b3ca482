skip_if_not_installed("survival")

batches <- function(..., data = lives) quiet_fit(survival::Surv(time, failed) ~ batch, data, ...)
both <- data.frame(batch = c("a", "b"))

test_that("a contrast is that of the groups' own answers, within its limits", {
  for (method in c("mle", "penalised")) {
    fits <- batches(method = method)
    answers <- list(
      survival = predict(fits, c(3, 6), "survival"), cumhaz = predict(fits, c(3, 6), "cumhaz"),
      quantile = quantile(fits, c(0.3, 0.6)), mean = mean(fits, c(3, 6))
    )
    for (type in names(answers)) {
      own <- matrix(answers[[type]]$estimate, 2)
      at <- answers[[type]][1:2, 2]
      difference <- group_contrast(fits, type, at)
      ratio <- group_contrast(fits, type, at, "ratio", reference = "b")
      expect_named(difference, c("group", "at", "estimate", "lower", "upper"))
      expect_equal(difference$estimate, own[, 2] - own[, 1])
      expect_equal(ratio$estimate, own[, 1] / own[, 2])
      expect_true(with(rbind(difference, ratio), all(lower < estimate & estimate < upper)))
    }
    expect_equal(dose_ratio(fits), group_contrast(fits, "quantile", scale = "ratio")[-2])
  }
})

test_that("independent groups with the same data have the error of two", {
  twins <- rbind(transform(lives, batch = "a"), transform(lives, batch = "b"))
  fits <- batches(data = twins, shape = "cfr", method = "penalised")
  ratio <- suppressWarnings(group_contrast(fits, "hazard", 5, "ratio"))
  error <- log(ratio$upper / ratio$lower) / 3.92
  expect_equal(error / sqrt(2 / sum(lives$failed)), 1, tolerance = 0.12)
})

test_that("curves of one model share their error", {
  model <- lives_model(method = "penalised")
  ratio <- group_contrast(ifr_curves(model, cbind(both, load = 2)), "hazard", c(1, 9), "ratio")
  expect_equal(ratio[1, 3:5], ratio[2, 3:5], ignore_attr = TRUE)
  expect_equal(as.double(ratio[1, 4:5]), exp(unname(confint(model)[1, ])), tolerance = 0.04)
})

test_that("where the maximum likelihood has no limits, it gives the estimate", {
  curves <- ifr_curves(lives_model("batch"))
  expect_caution(contrast <- group_contrast(curves, "cdf", 5), "a model's curves", "limits")
  expect_equal(c(contrast$estimate, contrast$lower), c(diff(predict(curves, 5)$estimate), NA))
  expect_caution(group_contrast(batches(), "hazard", 5), "contrast of slopes", "limits")
})

test_that("infinity against infinity is unknown", {
  fits <- batches(method = "penalised", plateau = 0.95)
  contrast <- group_contrast(fits, "mean")
  expect_equal(unlist(contrast[3:5]), c(estimate = NA, lower = -Inf, upper = Inf))
  expect_caution(group_contrast(fits, "cdf", 50), "The cdf is extrapolated", "result")
})

test_that("a contrast that has no meaning is refused", {
  fits <- site_fits()
  expect_bad_argument(group_contrast(fits), "`type` must be one of")
  expect_bad_argument(group_contrast(fits, "cdf"), "times at which to compare")
  expect_bad_argument(group_contrast(fits, "quantile", 5), "`at` must be probabilities")
  expect_bad_argument(group_contrast(fits, "cdf", 5, "odds"), "`scale` must be one of")
  logged <- ifr_fit(cbind(failed, sound) ~ log(age) | site, sites)
  expect_bad_argument(group_contrast(logged, "mean", 2, "ratio"), "needs the times themselves")
})

test_that("an average curve is the mean of everyone's own, in every answer", {
  x <- c(0.3, 3, 8, 15)
  for (shape in c("ifr", "monotone")) {
    for (method in c("mle", "penalised")) {
      model <- suppressWarnings(lives_model("batch * I(load / 2)", shape = shape, method = method))
      curve <- ifr_curves(model, both, average = TRUE)$b
      everyone <- function(x, type) {
        own <- suppressWarnings(predict(model, transform(lives, batch = "b"), type, times = x))
        unname(colMeans(own))
      }
      expect_equal(predict(curve, x, "survival"), everyone(x, "survival"), tolerance = 1e-4)
      expect_equal(predict(curve, x, "density"), everyone(x, "density"), tolerance = 1e-3)
      area <- sum(everyone(seq(0.005, 10, 0.01), "survival")) / 100
      expect_equal(mean(curve, 10), area, tolerance = 1e-3)
    }
  }
})

test_that("the hazard of an average is sound at the data's own times too", {
  model <- lives_model(method = "penalised")
  x <- c(range(lives$time), model$baseline$curve$pieces[2:20, "start"])
  everyone <- function(type) unname(colMeans(predict(model, lives, type, times = x)))
  hazard <- predict(ifr_curves(model, average = TRUE)$all, x, "hazard")
  expect_lt(max(abs(hazard * everyone("survival") / everyone("density") - 1)), 1e-3)
})

test_that("an average over like subjects has the limits of their own curve", {
  model <- lives_model("batch", method = "penalised")
  answers <- function(average) {
    curve <- ifr_curves(model, both, average)$b
    list(
      predict(curve, c(1, 5, 12), interval = "pointwise"), mean(curve, interval = "pointwise"),
      predict(curve, 5, "hazard", interval = "pointwise", given = 2),
      optimal_replacement(curve, 1, 5, level = 0.9)$plausible
    )
  }
  expect_equal(answers(TRUE), answers(FALSE), tolerance = 0.01)
})

test_that("counts weigh in an average by their subjects", {
  uneven <- cbind(assay, n = 40 + 10 * assay$heat)
  model <- suppressWarnings(ifr_reg(cbind(dead, n - dead) ~ strain + heat, uneven, dose))
  own <- predict(model, type = "cdf", times = 3)
  curve <- ifr_curves(model, average = TRUE)$all
  expect_equal(predict(curve, 3), weighted.mean(own, uneven$n), tolerance = 1e-6)
})

test_that("average curves print, plot and keep when saved", {
  withr::local_pdf(NULL)
  for (method in c("mle", "penalised")) {
    curves <- ifr_curves(lives_model(method = method), both, average = TRUE)
    expect_match(printed(curves$a), "batch: a; averaged over")
    expect_match(printed(summary(curves)), "Quantiles")
    expect_silent(plot(curves))
    again <- unserialize(serialize(curves, NULL))
    expect_equal(summary(again$b)$quantiles, summary(curves$b)$quantiles)
  }
  curve <- ifr_curves(lives_model(), average = TRUE)[[1]]
  expect_caution(median(curve, interval = "pointwise"), "an average curve", "limits")
  expect_caution(optimal_replacement(curve, 1, 5, level = 0.9), "an average curve", "limits")
})

test_that("an average sets only the model's variables, to known values", {
  model <- lives_model()
  expect_refusal(ifr_curves(model, data.frame(bach = "a"), TRUE), "sets bach, which the model")
  expect_refusal(ifr_curves(model, data.frame(load = c(1, NA)), TRUE), "missing values in row 2")
  expect_bad_argument(ifr_curves(model, 1, TRUE), "a data frame")
})
