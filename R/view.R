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
#' * `diagnostics(fit)`: list from `diagnostic()`. `notes(fit)`: character vector of lesser remarks.
#' * `diagnose_model(fit)` and `scatter(fit)`: for the `fitted_rows()` of a regression, its
#'   diagnostics and what `count_scatter()` gives.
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

delayedAssign("counts_view", list(
  titles = c("Current-status fit", "Current-status fits"),
  nobody = "no trials",
  describe = function(fit) {
    knots <- fit$knots
    c(Data = paste(count_of(sum(knots$y), "event"), "in", count_of(sum(knots$n), "trial")))
  },
  tally = function(fit) {
    list(thresholds = nrow(fit$knots), events = sum(fit$knots$y), trials = sum(fit$knots$n))
  },
  start = function(fit) fit$knots$x[1],
  last_seen = function(fit, count) {
    knots <- unclass(fit$knots)
    last <- max(1, length(knots$x) - count + 1):length(knots$x)
    list(x = knots$x[last], n = knots$n[last], subjects = sum(knots$n))
  },
  last_atom = FALSE,
  diagnostics = diagnose_counts,
  notes = function(fit) NULL,
  diagnose_model = function(fit) {
    if (share_falls(fit)) falling_share_diagnostic() else scatter_diagnostic(fit)
  },
  scatter = count_scatter,
  resamples = FALSE,
  band = guaranteed_band,
  guaranteed = TRUE,
  profile = function(fit, points, level, cutoff, inverse) {
    calibration <- min(max(level, 0.5), 0.975)
    core_pointwise(fit, points, c(cutoff, calibration, stats::qchisq(calibration, 1)), inverse)
  },
  marks = function(fit, x) list(points = observed_points(fit))
))

# Under sampling weights or clusters the counts are not binomial, so nothing is simulated from them.
delayedAssign("sampled_counts_view", utils::modifyList(counts_view, list(
  guaranteed = FALSE,
  profile = function(fit, points, level, cutoff, inverse) {
    core_profile_limits(counts_as_censored(fit$knots)$rows, fit, points, cutoff, inverse)
  }
)))

delayedAssign("censored_view", list(
  titles = c("Censored-data fit", "Censored-data fits"),
  nobody = "no weight or no time at risk",
  describe = describe_kinds,
  tally = function(fit) as.list(row_kinds(fit)),
  start = censored_start,
  last_seen = last_exits,
  last_atom = TRUE,
  diagnostics = diagnose_censored,
  notes = censored_notes,
  diagnose_model = diagnose_censored_model,
  scatter = function(fit) NULL,
  resamples = TRUE,
  band = profile_band,
  guaranteed = FALSE,
  profile = function(fit, points, level, cutoff, inverse) {
    core_profile_limits(profiled_rows(fit), fit, points, cutoff, inverse)
  },
  marks = censored_marks
))

#' The line (named string) on how the censored rows of a fit (`ifr_fit`) were seen
#' @noRd
describe_kinds <- function(fit) {
  counts <- row_kinds(fit)
  censored <- counts[c("right", "left", "interval")]
  words <- c(
    count_of(counts[["exact"]], "exact time"),
    paste0(vapply(censored, format_count, ""), " ", names(censored), "-censored")
  )
  delayed <- counts[["delayed"]]
  late <- if (delayed > 0) paste0("; ", format_count(delayed), " with delayed entry")
  c(Data = paste0(toString(words[c(counts[["exact"]], censored) > 0]), late))
}

#' Where (number) the rows of a fit (`ifr_fit`) start to speak for its curve
#' @noRd
censored_start <- function(fit) {
  first <- fit$knots$x[1]
  entry <- earliest_entry(fit)
  if (entry > fit$support[1]) {
    return(entry)
  }
  followed <- !any(fit$rows$left <= entry & fit$rows$right > entry & fit$rows$right < Inf)
  if (followed && entry > -Inf) entry else first
}

#' @inheritParams subject_rows
#' @param count Whole number.
#' @return List of `x`, `n` and `subjects`.
#' @noRd
last_exits <- function(fit, count) {
  rows <- subject_rows(fit)
  knots <- fit$knots$x
  x <- knots[max(1, length(knots) - count + 1):length(knots)]
  late <- which(rows$exit > x[1] - 1e-9 * abs(x[1]))
  knot <- findInterval(rows$exit[late], x[-1] - diff(x) / 2) + 1
  n <- vapply(seq_along(x), function(i) sum(rows$weights[late[knot == i]]), 0)
  list(x = x, n = n, subjects = sum(rows$weights))
}

# See `view_of()`. A regression's curve holds the rows of the whole model, which set its limits but
# are no sample of it.
delayedAssign("curve_view", utils::modifyList(censored_view, list(
  titles = c("Curve of a regression", "Curves of a regression"),
  describe = function(fit) {
    name <- fit[["subjects"]]$name %||% fit$source$profile
    c(Subjects = paste0(name, if (is_average(fit)) "; averaged over those of the data"))
  },
  tally = function(fit) NULL,
  diagnostics = function(fit) c(shape_diagnostic(fit, name = "model"), diagnose_entry(fit)),
  notes = function(fit) {
    outside <- fit[["subjects"]][["outside"]]
    c(if (!is.null(outside)) paste(outside, outside_advice), censored_notes(fit))
  },
  marks = function(fit, x) NULL
)))
