with_age <- function(values, ...) ifr_fit(counts_formula, replace(parts, "age", list(values)), ...)

test_that("a fit shares no memory with a data.table", {
  skip_if_not_installed("data.table")
  table <- data.table::as.data.table(cbind(parts, w = c(2, 1, 3, 1, 1), entry = parts$age / 9))
  fits <- list(
    ifr_fit(counts_formula, table, weights = w), ifr_fit(table$age, table$failed, table$seen),
    ifr_fit(failed / seen ~ age, table, weights = seen),
    quiet_fit(survival::Surv(age) ~ 1, table, weights = w, entry = entry)
  )
  before <- serialize(fits, NULL)
  data.table::setorderv(table, "age")
  for (given in c(lapply(fits, tidy), lapply(fits, augment))) {
    data.table::setorderv(given, names(given)[1], -1L)
  }
  expect_identical(serialize(fits, NULL), before)
})

test_that("the missing values of SPSS and Stata are missing everywhere", {
  skip_if_not_installed("haven")
  d <- rbind(parts, c(999, 1, 2, 1), c(-8, 1, 2, 1))
  d$age <- haven::labelled_spss(d$age, c(Lost = 999), na_values = 999, na_range = c(-9, -1))
  expect_same_fit(ifr_fit(counts_formula, d))
  expect_same_fit(ifr_fit(d$age, d$failed, d$seen))
  expect_same_fit(ifr_fit(cbind(failed, sound) ~ sqrt(age^2), d))
  expect_same_fit(ifr_fit(cbind(d$failed, d$sound) ~ abs(d$age)))
  expect_identical(nobs(quiet_fit(survival::Surv(age) ~ 1, d)), 5L)
  expect_identical(is.na(predict(parts_fit(), d)), 1:7 > 5)
  refused <- haven::tagged_na("a")
  d <- rbind(parts, parts)
  d$sex <- haven::labelled(c(rep(1, 5), refused, NA, NaN, NA, NA), c(m = 1, Refused = refused))
  expect_named(ifr_fit(cbind(failed, sound) ~ age | sex, d), "m")
})

test_that("NaN is no group, but the level that addNA() makes is one", {
  grouped <- function(group) ifr_fit(cbind(failed, sound) ~ age | group, sites)
  expect_named(grouped(rep(c(1, NaN), each = 5)), "1")
  expect_named(grouped(addNA(factor(rep(c(1, NA), each = 5)))), c("1", "NA"))
})

test_that("an integer group matches the same double", {
  coded <- transform(sites, k = rep(1:2, each = 5) * 100000L)
  fits <- ifr_fit(cbind(failed, sound) ~ age | k, coded)
  found <- predict(fits, data.frame(age = 5, k = 1e5))
  expect_equal(found$estimate, predict(parts_fit(), 5))
})

test_that("a negative time among positive ones gives a warning, unless the support says so", {
  skip_if_not_installed("survival")
  coded <- transform(lives, time = replace(time, 3, -99))
  formula <- survival::Surv(time, failed) ~ 1
  expect_caution(ifr_fit(formula, coded, shape = "monotone"), "below 0 in row 3.*missing value")
  expect_no_warning(ifr_fit(formula, coded, shape = "monotone", support = c(-Inf, Inf)))
  expect_caution(ifr_fit(c(-99, 2, 4, 6), c(0, 2, 5, 9), 10), "below 0 in row 1")
  expect_no_warning(ifr_fit(c(-2, -1, 0, 1), c(0, 2, 5, 9), 10))
})

test_that("times that survival ties are tied, in the curve and in the residuals", {
  skip_if_not_installed("survival")
  tied <- data.frame(time = c(1, 2, 2, 3, 4, 5), status = c(1, 0, 1, 1, 0, 1))
  near <- transform(tied, time = time + c(0, 0, 2e-8, 0, 0, 0))
  fit <- function(data) quiet_fit(survival::Surv(time, status) ~ 1, data, shape = "monotone")
  peer <- survival::survfit(survival::Surv(time, status) ~ 1, near)
  expect_equal(predict(fit(near), 2.5, "survival"), summary(peer, 2.5)$surv, tolerance = 1e-6)
  expect_equal(residuals(fit(near)), residuals(fit(tied)))
})

test_that("a span of lubridate is its whole length in seconds", {
  withr::local_timezone("UTC")
  skip_if_not_installed("lubridate")
  spans <- lubridate::seconds_to_period(40 * parts$age)
  expect_same_fit(with_age(spans), as.difftime(c(1, 5, 9, 14) * 2 / 3, units = "mins"))
  expect_identical(quiet_fit(survival::Surv(spans) ~ 1)$rows$left, 40 * parts$age)
  in_grams <- modifyList(parts_fit(), list(source = list(units = "g")))
  expect_refusal(predict(in_grams, spans), "in secs, which cannot be converted to the data's g")
})

test_that("a Surv of times that it misreads is refused", {
  skip_if_not_installed("survival")
  skip_if_not_installed("bit64")
  made <- survival::Surv(bit64::as.integer64(1:3), c(1, 1, 0))
  expect_refusal(ifr_fit(made ~ 1), "integer64.*misreads")
})

test_that("an unknown class is converted by its own method, or refused", {
  tenths <- structure(10 * parts$age, class = "ifrfit_tenths")
  expect_refusal(with_age(tenths), "class <ifrfit_tenths>, which has no method")
  registerS3method("as.double", "ifrfit_tenths", function(x, ...) unclass(x) / 10)
  expect_same_fit(with_age(tenths, subset = seen > 0))
})

test_that("subset chooses rows as an index does, and anything else is refused", {
  named <- structure(parts, row.names = letters[1:5])
  of <- function(rows) ifr_fit(cbind(failed, sound) ~ age, named, subset = rows)
  for (rows in list(2:5, -1, letters[2:5], c(NA, rep(TRUE, 4)))) {
    expect_named(fitted(of(rows)), letters[2:5])
  }
  expect_identical(of(c(1:5, 1:5))$knots$n, 2 * parts_fit()$knots$n)
  for (rows in list(6, c(TRUE, FALSE), "z", factor(1:5))) {
    expect_bad_argument(of(rows), "a condition on each of the 5 rows")
  }
  expect_refusal(ifr_fit(counts_formula, parts, weights = 1:2), "lengths differ.*weights")
})

test_that("the limit of a mean may be in other units than the data", {
  fit <- ifr_fit(as.difftime(parts$age, units = "days"), parts$failed, parts$seen)
  expect_equal(mean(fit, as.difftime(1, units = "weeks")), mean(fit, 7))
  expect_refusal(mean(parts_fit(), as.difftime(1, units = "weeks")), "had no units")
})
