skip_if_not_installed("survival")

lives_fit <- function(...) quiet_fit(survival::Surv(time, failed) ~ 1, lives, ...)

test_that("answers given survival are those of the conditional distribution", {
  fits <- list(
    lives_fit(), lives_fit(method = "penalised"), lives_fit(shape = "igfr"),
    lives_fit(method = "penalised", plateau = 0.9), parts_fit(support = c(0, 14)),
    parts_fit(background = 0.02), parts_fit(support = c(-Inf, Inf), method = "penalised")
  )
  for (fit in fits) {
    survival <- function(x) predict(fit, x, "survival")
    given <- function(type) predict(fit, c(2, 4, 7, 9), type, given = 4)
    expect_equal(given("survival"), c(1, 1, survival(c(7, 9)) / survival(4)))
    expect_equal(given("hazard"), c(0, predict(fit, c(4, 7, 9), "hazard")))
    expect_equal(given("density"), c(0, predict(fit, c(4, 7, 9), "density")) / survival(4))
    expect_equal(survival(quantile(fit, c(0, 0.3), given = 4)), survival(4) * c(1, 0.7))
    area <- 5 * mean(survival(seq(4.0005, 9, 0.001)))
    expect_equal(mean(fit, c(3, 9), given = 4), c(3, 4 + area / survival(4)), tolerance = 1e-6)
  }
})

test_that("a constant hazard forgets its age, and so do its limits", {
  fit <- lives_fit(shape = "cfr", method = "penalised")
  limits <- function(answer, ...) suppressWarnings(answer(fit, ..., interval = "pointwise"))[-1]
  expect_equal(limits(predict, 9, given = 6), limits(predict, 3))
  expect_equal(limits(quantile, given = 6), limits(quantile) + 6)
  # Far too few are left here for a difference of two means to hold any digits.
  expect_equal(limits(mean, given = 500), limits(mean) + 500)
})

test_that("limits given survival start at nothing, for counts and in a band too", {
  fit <- parts_fit(method = "penalised")
  pointwise <- predict(fit, c(6, 8), given = 6, interval = "pointwise")
  band <- predict(fit, c(6, 8), given = 6, interval = "simultaneous")
  expect_equal(band$upper[1], 0)
  expect_true(band$lower[2] < pointwise$lower[2] && pointwise$upper[2] < band$upper[2])
})

test_that("groups and a model's curves take an age", {
  for (fits in list(site_fits(), ifr_curves(lives_model("batch")))) {
    each <- function(answer, ...) unname(vapply(fits, answer, 0, ..., given = 3))
    expect_equal(predict(fits, 6, given = 3)$estimate, each(predict, 6))
    expect_equal(median(fits, given = 3)$estimate, each(median))
    expect_equal(mean(fits, 8, given = 3)$estimate, each(mean, 8))
  }
})

test_that("the maximum likelihood gives the estimate, and names the method that has limits", {
  expect_caution(
    table <- predict(parts_fit(), 8, given = 4, interval = "pointwise"), "penalised", "limits"
  )
  expect_equal(unlist(table[-1]), c(predict(parts_fit(), 8, given = 4), NA, NA), ignore_attr = TRUE)
})

test_that("a remaining life that lies mostly past the data is warned of", {
  fit <- lives_fit(method = "penalised")
  expect_silent(mean(fit, given = 1))
  expect_caution(mean(fit, given = max(lives$time) - 1), "rests on time past the data", "tail")
})

test_that("an age is one number that someone outlives", {
  expect_bad_argument(mean(parts_fit(support = c(0, 14)), given = 14), "no survivors at the age 14")
  expect_bad_argument(median(parts_fit(), given = 1:2), "`given` must be a finite number")
  days <- quiet_fit(as.difftime(parts$age, units = "days"), parts$failed, parts$seen)
  week <- as.difftime(1, units = "weeks")
  expect_equal(predict(days, 9, given = week), predict(days, 9, given = 7))
})
