life <- function(x) pweibull(x, 3, 6)
so_far <- with(parts, data.frame(x = age, y = failed, n = seen))
# Results with no noise, whose goal is not in doubt.
expected <- function(x, cdf = life, n = 1e4) data.frame(x = x, y = round(n * cdf(x)), n = n)
goals <- list(
  list(goal = "curve"), list(goal = "quantile", p = 0.2), list(goal = "price", cost = 1),
  list(goal = "replacement", cost_preventive = 1, cost_failure = 5)
)
next_for <- function(goal, ...) do.call(next_threshold, c(list(...), goal))

run_study <- function(cdf, batches, ..., results = data.frame()) {
  for (n in batches) {
    results <- rbind(results, simulate_counts(next_threshold(results, n = n, ...), cdf))
  }
  results
}

test_that("a study starts evenly spread", {
  expect_equal(next_threshold(data.frame(), c(2, 10)), data.frame(x = 6, n = 1))
  expect_equal(
    next_threshold(so_far[0, ], c(0, 12), n = 12), data.frame(x = 1:5 * 2, n = c(3, 3, 2, 2, 2))
  )
  expect_equal(next_threshold(data.frame(), candidates = 10^(4:0), n = 5)$x, 10^(0:4))
  expect_equal(next_threshold(data.frame(), c(-8, 2))$x, -3)
  expect_equal(next_threshold(data.frame(), c(0, 10), support = c(4, Inf))$x, 7)
  controls <- data.frame(x = c(0, 3), y = c(2, 0), n = c(10, 0))
  expect_equal(next_threshold(controls, c(0, 10))$x, 5)
})

test_that("every goal spends its trials where they can be set", {
  alike <- transform(so_far, y = 0, n = 1)
  separated <- transform(so_far, y = n * (x > 5))
  for (goal in goals) {
    for (data in list(data.frame(), so_far, so_far[1, ], alike, separated)) {
      for (n in c(1, 13, 1e12 + 1)) {
        free <- next_for(goal, data, c(1, 12), n = n)
        listed <- next_for(goal, data, c(0, 12), n = n, candidates = c(11, 1.5, 4, 7, 0))
        expect_identical(c(sum(free$n), sum(listed$n)), c(n, n))
        expect_true(all(free$x >= 1, free$x <= 12, diff(free$x) > 0, c(free$n, listed$n) >= 1))
        expect_true(all(listed$x %in% c(1.5, 4, 7, 11)))
      }
    }
  }
  expect_equal(next_threshold(so_far, c(0, 9), n = 4, candidates = 3), data.frame(x = 3, n = 4))
  expect_equal(next_threshold(data.frame(), c(0, 0.3), candidates = 3 * 0.1)$x, 3 * 0.1)
})

test_that("results all alike move the search on, and separated ones keep it near the gap", {
  expect_equal(next_threshold(data.frame(x = c(2, 6), y = 0, n = 3), c(0, 10))$x, 8)
  expect_equal(next_threshold(data.frame(x = c(4, 6), y = 3, n = 3), c(0, 10))$x, 2)
  expect_equal(next_threshold(data.frame(x = 6, y = 0, n = 3), c(0, 10), n = 4)$x, 7:10)
  expect_equal(next_threshold(data.frame(x = 9.5, y = 0, n = 1), c(0, 10))$x, 10)
  expect_equal(next_threshold(data.frame(x = 8, y = 0, n = 1), candidates = c(1, 8, 99))$x, 99)
  separated <- data.frame(x = c(1, 3, 7, 9), y = c(0, 0, 10, 10), n = 10)
  x <- next_threshold(separated, c(0, 10), "quantile", n = 10)$x
  expect_true(all(x > 3 & x < 7))
})

test_that("under a constant hazard the trials go where the Fisher information is greatest", {
  best <- optimise(\(level) level^2 / expm1(level), c(0.1, 5), maximum = TRUE)$maximum
  data <- expected(c(1, 2, 4), \(x) pexp(x, 0.5))
  x <- next_threshold(data, c(0, 10), "quantile", p = 0.1, shape = "cfr")$x
  expect_equal(x, best / 0.5, tolerance = 0.1)
})

test_that("a study closes in on its quantile from a wrong start or a range far too wide", {
  set.seed(1)
  misleading <- data.frame(x = c(0.9, 1, 1.1), y = c(0, 1, 1), n = 1)
  studies <- list(
    run_study(life, rep(2, 30), range = c(0, 10), goal = "quantile", results = misleading),
    run_study(life, rep(2, 30), range = c(0, 1e4), goal = "quantile")
  )
  for (results in studies) {
    expect_equal(median(tail(results$x, 15)), qweibull(0.5, 3, 6), tolerance = 0.25)
  }
})

test_that("the choice is free of the unit, the order of the rows and the random stream", {
  set.seed(1)
  before <- .Random.seed
  for (goal in goals[-3]) {
    choice <- next_for(goal, so_far, c(0, 12), n = 8)
    rescaled <- next_for(goal, transform(so_far, x = 1024 * x)[5:1, ], c(0, 12 * 1024), n = 8)
    expect_equal(rescaled, transform(choice, x = 1024 * x), tolerance = 1e-6)
  }
  expect_identical(.Random.seed, before)
})

