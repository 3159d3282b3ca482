#' The paper's finite-sample bound on the error
#'
#' Bounds the largest difference between the fitted and the true cdf of an IFR fit, with probability
#' `level`, as the sum of three terms (Propositions 1 and 2, and Theorem 2, of the paper).
#'
#' The bound is very conservative. For three knots of 50 trials and `eta = 0.1`, its estimation term
#' alone is 21, though no two cdfs differ by more than 1. Use it to see how the error scales with a
#' design. For the error to expect use [evaluate_design()], and for the error of a fit its
#' [confidence band][predict.ifr_fit].
#'
#' It assumes that the truth is IFR with no background; that the true and the fitted cdf lie between
#' `eta` and `1 - eta` at every knot; and that the true cumulative hazard has two continuous
#' derivatives up to the last knot, or three for Schumaker's spline. Knots at an end of the support
#' are not counted.
#'
#' @inheritParams simulate_counts
#' @param support Numeric `c(lower, upper)`. For a fit, its own by default. If the lower end is
#'   infinite, the bound starts at the first knot.
#' @param eta Number between 0 and 1/2: see above. A fit whose cdf breaks it is refused.
#' @param level Number: the probability with which the bound holds.
#' @param interpolation String: `"linear"` or `"schumaker"`. For a fit, its own by default; if that
#'   is another, the bound is for straight lines through its knots, with a warning.
#' @param ... Must be empty; the arguments after it need their full names.
#' @param first_derivative,second_derivative,third_derivative Numbers: bounds on the size of the
#'   derivatives of the true cumulative hazard, up to the last knot. The first is the hazard. Linear
#'   interpolation needs the second; Schumaker's needs all three.
#' @param lower_mass,upper_mass Numbers: the true mass below the point from which those bounds hold,
#'   and above the last knot.
#' @return List of the terms `estimation`, `interpolation` and `boundary`, and their `total`. A term
#'   is `NA` if it needs a property of the truth that was not given.
#' @inherit ifrfit-package references
#' @examples
#' design <- design_knots(1e8, c(0, 1), k = 3)
#' error_bound(design, c(0, 1), eta = 0.05)
#'
#' # For the cumulative hazard 3 x^2
#' error_bound(
#'   design, c(0, 1),
#'   eta = 0.15, second_derivative = 6, lower_mass = 0, upper_mass = exp(-3 * 0.75^2)
#' )
#' @export
error_bound <- function(design, support = NULL, eta, level = 0.95, interpolation = "linear", ...,
                        first_derivative = NULL, second_derivative = NULL, third_derivative = NULL,
                        lower_mass = NULL, upper_mass = NULL) {
  check_no_dots(...)
  rows <- check_design(if (!missing(design)) design)
  fit <- if (inherits(design, "ifr_fit")) check_fit(design)
  support <- support %||% fit$support
  support <- check_range(support)
  eta <- check_number(if (!missing(eta)) eta, 0, 0.5, open = TRUE, arg = "eta")
  level <- check_level(level)
  if (!is.null(fit)) {
    check_bound_applies(fit, eta)
    if (missing(interpolation)) interpolation <- bounded_interpolation(fit)
  }
  interpolation <- check_choice(interpolation, c("linear", "schumaker"))
  given <- function(value, highest = Inf) {
    arg <- deparse1(substitute(value))
    if (is.null(value)) NA_real_ else check_number(value, 0, highest, arg = arg)
  }
  derivatives <- c(given(first_derivative), given(second_derivative), given(third_derivative))
  boundary <- max(given(lower_mass, 1), given(upper_mass, 1))

  knots <- core_tally(rows$x, 0, rows$n)
  inner <- knots$x > support[1] & knots$x < support[2]
  if (!any(inner) || any(knots$x < support[1] | knots$x > support[2])) {
    abort_argument("support", "a range that holds every knot of the design", support)
  }
  k <- sum(inner)
  gap <- max(0, diff(c(if (is.finite(support[1])) support[1], knots$x[inner])))
  at_knots <- sqrt(k * log(2 * k / (1 - level)) / (2 * min(knots$n[inner]))) /
    (2 * eta^2 * (1 - eta))
  terms <- if (interpolation == "linear") {
    list(estimation = at_knots, interpolation = gap^2 / 8 * derivatives[2])
  } else {
    # Of the cumulative hazard from one knot to the next. It is at most -log(eta) at any knot.
    largest_rise <- if (is.na(derivatives[1])) -log(eta) else gap * derivatives[1]
    list(
      estimation = 3 * at_knots + 2 * largest_rise,
      interpolation = gap^2 / 4 * derivatives[2] + 31 * gap^3 / 162 * derivatives[3]
    )
  }
  c(terms, boundary = boundary, total = terms$estimation + terms$interpolation + boundary)
}

#' Refuse a fit that contradicts what the bound assumes
#'
#' @param fit An `ifr_fit`.
#' @inheritParams error_bound
#' @noRd
check_bound_applies <- function(fit, eta) {
  refuse_planning(fit)
  if (fit$shape != "ifr") abort_argument("design", "a fit of the shape \"ifr\"", fit$shape)
  if (fit$method != "mle" || fit$has_background || fit$dispersion > 1) {
    abort_ifrfit("argument", c(
      "The bound holds for the maximum-likelihood fit of binomial counts with no background.",
      i = "For the error of this fit, use {.code predict(fit, interval = \"simultaneous\")}."
    ))
  }
  knots <- fit$knots
  cdf <- knots$cdf[knots$x > fit$support[1] & knots$x < fit$support[2]]
  largest <- min(cdf, 1 - cdf, 0.5)
  if (eta > largest + 1e-6) {
    abort_ifrfit("argument", c(
      "{.arg eta} is {eta}, but the fitted cdf comes within {format_number(largest, 3)} of 0 or 1 at
       a knot.",
      i = if (largest > 1e-6) "Use a smaller one." else "The bound does not apply to this fit."
    ))
  }
}

#' The interpolation (string) of a fit (`ifr_fit`); `"linear"`, with a warning, if it has no bound
#' @noRd
bounded_interpolation <- function(fit) {
  if (fit$interpolation %in% c("linear", "schumaker")) {
    return(fit$interpolation)
  }
  warn_ifrfit("result", c(
    "The paper has no bound for the interpolation {.val {fit$interpolation}}, so this one is for
     straight lines through the fit's knots.",
    i = "Fit with {.code interpolation = \"linear\"} or {.code \"schumaker\"}, or name one here."
  ))
  "linear"
}
