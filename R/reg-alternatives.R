# Two things can bias the coefficients unseen: few events under a free baseline, and a wrong shape.
# Where either may, a model keeps the coefficients of an alternative fit, on the scale of its
# `state`: the `smooth` one of the same shape, and the `unshaped` one.

#' The coefficients (double) of a model (`ifr_reg`) under a smooth baseline, if events are few
#' @noRd
smooth_coefficients <- function(model, problem) {
  count <- length(model$state$coefficients)
  sound <- count > 0 && model$solver$converged && !any(model$infinite)
  # The inflation falls as coefficients over events, and is a few percent at this many.
  few <- event_count(model) < 50 * count + 100
  if (!sound || !few || model$method == "penalised" || model$shape == "cfr") {
    return(NULL)
  }
  settings <- unclass(model$baseline)
  settings[c("method", "interpolation", "tail")] <- list("penalised", "smooth", "continue")
  if (!shape_table()[[model$shape]]$penalised) settings$shape <- "monotone"
  regress(problem, settings, !is.na(model$coefficients), full = FALSE)$state$coefficients
}

#' How far other coefficients (double) lie from those of a model (`ifr_reg`)
#'
#' @return List of the `distance` of all together, in standard errors, and `words` on those that
#'   move furthest.
#' @noRd
coefficient_moves <- function(model, other) {
  state <- model$state
  change <- other - state$coefficients
  covariance <- matrix(state$covariance, length(change))
  each <- abs(change) / sqrt(diag(covariance))
  moved <- utils::head(order(-each), min(3, max(1, sum(each > 0.5))))
  own <- model$coefficients[!is.na(model$coefficients)][moved]
  to <- (other / state$scale)[moved]
  list(
    distance = sqrt(sum(change * qr.coef(qr(covariance), change), na.rm = TRUE)),
    words = first_few(paste(names(own), "from", format_number(own, 3), "to", format_number(to, 3)))
  )
}

#' The diagnostic (list) of a model (`ifr_reg`) whose smooth coefficients lie `least` errors away,
#' or that has few events for each coefficient or stratum
#' @noRd
inflation_diagnostic <- function(model, least = 0.75) {
  count <- length(model$state$coefficients)
  smooth <- model$alternatives$smooth
  moves <- if (length(smooth)) coefficient_moves(model, smooth)
  strata <- length(model[["strata"]])
  # The bias is about strata over events, and here reaches half a standard error of a fair effect.
  if (count > 0 && strata > 1 && event_count(model) < 2 * strata^2) {
    diagnostic(
      "result",
      sprintf(
        "With %s for the baselines of %d strata the estimates are inflated, by either method.",
        count_of(event_count(model), "event"), strata
      ),
      "Merge strata, or make them a `cluster`. For matched sets, `coxph()` needs no baselines."
    )
  } else if (isTRUE(moves$distance > least)) {
    diagnostic(
      "result",
      sprintf(
        "With %s for %s the free baseline can inflate the estimates: a smooth one moves %s.",
        count_of(event_count(model), "event"), count_of(count, "coefficient"), moves$words
      ),
      "Prefer `method = \"penalised\"`."
    )
  } else if (count >= 5 && event_count(model) < 10 * count && !stretches(model$baseline)) {
    diagnostic(
      "result",
      sprintf(
        "With %s for %s the estimates are inflated, whatever the baseline.",
        count_of(event_count(model), "event"), count_of(count, "coefficient")
      ),
      "Their limits then miss more often than they should. Keep ten events for each."
    )
  }
}

#' The diagnostic (list) of a model (`ifr_reg`) whose baseline's shape is rejected
#' @noRd
baseline_diagnostic <- function(model) {
  unshaped <- model$alternatives$unshaped
  moves <- if (length(unshaped)) {
    sprintf("That moves %s.", coefficient_moves(model, unshaped)$words)
  }
  shape_diagnostic(model$baseline, moves, "model")
}
