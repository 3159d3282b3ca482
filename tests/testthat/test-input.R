test_that("every form of the same data gives the same fit", {
  expect_same_fit(ifr_fit(parts$age, parts$failed, parts$seen))
  expect_same_fit(ifr_fit(units$age, units$broken == 1))
  expect_same_fit(ifr_fit(with(parts, data.frame(x = age, y = failed, n = seen))))
  expect_same_fit(ifr_fit(data = parts, formula = counts_formula))
  expect_same_fit(ifr_fit(as.matrix(parts[c("failed", "sound")]) ~ parts$age))
  expect_same_fit(ifr_fit(signif(failed / seen, 6) ~ age, parts, weights = seen))
  expect_same_fit(ifr_fit(broken ~ age, units))
  expect_same_fit(ifr_fit(broken == 1 ~ (age), as.list(units)))
  expect_same_fit(ifr_fit(broken == 0 ~ age, units, event = FALSE))
  expect_same_fit(ifr_fit(factor(state, c("sound", "unused", "broken")) ~ age, units))
  expect_same_fit(ifr_fit(factor(state) ~ age, units, event = "broken"))
  expect_same_fit(ifr_fit(state ~ age, units, event = "broken"))
  expect_same_fit(ifr_fit(2 - broken ~ age, units, event = 1))
  expect_same_fit(ifr_fit(counts_formula, rbind(parts, c(99, 0, 9, 9)), subset = age < 99))
  expect_same_fit(ifr_fit(counts_formula, rbind(parts, c(-5, 0, 0, 0)), support = c(0, Inf)))
})

test_that("weights repeat rows", {
  tallied <- data.frame(
    age = parts$age, broken = rep(1:0, each = 5), w = c(parts$failed, parts$sound)
  )
  expect_same_fit(ifr_fit(broken ~ age, tallied, weights = w))
  expect_equal(
    ifr_fit(counts_formula, parts, weights = c(2, 1, 0, 1, 1))$knots,
    ifr_fit(counts_formula, parts[c(1, 1, 2, 4, 5), ])$knots
  )
})

test_that("the column types of importers are read by value", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("bit64")
  expect_same_fit(ifr_fit(counts_formula, tibble::as_tibble(parts)))
  expect_same_fit(ifr_fit(counts_formula, data.frame(lapply(parts, bit64::as.integer64))))
  labelled <- function(x, labels) {
    structure(x, labels = labels, class = c("haven_labelled", "numeric"))
  }
  imported <- tibble::tibble(
    age = labelled(units$age, c(young = 2)), broken = labelled(units$broken, c(no = 0, yes = 1)),
    site = labelled(rep(1, nrow(units)), c(north = 1))
  )
  expect_same_fit(ifr_fit(broken ~ age | site, imported)$north)
  by_table <- table(units$age, units$broken)
  expect_same_fit(ifr_fit(1:5 * 2, by_table[, "1"], rowSums(by_table)))
})

test_that("a difftime keeps its units through prediction", {
  fit <- ifr_fit(counts_formula, transform(parts, age = as.difftime(age, units = "weeks")))
  expect_same_fit(fit, as.difftime(7 * c(1, 5, 9, 14), units = "days"))
  expect_match(printed(fit), "age (weeks)", fixed = TRUE)
  expect_refusal(predict(parts_fit(), as.difftime(1, units = "days")), "had no units")
})

test_that("a transformed threshold is applied to new data, with its constants", {
  new <- data.frame(age = c(1, 5, 9, 14))
  fit <- local({
    per_day <- 24
    ifr_fit(cbind(failed, sound) ~ I(age * per_day), parts)
  })
  expect_same_fit(fit, new)
  expect_same_fit(ifr_fit(cbind(failed, sound) ~ scale(age, center = FALSE), parts), new)
  expect_refusal(predict(fit, data.frame(Age = 1)), "lacks the column age")
  expect_refusal(predict(fit, data.frame(age = "a")), "could not be read.*`newdata`")
})

test_that("missing values are dropped as na.action says, and counted", {
  holed <- rbind(parts[1:2, ], NA, parts[3:5, ], c(3, 0, 0, 0))
  fit <- ifr_fit(counts_formula, holed)
  expect_same_fit(fit)
  expect_match(printed(fit), "1 row dropped for missing values; 1 row with no trials")
  padded <- ifr_fit(counts_formula, holed, na.action = "na.exclude")
  expect_identical(unname(is.na(residuals(padded))), 1:7 == 3)
  expect_identical(predict(padded), unname(fitted(padded)))
  expect_match(printed(ifr_fit(c(1, NA, 3, 4), c(1, 2, NA, 6), 9)), "2 rows dropped")
  for (action in list(na.fail, na.pass, NULL)) {
    expect_refusal(ifr_fit(counts_formula, holed, na.action = action), "missing values in row 3")
  }
  expect_refusal(ifr_fit(c(NA, NA), 0:1), "no rows to fit.*All 2 had a missing value")
  expect_refusal(ifr_fit(counts_formula, parts[0, ]), "no rows to fit")
})

