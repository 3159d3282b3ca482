test_that("for a Weibull the statistics are near the likelihood ratio of its shape", {
  x <- 1:6
  y <- round(2000 * pweibull(x, 1.1, 4))
  weibull <- glm(cbind(y, 2000 - y) ~ log(x), binomial("cloglog"))
  ratio <- deviance(update(weibull, . ~ offset(log(x)))) - deviance(weibull)
  statistic <- function(...) shape_test(..., runs = 1)$statistic[["LR"]]
  expect_equal(statistic(ifr_fit(x, y, 2000), "constant"), ratio, tolerance = 0.2)
  expect_equal(statistic(quiet_fit(x, y, 2000, shape = "dfr")), ratio, tolerance = 0.2)
})

test_that("the p-values of a constant hazard are even", {
  set.seed(1)
  p <- replicate(60, {
    fit <- quiet_fit(1:4, rbinom(4, 500, pexp(1:4, 0.3)), 500, shape = "cfr")
    shape_test(fit, runs = 19)$p.value
  })
  expect_near(mean(p <= 0.25), 0.25, 0.6)
})

test_that("the tests find what is there, and nothing in data that fit exactly", {
  set.seed(1)
  expect_identical(shape_test(flat_fit(), runs = 99)$p.value, 0.01)
  ageing <- ifr_fit(1:3, c(2, 13, 35), 50)
  expect_identical(shape_test(ageing, runs = 99)$p.value, 1)
  expect_identical(shape_test(ageing, "constant", runs = 99)$p.value, 0.01)
})

test_that("compare_shapes lists the shapes that have a meaning", {
  table <- compare_shapes(parts_fit())
  expect_setequal(table$shape, all_shapes)
  expect_equal(table$AIC, unname(sapply(table$shape, \(shape) AIC(parts_fit(shape = shape)))))
  unbounded <- compare_shapes(parts_fit(support = c(-Inf, Inf)))$shape
  expect_identical(intersect(unbounded, c("ifr", "dfr", "igfr", "monotone")), c("ifr", "monotone"))
  set.seed(1)
  expect_identical(compare_shapes(flat_fit(), c("IFR", "monotone"), runs = 19)$p.value, c(0.05, NA))
})

test_that("a test with nothing to compare is refused", {
  expect_bad_argument(shape_test(parts_fit(shape = "monotone")), "nothing to test.*\"constant\"")
  expect_bad_argument(shape_test(parts_fit(shape = "cfr"), "constant"), "nothing to test")
  expect_bad_argument(shape_test(parts_fit(support = c(-Inf, Inf)), "constant"), "finite lower end")
  expect_bad_argument(shape_test(parts_fit(), runs = 0), "`runs` must be a whole number")
  expect_bad_argument(compare_shapes(parts_fit(), character()), "at least one shape")
})

test_that("the narrowest shape that the data do not reject is suggested", {
  suggested <- function(cdf, n = 400, ...) {
    x <- 1:20 / 5
    table <- compare_shapes(quiet_fit(x, round(n * cdf(x)), n), ...)
    table$shape[table$suggested]
  }
  set.seed(1)
  before <- .Random.seed
  expect_identical(suggested(pexp), "cfr")
  expect_identical(suggested(\(x) pweibull(x, 2, 2)), "ifr")
  expect_identical(suggested(\(x) pweibull(x, 0.6)), "dfr")
  expect_identical(suggested(\(x) 0.8 * pweibull(x, 3)), "unimodal")
  expect_identical(.Random.seed, before)
  slight <- \(x) pweibull(x, 1.4, 2)
  expect_identical(suggested(slight, 40), "ifr")
  expect_identical(suggested(slight, 40, c("cfr", "dfr", "monotone")), "monotone")
  expect_caution(
    expect_identical(suggested(\(x) pweibull(x, 3, 2), 400, c("dfr", "cfr")), "cfr"),
    "reject every one of these shapes", "shape"
  )
})

test_that("a penalised fit is compared with penalised fits, and tested by its shape", {
  fit <- parts_fit(method = "penalised")
  table <- compare_shapes(fit)
  expect_false(any(c("ifra", "nbu") %in% table$shape))
  expect_equal(table$AIC[table$shape == "ifr"], AIC(fit))
  expect_equal(shape_test(fit, runs = 1)$statistic, shape_test(parts_fit(), runs = 1)$statistic)
})

test_that("tests of exact times find ageing and a bathtub, in any unit", {
  skip_if_not_installed("survival")
  results <- function(times, ...) {
    fit <- quiet_fit(survival::Surv(times) ~ 1, ...)
    set.seed(1)
    table <- compare_shapes(fit, c("cfr", "ifr", "dfr", "bathtub", "monotone"))
    list(
      constant = shape_test(fit, "constant", 99)$p.value,
      shape = shape_test(fit, runs = 99)$p.value,
      suggested = table$shape[table$suggested], lack = table$lack_of_fit, AIC = table$AIC
    )
  }
  ageing <- qweibull(ppoints(80), 2)
  expect_equal(results(ageing), results(1e4 * ageing), tolerance = 1e-4)
  expect_identical(results(ageing)[c(1, 3)], list(constant = 0.01, suggested = "ifr"))
  expect_true(all(is.na(results(ageing)$AIC)))
  expect_gt(results(qexp(ppoints(80)))$constant, 0.5)
  tub <- qbeta(ppoints(150), 0.35, 0.8)
  expect_identical(results(tub)[2:3], list(shape = 0.01, suggested = "bathtub"))
  expect_gt(results(tub, shape = "bathtub")$shape, 0.5)
  fit <- ifr_fit(survival::Surv(ageing) ~ 1)
  expect_match(shape_test(fit, runs = 1)$method, "Approximate")
  expect_false(any(c("ifra", "unimodal") %in% compare_shapes(fit)$shape))
})
