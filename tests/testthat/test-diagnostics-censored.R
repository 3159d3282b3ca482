skip_if_not_installed("survival")

# Units enter up to the age of 8 and are then inspected every 2. The first to enter fails at once.
entrants <- function(first_fails) {
  entry <- rep(2:9 - 1, each = 10)
  life <- 10 * sqrt((entry / 10)^2 + qexp(ppoints(10)))
  left <- entry + 2 * floor((life - entry) / 2)
  first <- if (first_fails) 0.2 else 8.2
  data.frame(entry = c(0.2, entry), left = c(first, left), right = c(first, left) + 2)
}
inspected <- survival::Surv(left, right, type = "interval2") ~ 1

test_that("a curve that collapses where few are at risk warns, and the way out works", {
  data <- entrants(TRUE)
  for (shape in c("monotone", "bathtub")) {
    expect_caution(
      fit <- ifr_fit(inspected, data, entry = entry, shape = shape, support = c(0.2, Inf)),
      "while few are at risk, most of all up to 1, with 1 subject.*penalised"
    )
    expect_lt(median(fit), 3)
    expect_match(printed(fit), "while few are at risk")
    expect_match(printed(summary(fit)), "while few are at risk")
    smooth <- expect_silent(update(fit, method = "penalised"))
    expect_equal(unname(median(smooth)), qweibull(0.5, 2, 10), tolerance = 0.25)
  }
  expect_silent(ifr_fit(inspected, data, entry = entry))
  expect_silent(ifr_fit(inspected, entrants(FALSE), entry = entry, shape = "monotone"))
})

test_that("so does Kaplan and Meier's estimate, and the baseline of a model", {
  data <- entrants(FALSE)
  data <- rbind(data, data.frame(entry = 0.1, left = 0.5, right = 0.5))
  data$lot <- rep(c("a", "b"), length.out = nrow(data))
  seen <- survival::Surv(entry, right, right < 100) ~ 1
  expect_caution(ifr_fit(seen, data, shape = "monotone"), "falls by 50% while few")
  expect_caution(
    model <- ifr_reg(update(seen, . ~ lot), data, shape = "monotone"), "while few are at risk"
  )
  expect_match(printed(model), "while few are at risk")
  expect_match(printed(ifr_curves(model)), "while few are at risk")
})

test_that("a smooth fit notes a pile of times at its first value", {
  set.seed(1)
  months <- ceiling(rexp(1000, 1 / 40))
  fit <- function(...) ifr_fit(survival::Surv(months) ~ 1, shape = "any", ...)
  pile <- paste(sum(months == 1), "exact times tie at the first, 1")
  expect_match(printed(fit(method = "penalised")), pile)
  expect_no_match(printed(fit()), "tie at the first")
})
