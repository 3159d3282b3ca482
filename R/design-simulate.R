#' Simulate a study
#'
#' @param design Data frame of thresholds `x` and trials `n`, as from [design_knots()]; or a fit,
#'   for its knots.
#' @param cdf Function: the true cdf, for a vector of thresholds.
#' @param ... Must be empty.
#' @return Data frame of `x`, the events `y`, and `n`, which [ifr_fit()] takes as it is.
#' @examples
#' set.seed(1)
#' study <- simulate_counts(design_knots(300, c(0, 1)), \(x) pbeta(x, 3, 5))
#' study
#' ifr_fit(study, support = c(0, 1))
#' @export
simulate_counts <- function(design, cdf, ...) {
  check_no_dots(...)
  design <- check_design(if (!missing(design)) design)
  p <- true_cdf(if (!missing(cdf)) cdf, design$x)
  new_table(list(x = design$x, y = stats::rbinom(length(p), design$n, p), n = design$n))
}

#' @param design Any object.
#' @param arg String: the argument's name.
#' @return List of `x` and `n`, as doubles.
#' @noRd
check_design <- function(design, arg = "design") {
  if (inherits(design, "ifr_fit")) {
    refuse_censored(check_fit(design), c(
      "A fit to censored times is no design, which sees each subject once, at a set threshold.",
      i = "Give a data frame of thresholds {.field x} and trials {.field n}."
    ))
    refuse_planning(design)
    design <- design$knots
  }
  if (!is.data.frame(design) || !all(c("x", "n") %in% names(design))) {
    abort_argument(arg, "a data frame with columns x and n, or a fit", design)
  }
  check_row_count(nrow(design))
  x <- as_numbers(design[["x"]], "x")
  check_any_rows(length(x))
  check_thresholds(x, "x", NULL)
  list(x = x, n = as_counts(as_numbers(design[["n"]], "n"), "n", NULL))
}

#' Evaluate a user's cdf, and make sure that it is one
#'
#' @param cdf Any object.
#' @param x Double vector.
#' @return Double vector of probabilities.
#' @noRd
true_cdf <- function(cdf, x) {
  if (!is.function(cdf)) abort_argument("cdf", "a function, such as \\(x) pweibull(x, 2, 10)", cdf)
  p <- cdf(x)
  rounding <- 1e-9
  if (!is.numeric(p) || length(p) != length(x) || anyNA(p) || any(abs(p - 0.5) > 0.5 + rounding)) {
    abort_ifrfit("argument", c(
      "{.arg cdf} must return one probability for each threshold in a vector.",
      i = "It returned {describe_value(p)}. For a function of one number, use {.fn Vectorize}."
    ))
  }
  if (any(diff(p[order(x)]) < -rounding)) {
    abort_ifrfit("argument", c(
      "{.arg cdf} falls as the threshold rises.",
      i = "Give the probability of being at or below the threshold, not a density or a survival."
    ))
  }
  pmin(pmax(as.double(p), 0), 1)
}

#' Refuse to plan from a fit (ifr_fit) whose trials are not independent and of equal weight
#' @noRd
refuse_planning <- function(fit) {
  refuse_sampled(fit, "a fit is no study of independent trials",
    way_out = "Give a data frame of the thresholds and the counts, and perhaps a {.arg dispersion}."
  )
}