test_that("impossible counts are refused with their rows", {
  expect_refusal(ifr_fit(1:3, c(1, 12, 3), 10), "exceed the trials `n` in row 2")
  expect_refusal(ifr_fit(c(NA, 1:8), rep(2, 9)), "rows 2, 3, 4, 5, 6 and 3 more")
  expect_refusal(ifr_fit(1:3, c(1L, -2L, 3L), 10), "`y` is negative in row 2")
  expect_refusal(ifr_fit(1:2, c(0.1, 0.5), 20), "not a whole number.*proportion")
  expect_refusal(ifr_fit(1:2, 1:2, c(5, Inf)), "`n` is not finite in row 2")
  expect_refusal(ifr_fit(1:3, 1:2, 10), "lengths 3, 2 and 1")
  expect_refusal(
    ifr_fit(cbind(failed, 20 - failed) ~ age, parts), "`20 - failed` is negative in row 3"
  )
  expect_refusal(ifr_fit(failed / seen ~ age, parts), "whole number of events.*`weights`")
  expect_refusal(ifr_fit(broken ~ age, units, weights = age / 3), "sampling_weights")
  expect_refusal(ifr_fit(failed ~ age, parts), "outside 0 to 1.*event = 2")
  expect_equal(ifr_fit(1:2, c(0.07, 0.29) * 100, 100)$knots$y, c(7, 29))
})

test_that("columns that are not numbers are refused with the way to convert them", {
  with_age <- function(values) ifr_fit(counts_formula, replace(parts, "age", list(values)))
  expect_refusal(with_age(as.Date("2020-01-01") + 1:5), "`age` holds dates.*difftime")
  expect_refusal(with_age(cut(parts$age, 2)), "holds a factor.*midpoint")
  expect_refusal(with_age(paste0(1:5, ",5")), "read.csv2")
  expect_refusal(with_age(factor(parts$age)), "as.numeric\\(as.character")
  expect_refusal(with_age(c(1:4, "n/a")), "Found \"n/a\" in row 5")
  expect_refusal(with_age(parts$age > 4), "one column of numbers")
  expect_refusal(ifr_fit(cbind(factor(failed), sound) ~ age, parts), "holds a factor")
  expect_refusal(ifr_fit(cbind(failed, sound) ~ poly(age, 2), parts), "one column of numbers")
  expect_refusal(ifr_fit(cbind(failed, sound) ~ log(age - 2), parts), "not finite in row 2.*igfr")
  expect_refusal(ifr_fit(units$age, units$state), "holds labels")
})

test_that("an event that is not clear is refused", {
  expect_refusal(ifr_fit(state ~ age, units), "not clear which value.*\"broken\" and \"sound\"")
  expect_refusal(ifr_fit(state ~ age, units, event = "Broken"), "does not occur")
  expect_bad_argument(ifr_fit(state ~ age, units, event = c("a", "b")), "a single value")
  expect_bad_argument(parts_fit(event = 1), "has no use here")
  misspelt <- transform(units, state = replace(state, 7, "broken "))
  expect_refusal(ifr_fit(state ~ age, misspelt, event = "broken"), "two values.*See row 7")
  blank <- transform(units, state = ifelse(broken == 1, "x", ""))
  expect_refusal(ifr_fit(state ~ age, blank, event = "x"), "blank")
})

test_that("a formula that would be misread is refused", {
  for (right in c("age + seen", "age^2", "age / 24", ".", "age - 1", "offset(age)", "0")) {
    formula <- as.formula(paste("cbind(failed, sound) ~", right))
    expect_bad_argument(ifr_fit(formula, parts), "must name a single threshold")
  }
  expect_bad_argument(ifr_fit(~age, parts), "no left side")
  expect_bad_argument(ifr_fit(cbind(failed, sound) ~ 1, parts), "names no threshold")
  expect_refusal(ifr_fit(cbind(failed, sound) ~ wear, parts), "could not be read.*'wear' not found")
  expect_bad_argument(ifr_fit(counts_formula, as.matrix(parts)), "`data` must be a data frame")
  expect_bad_argument(ifr_fit(parts, counts_formula), "put the formula first")
  expect_bad_argument(ifr_fit(1:3), "the events `y` are needed")
})

test_that("labels stay text", {
  label <- "{stop('evaluated')}"
  odd <- data.frame(ifelse(units$broken == 1, label, "sound"), units$age, label)
  names(odd) <- c("{state}", "{age}", "{site}")
  expect_match(printed(ifr_fit(`{state}` ~ `{age}`, odd, event = label)), label, fixed = TRUE)
  expect_refusal(ifr_fit(`{state}` ~ `{age}`, odd), "`\\{state\\}`.*\\{stop")
  expect_refusal(
    ifr_fit(`{state}` ~ `{age}` | `{site}`, odd, event = label, support = 0:1),
    "In group \"\\{stop.*`\\{age\\}`"
  )
})

test_that("slips that would pass for something else are caught", {
  expect_bad_argument(ifr_fit(broken ~ age, units, n = seen), "reads `n =` as short for it")
  padded <- transform(sites, site = rep(c("a", "a "), each = 5))
  expect_caution(ifr_fit(cbind(failed, sound) ~ age | site, padded), "differ only in spaces")
})

test_that("an event may be named by its value label, and an NA level is missing", {
  units$coded <- structure(units$broken + 1, labels = c(no = 1, yes = 2), class = "haven_labelled")
  expect_same_fit(ifr_fit(coded ~ age, units, event = "yes"))
  state <- addNA(factor(c(units$state, NA), c("sound", "broken")))
  expect_same_fit(ifr_fit(state ~ c(units$age, 3)))
})
