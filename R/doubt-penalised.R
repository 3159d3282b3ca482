# Where only the prior holds a penalised fit.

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

#' Where nearly the whole rise falls between two thresholds, only the prior places it
#'
#' @inheritParams limits_of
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
