#' What a user should be warned of, both when fitting and when reading a fit
#'
#' @param fit An `ifr_fit`.
#' @return List from `doubt()`.
#' @noRd
fit_doubts <- function(fit) {
  c(
    view_of(fit)$doubts(fit), method_of(fit)$doubts(fit), few_clusters_doubt(fit),
    convergence_doubt(fit$solver, "The curve has its shape, but may not be the most likely.")
  )
}

#' @param fit An `ifr_fit`, or the baseline of a model, that has just been fitted.
#' @param doubts List from `doubt()`.
#' @noRd
warn_of_doubts <- function(fit, doubts) {
  for (doubt in doubts) signal_warning(doubt$kind, c(doubt$what, i = doubt$advice))
}

#' @param kind String: the end of the warning's class.
#' @param what,advice Strings: what was found, and the way out.
#' @return List of one doubt, so that `c()` joins doubts.
#' @noRd
doubt <- function(kind, what, advice) list(list(kind = kind, what = what, advice = advice))

#' @param doubts List from `doubt()`.
#' @return Character vector: a paragraph each.
#' @noRd
doubts_in_words <- function(doubts) vapply(doubts, function(one) paste(one$what, one$advice), "")

#' @inherit fit_doubts return
#' @noRd
no_events_doubt <- function() {
  doubt(
    "data",
    "There are no events, so the distribution past the last threshold is not identified.",
    "Only upper limits for the cdf mean anything. Check what counts as the event."
  )
}

#' @param solver List: that of a fit or a model.
#' @param outcome String: what it means if it has not converged.
#' @inherit fit_doubts return
#' @noRd
convergence_doubt <- function(solver, outcome) {
  if (!solver$converged) {
    doubt(
      "convergence",
      sprintf("The solver did not converge in %s.", count_of(solver$iterations, "iteration")),
      paste(outcome, "Raise `max_iterations`.")
    )
  }
}
