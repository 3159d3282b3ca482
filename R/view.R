# What answers need to know of a fit's data differs between counts and censored rows. Each kind has
# a view: a list of its `title`, of what a row that holds `nobody` has, and of these functions.
# * `tally(fit)`: named list of the numbers that sum the data up, for a table of groups.
# * `describe(fit)`: string, the same in words.
# * `start(fit)`: the threshold below which the curve is extrapolated.
# * `last_seen(fit, count)`: list of the last thresholds `x` at which subjects were seen, how many
#   were seen there for the last time (`n`), and the number of all `subjects`.
# * `doubts(fit)`: list from `doubt()`. `notes(fit)`: character vector of lesser remarks.
# * `misfit(fit)`: a `statistic` against any cdf, and its rough `df`; cheap to get.
# * `shape_misfit(fit, shape)`: the same for any shape on the fit's data, at the cost of a fit.
# * `comparison(fit, narrow, wider, quick)`: a likelihood ratio of two shapes; see `p_value()`.
# * `band(fit, level)`: two curves that enclose the cumulative hazard; see `band_limits()`.
# * `profile(fit, points, level, cutoff, inverse)`: likelihood-ratio limits; see `profile_at()`.
# * `marks(fit, x)`: list of the `points`, `steps` and `at_risk` that show the data in a scene.

#' @param fit An `ifr_fit`.
#' @return List, as above.
#' @noRd
view_of <- function(fit) if (is_censored(fit)) censored_view else counts_view
