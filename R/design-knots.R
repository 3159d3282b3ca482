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
