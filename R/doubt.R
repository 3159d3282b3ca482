#' What a user should be warned of, both when fitting and when reading a fit
#'
#' @param fit An `ifr_fit`.
#' @return List from `doubt()`.
#' @noRd
fit_doubts <- function(fit) {
  c(
    view_of(fit)$doubts(fit),
    if (fit$method != "mle") slope_doubt(fit),
    if (isTRUE(fit$plateau_argument)) plateau_doubt(fit),
    if (!fit$solver$converged) {
      doubt(
        "convergence",
        sprintf("The solver did not converge in %s.", count_of(fit$solver$iterations, "iteration")),
        "The curve has its shape, but may not be the most likely. Raise `max_iterations`."
      )
    }
  )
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

#' @inherit fit_doubts return
#' @noRd
falling_share_doubt <- function() {
  doubt(
    "data", "The share of events falls as the threshold rises, which no cdf does.",
    "Were survivors or buyers counted? The event is to have failed, responded or declined."
  )
}

#' One threshold fixes a level and no slope, yet a penalised fit has limits everywhere
#'
#' @inherit fit_doubts params return
#' @noRd
slope_doubt <- function(fit) {
  x <- fit$knots$x[fit$knots$x > fit$support[1]]
  if (length(x) == 1 && fit$shape != "cfr") {
    doubt(
      "data",
      sprintf("All the data lie at %s, so the slope of the curve is a guess.", format_number(x)),
      "So are its limits elsewhere. Add thresholds, or assume `shape = \"cfr\"`."
    )
  }
}

#' A plateau is not identified if much of the rise to it may lie past the data
#'
#' @inherit fit_doubts params return
#' @noRd
plateau_doubt <- function(fit) {
  last <- fit$knots$x[length(fit$knots$x)]
  plateaus <- unname(stats::quantile(core_posterior_plateaus(fit, 40L), c(0.1, 0.5, 0.9)))
  # The plateau's error downwards is noise in the level, which does not count.
  reached <- core_evaluate(fit$curve, last, "cdf") + plateaus[2] - plateaus[1]
  if (reached < 0.9 * plateaus[3]) {
    doubt(
      "data",
      sprintf(
        "The data stop at %s, before the curve levels off, so the plateau is not identified.",
        format_number(last)
      ),
      "It rests on the form of the tail. Follow subjects for longer, or give `plateau` as a share."
    )
  }
}
