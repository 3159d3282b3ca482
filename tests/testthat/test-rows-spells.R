skip_if_not_installed("survival")
Surv <- survival::Surv # nolint: object_name_linter.

subjects <- cbind(lives, id = seq_len(nrow(lives)))
spells <- survival::survSplit(Surv(time, failed) ~ ., subjects, cut = c(2, 4, 6))
split_model <- function(data = spells, ...) {
  ifr_reg(Surv(tstart, time, failed) ~ batch + load, data, ...)
}

test_that("a split follow-up forecasts and averages as its subjects do, in any order", {
  whole <- lives_model()
  expected <- forecast_events(whole, 1) |> suppressWarnings()
  average <- predict(ifr_curves(whole, average = TRUE), 5)$estimate
  for (rows in list(spells, spells[order(spells$time), ])) {
    model <- ifr_reg(Surv(tstart, time, failed) ~ batch + load, rows, cluster = id)
    found <- forecast_events(model, 1) |> suppressWarnings()
    expect_identical(found$at_risk, expected$at_risk)
    expect_near(found$expected, expected$expected, 1e-3)
    curves <- expect_silent(ifr_curves(model, average = TRUE))
    expect_near(predict(curves, 5)$estimate, average, 1e-3)
  }
})

last_spells <- function(data) {
  fit <- quiet_fit(Surv(tstart, time, failed) ~ 1, data) # nolint: object_usage_linter.
  own_spells(list(fit), "last")[[1]]
}
late <- transform(spells, tstart = ifelse(tstart == 0, pmin(time, 2) * id / 401, tstart))

test_that("without the subjects, neighbours are guessed to be spells, and the guess is told", {
  expect_caution(ifr_curves(split_model(), average = TRUE), "spells of 400 subjects")
  for (rows in list(spells, late)) {
    expect_caution(found <- last_spells(rows), "spells of 400 subjects")
    expect_identical(found, !duplicated(rows$id, fromLast = TRUE))
  }
  expect_caution(found <- last_spells(spells[order(spells$time), ]), "counts more than once")
  expect_true(all(found))
})

test_that("clusters are subjects only if their rows never overlap", {
  rows <- transform(late, number = seq_along(id), site = id %% 5)
  rows <- rows[order(rows$tstart), ]
  whole <- quiet_fit(Surv(tstart, time, failed) ~ 1, rows, cluster = id)
  found <- expect_silent(own_spells(list(whole), "first"))[[1]]
  expect_identical(found, !duplicated(rows$id))
  parts <- quiet_fit(Surv(tstart, time, failed) ~ I(tstart > 3), rows, cluster = id)
  forecast <- suppressWarnings(forecast_events(parts, 0.1))
  expect_equal(sum(forecast$at_risk), sum(!lives$failed))

  rows <- rows[order(rows$number), ]
  whole <- quiet_fit(Surv(tstart, time, failed) ~ 1, rows, cluster = number)
  expect_true(all(expect_silent(own_spells(list(whole), "last"))[[1]]))
  whole <- quiet_fit(Surv(tstart, time, failed) ~ 1, rows, cluster = site)
  expect_caution(own_spells(list(whole), "last"), "spells of 400 subjects")
})

test_that("chance ties are no spells", {
  set.seed(1)
  rows <- data.frame(tstart = sample(60:75, 500, replace = TRUE), failed = runif(500) < 0.5)
  rows$time <- rows$tstart + 1 + rpois(500, 6)
  expect_true(all(expect_silent(last_spells(rows))))
  few <- data.frame(tstart = c(0, 0, 2, 0), time = c(1, 2, 6, 5), failed = c(1, 0, 0, 1))
  expect_true(all(expect_silent(last_spells(few))))
})

test_that("simulate() says that spells are drawn apart", {
  skip_if_not_installed("survival")
  model <- ifr_reg(survival::Surv(start, stop, event) ~ transplant, survival::heart, shape = "dfr")
  expect_caution(simulate(model, seed = 1), "several may hold an event", "result")
})
