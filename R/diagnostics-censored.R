# The diagnostics of censored rows.

#' The diagnostics (list) of a fit (`ifr_fit`) of censored rows
#' @noRd
diagnose_censored <- function(fit) {
  rows <- fit$rows
  events <- rows$right < fit$support[2]
  if (!is.null(rows[["weights"]])) events <- events & rows$weights > 0
  c(
    if (any(events)) c(rounding_diagnostic(fit), shape_diagnostic(fit)) else no_events_diagnostic(),
    diagnose_entry(fit)
  )
}

#' The same (list) for the `fitted_rows()` of a regression (ifr_fit)
#' @noRd
diagnose_censored_model <- function(fit) c(rounding_diagnostic(fit), diagnose_entry(fit))

#' The diagnostics (list) of any delayed entry in a fit (`ifr_fit`)
#' @noRd
diagnose_entry <- function(fit) {
  if (!is.null(fit$rows[["entry"]])) c(risk_set_diagnostic(fit), entry_diagnostic(fit))
}

#' With delayed entry, all later survival is multiplied by that of the few who were at risk before
#'
#' @param fit An `ifr_fit`.
#' @return List from `diagnostic()`.
#' @noRd
risk_set_diagnostic <- function(fit) {
  gap <- risk_set_gap(fit)
  if (!is.null(gap)) {
    return(diagnostic(
      "data",
      sprintf(
        "The risk set empties: nobody is at risk from %s until the next entry, at %s.",
        format_number(gap[1], 7), format_number(gap[2], 7)
      ),
      paste(
        "All later survival rests on the few before that gap, and on the shape. To start after it,",
        "drop the rows that end before it."
      )
    ))
  }
  # A hazard that is smooth, or that cannot fall, is held down by those who come later.
  held <- !method_of(fit)$atoms || shape_table()[[fit$shape]]$hazard %in% c("rising", "constant")
  thin <- if (!held) thin_risk_set(fit)
  if (isTRUE(thin$share > 0.25)) {
    diagnostic(
      "data",
      sprintf(
        paste(
          "The fitted survival falls by %s while few are at risk, most of all up to %s, with %s.",
          "That lowers the whole curve from there on, whatever those who enter later show."
        ),
        format_percent(thin$share, 2), format_number(thin$to), count_of(thin$at_risk, "subject")
      ),
      "Use `method = \"penalised\"`, whose hazard does not hang on so few."
    )
  }
}

#' Exact times that tie often were rounded, and a hazard that is fitted to them follows the rounding
#'
#' Kaplan and Meier's estimate is meant for such times.
#' @param fit An `ifr_fit`.
#' @return List from `diagnostic()`.
#' @noRd
rounding_diagnostic <- function(fit) {
  rows <- fit$rows
  exact <- which(rows$left == rows$right)
  # Ties that matter show in a sample of single subjects.
  sample <- exact[seq.int(1, length(exact), length.out = min(length(exact), 1000))]
  if (is.null(rows[["weights"]]) && !anyDuplicated.default(rows$left[sample])) {
    return(NULL)
  }
  weights <- rows[["weights"]][exact] %||% rep(1, length(exact))
  times <- rows$left[exact]
  if (min(weights, 1) == 0 || min(times, Inf) <= fit$support[1]) {
    used <- weights > 0 & times > fit$support[1]
    times <- times[used]
    weights <- weights[used]
  }
  count <- sum(weights)
  distinct <- length(unique(times))
  free <- fit$shape == "monotone" && method_of(fit)$atoms
  if (free || count < 5 * max(1, distinct)) {
    return(NULL)
  }
  tie_chance <- sum((rowsum(weights, times) / count)^2)
  if (tie_chance > 0.08) {
    diagnostic(
      "data",
      sprintf(
        "The %s take only %s, so they look rounded, which biases the curve and its limits.",
        count_of(count, "exact time"), count_of(distinct, "value")
      ),
      "If so, give the interval of each, as in `Surv(left, right, type = \"interval2\")`."
    )
  }
}

#' @param fit An `ifr_fit`.
#' @return List from `diagnostic()`.
#' @param least Number: the smallest mass below the earliest entry that is worth a word.
#' @noRd
entry_diagnostic <- function(fit, least = 0.25) {
  entry <- earliest_entry(fit)
  mass <- if (entry > fit$support[1]) core_evaluate(fit$curve, entry, "cdf") else -1
  if (mass >= least) {
    diagnostic(
      "data",
      sprintf(
        "Nobody was at risk below %s, so the mass of %s that the fit puts there is extrapolated.",
        format_number(entry), format_percent(round(mass, 4), 2)
      ),
      "The cdf, quantiles and mean depend on it. The hazard from there on does not."
    )
  }
}

#' What is too slight for a warning about a fit (`ifr_fit`), a paragraph each (character)
#' @noRd
censored_notes <- function(fit) {
  ends <- c(fit$support[1], earliest_entry(fit), max(fit$knots$x))
  late <- ends[2] > ends[1] && ends[2] - ends[1] > 0.05 * (ends[3] - ends[2])
  tie <- first_tie_note(fit)
  c(
    if (is.null(entry_diagnostic(fit))) as_paragraphs(entry_diagnostic(fit, if (late) 0 else 0.01)),
    if (!is.null(tie) && is.null(rounding_diagnostic(fit)) && !is_rejected(fit)) tie
  )
}

#' A note (string or `NULL`) on at `least` so many exact times at the first value of a smooth fit
#' @noRd
first_tie_note <- function(fit, least = 16) {
  rows <- subject_rows(fit)
  exact <- rows$left == rows$right & rows$left > fit$support[1]
  first <- min(rows$left[exact], Inf)
  tied <- sum(rows$weights[exact & rows$left == first])
  # Half of a tie of 16 is two standard errors of the cdf there.
  if (!method_of(fit)$atoms && tied >= max(least, sum(rows$weights[exact]) / 100)) {
    sprintf(
      "%s tie at the first, %s. If they were rounded up, the cdf is too low there: give intervals.",
      count_of(tied, "exact time"), format_number(first)
    )
  }
}
