test_that("the statistics are differences of log-likelihood", {
  gain <- function(wide, narrow) 2 * diff(compare_shapes(parts_fit(), c(narrow, wide))$logLik)
  expect_equal(shape_test(parts_fit(), runs = 9)$statistic, c(LR = gain("monotone", "ifr")))
  expect_equal(shape_test(parts_fit(), "constant", 9)$statistic, c(LR = gain("ifr", "cfr")))
})

test_that("with large counts a constant hazard has its chi-square p-value", {
  set.seed(1)
  fit <- ifr_fit(1:4, c(2650, 4450, 5990, 6950), 1e4, shape = "cfr")
  test <- shape_test(fit, runs = 4999)
  expect_s3_class(test, "htest")
  expect_lt(abs(test$p.value - pchisq(deviance(fit), 3, lower.tail = FALSE)), 0.02)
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
  expect_setequal(table$shape, union(all_shapes, c("bathtub", "unimodal")))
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
