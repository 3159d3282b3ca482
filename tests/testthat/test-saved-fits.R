test_that("fits of format 1 open whole", {
  saved <- readRDS(test_path("fixtures", "format-1.rds"))
  for (case in saved$cases) {
    fit <- case$fit
    expect_identical(fit$format_version, 1L)
    expect_equal(predict(fit, saved$at), case$cdf)
    expect_equal(mean(fit, limit = 12), case$mean)
    expect_equal(logLik(fit), case$log_likelihood)
    expect_equal(residuals(fit), case$residuals)
    expect_equal(update(fit)$knots, fit$knots, tolerance = 1e-5)
    expect_match(printed(summary(fit)), "Quantiles")
  }
  expect_equal(median(saved$groups), saved$group_medians)
})

test_that("fits of format 2 open whole", {
  saved <- readRDS(test_path("fixtures", "format-2.rds"))
  for (case in saved$cases) {
    fit <- case$fit
    expect_identical(fit$format_version, 2L)
    found <- predict(fit, saved$at, interval = "pointwise")
    expect_equal(found$estimate, case$cdf$estimate)
    # Penalised limits were those of a normal approximation.
    slack <- if (fit$method == "mle") 0.01 else 0.06
    expect_lt(max(abs(found[c("lower", "upper")] - case$cdf[c("lower", "upper")])), slack)
    expect_equal(predict(fit, saved$at, "hazard"), case$hazard)
    expect_equal(logLik(fit), case$log_likelihood)
    expect_equal(residuals(fit), case$residuals)
    expect_equal(update(fit)$knots, fit$knots, tolerance = 0.02)
    expect_match(printed(summary(fit)), "Quantiles")
  }
  expect_equal(predict(saved$groups, saved$new), saved$group_cdf)
})

test_that("fits of format 3 open whole", {
  for (case in readRDS(test_path("fixtures", "format-3.rds"))$cases) {
    fit <- case$fit
    expect_identical(fit$format_version, 3L)
    found <- whatever_shape(predict(fit, case$at, interval = "pointwise"))
    expect_equal(found$estimate, case$cdf$estimate)
    expect_equal(found, case$cdf, tolerance = 0.1)
    expect_identical(grepl("Poor fit", printed(fit)), case$poor)
    expect_equal(suppressWarnings(update(fit))$knots, fit$knots, tolerance = 0.02)
  }
})

test_that("a fit holds none of its caller's objects", {
  size <- function(fit) length(serialize(fit, NULL))
  wide <- cbind(parts, matrix(0, 5, 5000))
  local({
    bulk <- numeric(1e5)
    expect_lt(size(ifr_fit(cbind(failed, sound) ~ age, wide)), 1e4)
    expect_lt(size(do.call(ifr_fit, list(cbind(failed, sound) ~ age, wide))), 1e4)
    expect_lt(size(ifr_fit(cbind(failed, sound) ~ age | site, sites)), 2e4)
  })
})

test_that("a damaged fit is refused before compiled code uses it", {
  fit <- parts_fit()
  for (field in setdiff(names(fit), c("call", "diagnostics"))) {
    absent <- if (field != "verdict") list(NULL)
    for (value in c(absent, list("text", list()))) {
      broken <- fit
      broken[field] <- list(value)
      expect_refusal(predict(broken, 1), "damaged", "object")
    }
  }
  damage <- function(...) modifyList(fit, list(...))
  expect_refusal(
    mean(damage(curve = list(pieces = fit$curve$pieces[3:1, ]))), "do not form", "object"
  )
  expect_refusal(mean(damage(curve = list(pieces = fit$curve$pieces[, -1]))), "damaged", "object")
  expect_refusal(confint(damage(knots = list(y = rep(99, 5)))), "counts are impossible", "object")
  expect_refusal(shape_test(damage(support = c(0, 5))), "do not agree", "object")
  expect_refusal(print(structure(1, class = "ifr_fit")), "no known format", "object")
  expect_refusal(print(structure(list(), class = "ifr_fits")), "empty or damaged", "object")
  expect_refusal(print(structure(list(), class = "ifr_decision")), "damaged", "object")
  expect_bad_argument(shape_test(parts), "made by ifr_fit")
})

test_that("a fit of a newer format asks for a newer package", {
  expect_refusal(print(replace(parts_fit(), "format_version", 99L)), "format 99.*Update", "object")
})