test_that("a fit stands for its rows and its settings", {
  choose <- function(data, ...) next_threshold(data, c(0, 12), n = 8, ...)
  expect_equal(choose(parts_fit(interpolation = "linear")), choose(so_far))
  expect_equal(choose(ifr_fit(broken ~ age, units)), choose(so_far))
  expect_equal(choose(parts_fit(shape = "igfr")), choose(so_far, shape = "igfr"))
  expect_equal(choose(parts_fit(shape = "ifra"), shape = "ifr"), choose(so_far))
  expect_equal(choose(so_far, shape = "bathtub"), choose(so_far, shape = "monotone"))
  expect_equal(choose(so_far, dispersion = "estimate", method = "penalized"), choose(so_far))
  tested <- parts_fit(method = "penalised", sensitivity = 0.75, support = c(1, Inf))
  expect_equal(choose(tested), choose(so_far, sensitivity = 0.75, support = c(1, Inf)))
  expect_false(identical(choose(tested), choose(so_far)))
})

test_that("a goal outside the range is reported, and one inside is not", {
  outside <- function(code, pattern) expect_caution(code, pattern, "range")
  # The goals lie at 3.64, 4.52 and 3.02.
  for (goal in goals[-1]) {
    outside(next_for(goal, expected(c(1, 1.5, 2)), c(0, 2)), "above 2, the highest.*`range`")
    outside(next_for(goal, expected(6:9), candidates = 6:9), "below 6, the lowest.*`candidates`")
    outside(next_for(goal, data.frame(x = 2, y = 0, n = 200), c(0, 2)), "above 2")
    outside(next_for(goal, data.frame(x = 6, y = 50, n = 50), c(6, 9)), "below 6")
    expect_no_warning(next_for(goal, expected(2:6), c(2.5, 5)))
    expect_no_warning(next_for(goal, data.frame(x = 2, y = 0, n = 2), c(0, 2)))
  }
  outside(
    next_threshold(expected(0:3, \(x) 0.3 + 0.7 * life(x)), c(0, 9), "quantile", p = 0.1),
    "The 10% quantile seems to lie at or below 0.*The support ends there too"
  )
  expect_equal(suppressWarnings(next_threshold(expected(1:3), c(0, 3), "quantile", n = 5))$x, 3)
  expect_no_warning(next_threshold(data.frame(x = 2, y = 0, n = 200), c(0, 2)))
})

test_that("results that cannot guide a study are refused, and missing ones named", {
  expect_bad_argument(next_threshold(range = c(0, 1)), "Start with `data.frame\\(\\)`")
  expect_bad_argument(next_threshold(parts, c(0, 1)), "a data frame with columns x, y and n")
  expect_bad_argument(next_threshold(site_fits(), c(0, 1)), "one group at a time")
  expect_refusal(next_threshold(transform(so_far, y = 99), c(0, 9)), "exceed the trials")
  expect_refusal(next_threshold(so_far, c(0, 9), support = c(0, 9)), "outside the support")
  expect_caution(next_threshold(rbind(so_far, c(3, NA, 1)), c(0, 9)), "leaves out row 6")
  logged <- ifr_fit(cbind(failed, sound) ~ sqrt(age), parts)
  expect_caution(next_threshold(logged, c(0, 4), "price"), "for the price", "result")
  skip_if_not_installed("survival")
  followed <- quiet_fit(survival::Surv(hours, status) ~ 1, survival::genfan)
  expect_bad_argument(next_threshold(followed, c(0, 1)), "censored times has no next threshold")
})

test_that("requests with no meaning are refused", {
  refused <- function(message, ...) expect_bad_argument(next_threshold(so_far, ...), message)
  refused("`range` must be two numbers")
  refused("`range` must be finite", c(0, Inf))
  refused("`candidates` must be one or more finite numbers", candidates = c(1, NA))
  refused("lie outside the `range`: 11 and 12", c(0, 10), candidates = 1:12)
  refused("No threshold that can be set lies inside", c(-2, -1), support = c(0, Inf))
  refused("No threshold that can be set lies inside", c(0, 1), candidates = 0)
  refused("replacement age needs lifetimes", c(-1, 9), "replacement",
    cost_preventive = 1, cost_failure = 2
  )

  refused <- function(message, ...) {
    expect_bad_argument(next_threshold(so_far, c(0, 9), ...), message)
  }
  refused("`goal` must be one of", "median")
  refused("`n` must be a whole number", n = 0)
  refused("`p` must be .* below 1", "quantile", p = 10)
  refused("`p` has no meaning for the goal \"curve\".*\"quantile\"", p = 0.1)
  refused("`cost` has no meaning.*\"price\"", "replacement", cost = 1)
  refused("Unknown argument: `costs`.*`cost`", "price", costs = 1)
  refused("Unknown argument: `\\(unnamed\\)`", "price", 1, 0.5, NULL, 3)
  refused("Give `cost` only once", "price", cost = 1, cost = 2)
  refused("`method` cannot be \"mle\"", method = "mle")
  refused("the shape \"nbu\" has none", shape = "nbu")
  refused("runs from 0 to 0.4, so it never crosses", "quantile", plateau = 0.4)
  refused("runs from 0.6 to 1", "quantile", background = 0.6)
  refused("No price makes a profit", "price", cost = 9)
  refused("`cost_failure` must be", "replacement", cost_preventive = 1)
  refused("swapped", "replacement", cost_preventive = 2, cost_failure = 1)
  refused("if a failure costs no more", "replacement", cost_preventive = 1, cost_failure = 1)
  refused("cannot rise", "replacement", cost_preventive = 1, cost_failure = 2, shape = "dfr")
})
