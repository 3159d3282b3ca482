new_ages <- data.frame(age = c(1, 5, 9, 14))
reopened <- function(fit) unserialize(serialize(fit, NULL))

test_that("new data meets the functions and constants that were fitted", {
  unit <- list(months = 12)
  scaled <- function(years, times = 1) if (times > 0) scaled(years, 0) * unit$months else years
  table <- approxfun(c(0, 20), c(0, 60))
  c <- 2
  bulk <- numeric(1e5)
  local_name <- function(years) {
    bulk <- c(c)
    years * bulk
  }
  formulas <- list(
    cbind(failed, sound) ~ scaled(age), cbind(failed, sound) ~ table(age),
    cbind(failed, sound) ~ local_name(age), cbind(failed, sound) ~ sapply(age, scaled),
    cbind(failed, sound) ~ I(age / max(age)), cbind(failed, sound) ~ qunif(age / 20)
  )
  fits <- lapply(formulas, \(formula) reopened(ifr_fit(formula, parts)))
  scaled <- table <- local_name <- qunif <- function(years) 0
  unit <- c <- NULL
  for (fit in fits) {
    expect_same_fit(fit, new_ages)
    expect_lt(length(serialize(fit, NULL)), 2e4)
  }
})

test_that("groups are made of new data as they were of the data", {
  sites$load <- rep(c(20, 80), each = 5)
  make <- function(cutoff) ifr_fit(cbind(failed, sound) ~ age | load > cutoff, sites)
  fits <- list(make(50), ifr_fit(cbind(failed, sound) ~ age | load > mean(load), sites))
  cutoff <- 10
  new <- data.frame(age = 5, load = c(10, 30))
  for (fit in fits) {
    expect_identical(as.character(predict(fit, new)$group), c("FALSE", "FALSE"))
    expect_equal(augment(fit, newdata = new)$.fitted, predict(parts_fit(), c(5, 5)))
  }
  expect_refusal(augment(fits[[1]], newdata = new_ages), "does not say which group")
})

test_that("update takes each name from where it was meant", {
  make <- function(d, k, form) ifr_fit(cbind(failed, sound) ~ I(age * k), d, shape = form)
  fit <- make(parts, 2, "igfr")
  k <- 100
  form <- "dfr"
  d <- parts[1:3, ]
  again <- (function(d) lapply(list(fit), update, data = d)[[1]])(parts[1:4, ])
  expect_identical(again$knots, make(parts[1:4, ], 2, "igfr")$knots)
  expect_identical(again$call$data, quote(d))
  expect_refusal(update(fit, subset = age > 2), "no longer holds the rows")
  d <- rbind(parts, parts)
  expect_refusal(update(fit, subset = age > 2), "no longer holds the rows")
  d <- parts
  older <- function(least) lapply(list(fit), update, subset = age > least)[[1]]
  expect_identical(older(4)$knots$x, c(12, 16, 20))
  expect_identical(eval(quote(k), environment(formula(fit))), 2)
})

test_that("update uses changed data at the top level, with a warning", {
  withr::defer(rm("changing", envir = globalenv()))
  assign("changing", parts, globalenv())
  fit <- evalq(ifr_fit(cbind(failed, sound) ~ age, changing), globalenv())
  assign("changing", parts[-1, ], globalenv())
  expect_caution(fit <- update(fit, . ~ .), "used as it is now")
  expect_identical(nobs(fit), 4L)
})

test_that("update checks the vectors that it keeps", {
  x <- 1:3
  y <- c(1, 4, 8)
  fit <- ifr_fit(x, y, 10)
  y <- c(2, 5, 9)
  expect_identical(update(fit, y = y)$knots$y, y)
  expect_refusal(update(fit, n = 20), "no longer holds the rows")
})

test_that("model.frame gives the fitted rows, whatever their names mean now", {
  fit <- ifr_fit(broken ~ age, units, subset = age > 2)
  age <- broken <- 1:3
  expect_identical(model.frame(fit)$age, units$age[units$age > 2])
  expect_identical(nrow(model.frame(site_fits())), 10L)
})

test_that("augment checks the response and the groups, not only the row numbers", {
  sorted <- units[order(units$age), ]
  row.names(sorted) <- NULL
  fit <- ifr_fit(broken ~ age, sorted)
  shuffled <- sorted[order(sorted$age, sorted$broken), ]
  with(augment(fit, shuffled, type.residuals = "response"), expect_equal(broken - .fitted, .resid))
  row.names(shuffled) <- NULL
  expect_refusal(augment(fit, shuffled), "does not hold the rows")
  for (fit in list(ifr_fit(sorted$age, sorted$broken), ifr_fit(sorted$broken ~ sorted$age))) {
    expect_equal(augment(fit, sorted)$.resid, unname(residuals(fit)))
    expect_refusal(augment(fit, shuffled), "does not hold the rows")
  }
  expect_equal(augment(site_fits(), sites)$.resid, rep(unname(residuals(parts_fit())), 2))
  expect_identical(names(augment(site_fits()))[1:2], c("group", "age"))
  expect_refusal(augment(site_fits(), transform(sites, site = rev(site))), "does not hold")
})

test_that("a fit of format 1 finds its functions, and notices another in their place", {
  old <- readRDS(test_path("fixtures", "format-1.rds"))$cases[[1]]$fit
  months <- function(years) 12 * years
  old$source[c("expression", "constants", "functions")] <- list(
    quote(months(age) / k), list(k = 12), gsub("\\s", "", deparse1(months))
  )
  expect_equal(predict(old, new_ages), predict(old, new_ages$age))
  months <- function(years) years
  expect_refusal(predict(old, new_ages), "differs from the one fitted")
})
