skip_if_not_installed("survival")

test_that("each subject's answers are those of its curve", {
  subjects <- lives[1:3, ]
  for (method in c("mle", "penalised")) {
    model <- lives_model(method = method)
    curves <- ifr_curves(model, subjects)
    by_curve <- function(answer, ...) unname(t(vapply(curves, answer, c(0, 0), ...)))
    for (type in c("survival", "cdf", "cumhaz", "hazard", "density")) {
      found <- predict(model, subjects, type, times = c(2, 6))
      expect_equal(unname(found), by_curve(predict, c(2, 6), type))
    }
    found <- predict(model, subjects, "quantile", p = c(0.1, 0.5))
    expect_equal(unname(found), by_curve(quantile, c(0.1, 0.5)), tolerance = 1e-6)
    expect_identical(dimnames(found), list(c("1", "2", "3"), c("10%", "50%")))
  }
})

test_that("there is a row for each subject, with NA for a missing covariate", {
  gaps <- transform(lives, load = replace(load, 2, NA))
  model <- lives_model(data = gaps, na.action = na.exclude)
  expect_equal(predict(model, type = "cdf", times = 3), predict(model, gaps, "cdf", times = 3))
  expect_identical(which(is.na(predict(model, gaps, "quantile", p = 0.2))), 2L)
  expect_identical(dim(predict(model, gaps[1, ], "cdf", times = 1:3)), c(1L, 3L))
  expect_identical(dim(predict(model, gaps[0, ], "cdf", times = 1:3)), c(0L, 3L))
})

test_that("a prediction with the wrong arguments is refused", {
  model <- lives_model()
  expect_bad_argument(predict(model, type = "survival"), "needs `times`")
  expect_bad_argument(predict(model, type = "quantile", times = 1), "needs `p`")
  expect_bad_argument(predict(model, times = 1), "takes neither")
  expect_bad_argument(predict(model, type = "cdf", times = 1, se.fit = TRUE), "ifr_curves")
  expect_refusal(predict(model, type = "cdf", times = 1:3e5), "100 million", "limit")
})

test_that("simulated lifetimes follow the model, and are censored as the data were", {
  drawn <- simulate(lives_model(method = "penalised"), 20, seed = 1)
  all <- do.call(rbind, lapply(drawn, function(y) cbind(lives[1:2], unclass(y))))
  expect_equal(mean(all$status), mean(lives$failed), tolerance = 0.03)
  expect_true(all(drawn$sim_1[!lives$failed, "time"] <= lives$time[!lives$failed]))
  peer <- survival::coxph(survival::Surv(time, status) ~ batch + load, all)
  expect_equal(coef(peer), coef(lives_model(method = "penalised")), tolerance = 0.08)
  expect_equal(mean(simulate(assay_model(), 200, seed = 1)[[200]][, 1]), mean(assay$dead),
    tolerance = 0.1
  )
})

test_that("simulated rows keep their visits, their entries and their subjects", {
  visits <- c(0, 2, 3, 6, 12)
  passed <- findInterval(lives$time[lives$failed], visits)
  seen <- data.frame(left = visits[passed], right = c(visits[-1], NA)[passed])
  formula <- survival::Surv(left, right, type = "interval2") ~ 1
  drawn <- simulate(ifr_fit(formula, seen, weights = rep(2, nrow(seen))), seed = 1)$sim_1
  expect_identical(nrow(drawn), 2L * nrow(seen))
  expect_true(all(drawn[, "time1"] %in% visits))
  expect_true(all(drawn[drawn[, "status"] == 3, "time2"] %in% visits))

  own <- with(lives, data.frame(left = pmax(time - pnorm(load), 0), right = time + 0.1))
  fit <- ifr_fit(formula, own, method = "penalised")
  drawn <- simulate(fit, seed = 1)$sim_1
  expect_lt(max(drawn[, "time2"] - drawn[, "time1"]), 1.1)
  again <- ifr_fit(drawn ~ 1, method = "penalised")
  expect_equal(median(again), median(fit), tolerance = 0.1)

  late <- quiet_fit(survival::Surv(time / 2, time, failed) ~ 1, lives, method = "penalised")
  drawn <- simulate(late, seed = 1)$sim_1
  expect_equal(drawn[, "start"], lives$time / 2)
  expect_true(all(drawn[, "stop"] > drawn[, "start"]))
})
