#' Numerical settings for a fit
#'
#' The defaults suit nearly all data.
#'
#' @param tolerance Number. The solver stops when it has shown that the log-likelihood is within
#'   this distance of its maximum, or within the rounding error of the log-likelihood if that is
#'   larger.
#' @param max_iterations Whole number: the most Newton steps in one run of the solver. Above 250
#'   knots a fit takes several short runs, and reports the sum of their steps.
#' @param grid_points Whole number, or `NULL`: for `interpolation = "grid"`, the points put between
#'   each knot and the next (the paper's `d`). The default gives about 1,000 in all, and none for
#'   `shape = "any"`, which is then the usual step estimate. A grid that you ask for may have
#'   a million points.
#' @param lattice_points Whole number from 2 to 1,000: the largest lattice for the shapes `"nbu"`
#'   and `"nwu"`. Time grows with its cube.
#' @param cutoff Number: for `tail = "cutoff"`, the cumulative hazard at the upper end of the
#'   support (the paper's `M`). It is raised where it would break the shape.
#' @param draws Whole number: the draws from the posterior behind the 95% pointwise limits of a
#'   penalised fit. With 600, a limit has a Monte Carlo error of about 3% of the interval's width.
#'   Higher levels and simultaneous bands take a multiple, up to 60,000.
#' @param ... Must be empty.
#' @return A list of class `ifr_control`, for the `control` argument of [ifr_fit()].
#' @examples
#' steps <- ifr_control(grid_points = 2)
#' fit <- ifr_fit(c(3, 6, 9), c(2, 13, 35), 50, interpolation = "grid", control = steps)
#' predict(fit, c(3, 3.5, 4, 4.5))
#' @export
ifr_control <- function(tolerance = 1e-9, max_iterations = 200, grid_points = NULL,
                        lattice_points = 200, cutoff = 50, draws = 600, ...) {
  check_no_dots(...)
  control <- list(
    tolerance = check_number(tolerance, 0, 1, open = TRUE),
    max_iterations = check_number(max_iterations, 1, 1e5, whole = TRUE),
    grid_points = if (!is.null(grid_points)) check_number(grid_points, 0, 1e6, whole = TRUE),
    lattice_points = check_number(lattice_points, 2, 1000, whole = TRUE),
    cutoff = check_number(cutoff, 1, 1e6),
    draws = check_number(draws, 100, 1e6, whole = TRUE)
  )
  class(control) <- "ifr_control"
  control
}

#' An `ifr_control`, or a list of its arguments as `glm()` would take, as a checked `ifr_control`
#' @noRd
check_control <- function(control) {
  if (identical(control, default_control)) {
    return(control)
  }
  if (!is.list(control) || (length(control) && !rlang::is_named(control))) {
    abort_argument("control", "made by ifr_control()", control)
  }
  do.call(ifr_control, unclass(control))
}

# Made once, as its checks take as long as a small fit.
delayedAssign("default_control", ifr_control())
