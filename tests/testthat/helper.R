all_shapes <- names(shape_table())

# Made-up counts, unsorted, with a dip that every shape has to smooth over.
parts <- data.frame(
  age = c(6, 2, 10, 4, 8), failed = c(9, 1, 24, 11, 18), seen = c(30, 25, 30, 40, 35)
)
parts$sound <- parts$seen - parts$failed
counts_formula <- cbind(failed, sound) ~ age
# Their hazard rises, so they contradict some shapes.
whatever_shape <- function(code) suppressWarnings(code, classes = "ifrfit_warning_shape")
however_far <- function(code) suppressWarnings(code, classes = "ifrfit_warning_extrapolation")
parts_fit <- function(...) whatever_shape(ifr_fit(counts_formula, parts, ...))

# The same data, one row a unit.
units <- with(parts, data.frame(
  age = c(rep(age, failed), rep(age, sound)), broken = rep(1:0, c(sum(failed), sum(sound)))
))
units$state <- ifelse(units$broken == 1, "broken", "sound")

sites <- rbind(cbind(parts, site = "north"), transform(parts, age = 2 * age, site = "south"))
site_fits <- function(...) ifr_fit(cbind(failed, sound) ~ age | site, sites, ...)

quiet_fit <- function(...) suppressWarnings(ifr_fit(...))
noise_free <- function(x, cdf, ...) quiet_fit(x, round(1e9 * cdf(x)), 1e9, ...)
# Its cdf is 0.3 at every knot.
flat_fit <- function(...) quiet_fit(1:4, rep(300, 4), 1000, ...)

one_line <- function(text) gsub("\\s+", " ", paste(text, collapse = " "))
printed <- function(object) one_line(capture.output(print(object)))

# The tolerance of expect_equal() is absolute for values smaller than itself. This one never is.
expect_near <- function(object, expected, share) {
  testthat::expect_identical(length(object), length(expected))
  testthat::expect_lt(sum(abs(object - expected)) / sum(abs(expected)), share)
}

expect_same_fit <- function(fit, at = c(1, 5, 9, 14)) {
  testthat::expect_equal(predict(fit, at), predict(parts_fit(), c(1, 5, 9, 14)), tolerance = 1e-8)
}

expect_refusal <- function(code, pattern, kind = "data") {
  condition <- testthat::expect_error(code, class = paste0("ifrfit_error_", kind))
  testthat::expect_s3_class(condition, "ifrfit_error")
  testthat::expect_match(one_line(conditionMessage(condition)), pattern)
}

expect_bad_argument <- function(code, pattern) expect_refusal(code, pattern, "argument")

expect_caution <- function(code, pattern, kind = "data") {
  condition <- testthat::expect_warning(code, class = paste0("ifrfit_warning_", kind))
  testthat::expect_s3_class(condition, "ifrfit_warning")
  testthat::expect_match(one_line(conditionMessage(condition)), pattern)
}
