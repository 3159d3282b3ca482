test_that("each group gets the fit that it would get alone", {
  fits <- site_fits()
  expect_named(fits, c("north", "south"))
  expect_same_fit(fits$north)
  expect_same_fit(fits$south, 2 * c(1, 5, 9, 14))
  expect_equal(AIC(fits), 2 * AIC(parts_fit()))
  expect_equal(deviance(fits), 2 * deviance(parts_fit()))
  expect_equal(df.residual(fits), 2 * df.residual(parts_fit()))
  expect_named(fits["south"], "south")
  expect_s3_class(fits[-1], "ifr_fits")
})

test_that("tables are long, with the group first", {
  fits <- site_fits()
  tables <- list(
    predict(fits, 3), quantile(fits), median(fits), mean(fits), tidy(fits), glance(fits),
    confint(fits, 1), effective_dose(fits)
  )
  for (table in tables) {
    expect_identical(names(table)[1], "group")
    expect_identical(unique(as.character(table$group)), c("north", "south"))
  }
  medians <- median(fits, interval = "simultaneous")
  expect_equal(medians[2, 3:5], 2 * medians[1, 3:5], ignore_attr = TRUE)
})

test_that("new data that names its groups is predicted row by row", {
  new <- data.frame(age = c(10, 5, 1), site = c("south", "north", NA))
  predicted <- predict(site_fits(), new)
  expect_equal(predicted$estimate, c(predict(parts_fit(), c(5, 5)), NA))
  expect_identical(as.character(predicted$group), new$site)
  expect_identical(predict(site_fits(), as.list(new)), predicted)
  expect_refusal(predict(site_fits(), data.frame(age = 1, site = "east")), "no fit, in row 1")
})

test_that("rows with a missing value or group are counted", {
  holed <- rbind(sites, transform(sites[1:2, ], age = c(NA, 3), site = c("south", NA)))
  fits <- ifr_fit(cbind(failed, sound) ~ age | site, holed, na.action = na.exclude)
  expect_match(printed(fits), "2 rows dropped")
  expect_identical(unname(is.na(fitted(fits$south))), 1:6 == 6)
})

test_that("trouble in one group names it", {
  expect_refusal(site_fits(support = c(0, 19)), "In group \"south\".*row 8")
  sites$failed[1:5] <- 0
  expect_caution(
    fits <- ifr_fit(cbind(failed, sound) ~ age | site, sites), "In group \"north\".*no events"
  )
  expect_match(printed(summary(fits)), "In \"north\": There are no events")
  sites$age[6:10] <- NA
  expect_refusal(ifr_fit(cbind(failed, sound) ~ age | site, sites), "In group \"south\".*no trials")
})

test_that("what needs one fit says so", {
  for (method in c(fitted, residuals, coef, weights, simulate, shape_test)) {
    expect_bad_argument(method(site_fits()), "works on one fit")
  }
  expect_bad_argument(site_fits()["east"], "some of the groups")
  expect_refusal(ifr_fit(cbind(failed, sound) ~ age | cbind(site, site), sites), "one value a row")
})

test_that("results are the same on two workers", {
  skip_on_cran()
  skip_if_not_installed("future.apply")
  run <- function() {
    set.seed(1)
    list(
      site_fits(), shape_test(parts_fit(), runs = 199),
      evaluate_design(parts_fit(), \(x) pweibull(x, 2, 8), runs = 120),
      evaluate_adaptive(rep(5, 30), \(x) pweibull(x, 2, 8), c(0, 20), runs = 4), runif(1)
    )
  }
  alone <- run()
  withr::local_options(parallelly.maxWorkers.localhost = Inf)
  previous <- future::plan(future::multisession, workers = 2)
  on.exit(future::plan(previous))
  expect_identical(run(), alone)
  workers <- map_tasks(list(1, 2), \(task) Sys.getpid(), label = "")
  expect_length(setdiff(unlist(workers), Sys.getpid()), 2)
})
