# A diagnostic is something that a user should know of a fit. It is found once, when fitting, and
# kept in the fit, which then warns of it and prints it. It is a list of its `kind`, `what` was
# found and the `advice`.

#' The diagnostics (list) of a fit (`ifr_fit`)
#' @noRd
diagnose_fit <- function(fit) {
  c(
    view_of(fit)$diagnostics(fit), method_of(fit)$diagnostics(fit), few_clusters_diagnostic(fit),
    convergence_diagnostic(fit$solver, "The curve has its shape, but may not be the most likely.")
  )
}

#' Warn of each of some diagnostics (list)
#' @noRd
warn_of <- function(diagnostics) {
  for (one in diagnostics) signal_warning(one$kind, c(one$what, i = one$advice))
}

#' A list of one diagnostic, of three strings, which `c()` joins to others
#' @noRd
diagnostic <- function(kind, what, advice) list(list(kind = kind, what = what, advice = advice))

#' A paragraph (character) for each of some diagnostics (list)
#' @noRd
as_paragraphs <- function(diagnostics) {
  vapply(diagnostics, function(one) paste(one$what, one$advice), "")
}

#' The `diagnostic()` of data with no events
#' @noRd
no_events_diagnostic <- function() {
  diagnostic(
    "data",
    "There are no events, so the distribution past the last threshold is not identified.",
    "Only upper limits for the cdf mean anything. Check what counts as the event."
  )
}

#' The `diagnostic()` of a `solver` (list) that has not converged, with two strings of advice
#' @noRd
convergence_diagnostic <- function(solver, outcome, way_out = NULL) {
  if (!solver$converged) {
    diagnostic(
      "convergence",
      sprintf("The solver did not converge in %s.", count_of(solver$iterations, "iteration")),
      paste(outcome, way_out %||% "Raise `max_iterations`.")
    )
  }
}

# Where only the prior holds a penalised fit.

#' The `diagnostic()` of a fit (`ifr_fit`) to one threshold, which fixes a height and no slope
#' @noRd
slope_diagnostic <- function(fit) {
  x <- fit$knots$x[fit$knots$x > fit$support[1]]
  if (length(x) == 1 && fit$shape != "cfr") {
    diagnostic(
      "data",
      sprintf("All the data lie at %s, so the slope of the curve is a guess.", format_number(x)),
      "So are its limits elsewhere. Add thresholds, or assume `shape = \"cfr\"`."
    )
  }
}

#' The `diagnostic()` of a fit (`ifr_fit`) whose rise to its plateau may lie past the data
#' @noRd
plateau_diagnostic <- function(fit) {
  if (!isTRUE(fit$plateau_argument)) {
    return(NULL)
  }
  last <- fit$knots$x[length(fit$knots$x)]
  falls_short <- function(fit) core_evaluate(fit$curve, last, "cdf") < 0.9 * fit$plateau
  # Do the data allow as well that half of those who seem spared are still to have the event?
  higher_fits <- function() {
    held <- function(share) core_fit(fitted_data(fit), replace(fit, "plateau_argument", share))
    higher <- held((1 + fit$plateau) / 2)
    falls_short(higher) && higher$log_evidence > held(fit$plateau)$log_evidence - 1
  }
  if (falls_short(fit) || higher_fits()) {
    diagnostic(
      "data",
      sprintf(
        "The data stop at %s, before the curve levels off, so the plateau is not identified.",
        format_number(last)
      ),
      "It rests on the form of the tail. Follow subjects for longer, or give `plateau` as a share."
    )
  }
}

#' Warn if most of a fit's rise falls between two thresholds, where only the prior places it
#' @noRd
warn_if_unresolved <- function(fit) {
  rises <- diff(fit$knots$cdf)
  if (length(rises) && max(rises) > 0.8) {
    warn_ifrfit("result", c(
      "The cdf rises by {format_percent(max(rises), 2)} from
       {paste(format_number(fit$knots$x[which.max(rises) + 0:1]), collapse = ' to ')}, with no data
       between, so these limits are too narrow there.",
      i = "Observe between those thresholds, or use the band of the maximum-likelihood fit."
    ))
  }
}

#' Warn if most of the mass behind a mean lies below the data, where only the prior places it
#' @noRd
warn_if_unseen_start <- function(fit) {
  start <- view_of(fit)$start(fit)
  mass <- diff(core_evaluate(fit$curve, c(fit$support[1], start), "cdf"))
  if (isTRUE(mass > 0.5)) {
    warn_ifrfit("result", c(
      "{format_percent(mass, 2)} of the mass lies below {format_number(start)}, where there are no
       data, so the limits of the mean may be too narrow.",
      i = "Observe earlier, or use the band of the maximum-likelihood fit."
    ))
  }
}
