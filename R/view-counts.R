# See `view_of()`.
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
  doubts = count_doubts,
  notes = function(fit) NULL,
  model_doubts = function(fit) {
    if (share_falls(fit)) falling_share_doubt() else scatter_doubt(fit)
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
