#' What answers need to know of the data behind a fit
#'
#' That is counts, censored rows, or for the curve of a regression none of its own.
#' @param fit An `ifr_fit`.
#' @return List of:
#' * `titles`: of one fit and of several. `nobody`: what a row that holds no subjects has.
#' * `describe(fit)`: a labelled line on the data. `tally(fit)`: the same as a list of numbers.
#' * `start(fit)`: the threshold below which the curve is extrapolated.
#' * `last_seen(fit, count)`: list of the last thresholds `x` at which subjects were seen, how many
#'   were seen there for the last time (`n`), and the number of all `subjects`.
#' * `last_atom`: logical. Is a mass at the end of the curve that of the last subjects' own event?
#' * `doubts(fit)`: list from `doubt()`. `notes(fit)`: character vector of lesser remarks.
#' * `model_doubts(fit)` and `scatter(fit)`: for the `fitted_rows()` of a regression, its doubts and
#'   what `count_scatter()` gives.
#' * `resamples`: logical. Does a test draw from the rows, and so hold only approximately?
#' * `band(fit, level)`: two curves that enclose the cumulative hazard; see `band_limits()`.
#'   `guaranteed`: logical. Does that come from the data alone, whatever the method?
#' * `profile(fit, points, level, cutoff, inverse)`: likelihood-ratio limits; see `profile_at()`.
#' * `marks(fit, x)`: list of the `points`, `steps` and `at_risk` that show the data in a scene.
#' @noRd
view_of <- function(fit) {
  if (is_censored(fit)) {
    return(if (is_model_curve(fit)) curve_view else censored_view)
  }
  if (is_sampled(fit)) sampled_counts_view else counts_view
}
