#' Compare shapes on the same data
#'
#' Fits each shape to the rows of `fit`, with its support and background. A wider shape always fits
#' at least as well, so look for the narrowest one that loses little.
#'
#' @param fit An `ifr_fit`.
#' @param shapes Character vector of shapes. By default, all that have a meaning on the support.
#' @param runs Whole number: if positive, each shape gets the p-value of [shape_test()] with this
#'   many runs.
#' @param ... Must be empty.
#' @return Data frame with one row a shape, in the order given: `shape`, `df`, `logLik`, `AIC`,
#'   `lack_of_fit` (twice the log-likelihood lost against any cdf), and whether the fit is
#'   `approximate`; with `runs`, also `p.value`.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' compare_shapes(fit)
#' set.seed(1)
#' compare_shapes(fit, c("cfr", "ifr", "ifra"), runs = 199)
#' @export
compare_shapes <- function(fit, shapes = NULL, runs = 0, ...) {
  check_no_dots(...)
  fit <- check_fit(fit, knots = TRUE)
  runs <- check_runs(runs, lowest = 0)
  shapes <- shapes %||% names(Filter(function(shape) fit$support[1] >= shape$lowest, shape_table()))
  if (length(shapes) == 0) abort_argument("shapes", "at least one shape", shapes)
  shapes <- unique(vapply(shapes, check_choice, "", names(shape_table()), arg = "shapes"))
  fits <- lapply(shapes, refit_quietly, fit = fit)
  column <- function(value, type = 0) vapply(fits, value, type)
  table <- new_table(list(
    shape = shapes,
    df = column(function(fit) fit$df, 0L),
    logLik = column(logLik),
    AIC = column(stats::AIC),
    lack_of_fit = round(column(function(fit) lack_of_fit(fit)$statistic), 6),
    approximate = column(function(fit) fit$approximate, NA)
  ))
  if (runs > 0) {
    table$p.value <- column(function(fit) {
      if (fit$shape == "monotone") NA_real_ else shape_test(fit, runs = runs)$p.value
    })
  }
  table
}
