#' Plan where to put the thresholds
#'
#' Follows the three guidelines of the paper: spread the knots evenly over the support, share the
#' trials equally, and let the number of knots `k` grow slowly with the budget, as
#' `k^6 * log(k) = budget`. They assume that nothing is known of the distribution. If you have a
#' guess, compare designs with [evaluate_design()]. If results come in as you go, use
#' [next_threshold()].
#'
#' @param budget Whole number: the trials in all.
#' @param support Numeric `c(lower, upper)`, both finite.
#' @param k Whole number of knots, or `NULL` for the nearest to the guideline.
#' @param ... Must be empty.
#' @return Data frame of `x` and `n`. Its attribute `k_real` solves the equation above.
#' @seealso `vignette("planning-a-study")`
#' @inherit ifrfit-package references
#' @examples
#' design_knots(1000, c(10, 60))
#' design_knots(1000, c(10, 60), k = 6)
#' @export
design_knots <- function(budget, support, k = NULL, ...) {
  check_no_dots(...)
  budget <- check_number(if (!missing(budget)) budget, 1, 1e15, whole = TRUE, arg = "budget")
  support <- check_range(if (!missing(support)) support, "support")
  if (!all(is.finite(support))) {
    abort_argument("support", "finite, so that knots can be spread over it", support)
  }
  k_real <- stats::uniroot(function(k) k^6 * log(k) - budget, c(1, 1000), tol = 1e-12)$root
  k <- if (is.null(k)) round(k_real) else check_number(k, 1, min(budget, max_rows), whole = TRUE)
  position <- seq_len(k)
  design <- new_table(list(
    x = support[1] + position * diff(support) / (k + 1),
    n = budget %/% k + (position <= budget %% k)
  ))
  structure(design, k_real = k_real)
}

#' @param design Any object.
#' @param arg String: the argument's name.
#' @return List of `x` and `n`, as doubles.
#' @noRd
check_design <- function(design, arg = "design") {
  if (inherits(design, "ifr_fit")) {
    if (is_censored(check_fit(design))) {
      abort_ifrfit("argument", c(
        "A fit to censored times is no design, which sees each subject once, at a set threshold.",
        i = "Give a data frame of thresholds {.field x} and trials {.field n}."
      ))
    }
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
