#' What is unusual about a fit (`ifr_fit`), a paragraph each (character)
#' @noRd
fit_notes <- function(fit) {
  c(
    # The curve of a model keeps none, and nor did older formats.
    as_paragraphs(fit[["diagnostics"]] %||% diagnose_fit(fit)),
    view_of(fit)$notes(fit),
    if (fit$approximate) {
      paste0(
        "The fit is approximate: the thresholds lie on no lattice of at most ",
        fit$control$lattice_points, " points (see `lattice_points` in ifr_control())."
      )
    },
    tail_note(fit),
    mass_notes(fit)
  )
}

#' The subjects (string or `NULL`) on which the end of a fit (`ifr_fit`) rests
#' @noRd
tail_note <- function(fit) {
  tail <- thin_tail(fit)
  end <- fit$curve$end
  if (!is.null(tail)) {
    mean <- function(curve) core_mean(curve, Inf)
    weighty <- rests_on_tail(fit, tail, mean, much = much_for_a_mean)
    advice <- if (weighty) tail_advice
    paste(c(describe_tail(fit, tail), "It counts as extrapolated.", advice), collapse = " ")
  } else if (end < fit$support[2] && end > fit$knots$x[1]) {
    seen <- view_of(fit)$last_seen(fit, max(1, sum(fit$knots$x >= end)))
    sprintf(
      "From %s on, every subject had the event (%s), so the cdf ends at 1.",
      format_number(end), count_of(sum(seen$n), "subject")
    )
  }
}

#' The mass that a fit (`ifr_fit`) leaves at the ends of the support, a paragraph each (character)
#' @noRd
mass_notes <- function(fit) {
  masses <- core_end_masses(fit$curve)
  # The plateau has a line of its own, and the last event one in the note on the tail.
  upper <- masses[["upper"]] - (1 - fit$plateau)
  end <- fit$curve$end
  c(
    if (masses[["lower"]] > 1e-9) {
      paste0(
        "A mass of ", format_percent(masses[["lower"]]), " lies below the first threshold and ",
        "cannot be placed. It is left at the lower end of the support."
      )
    },
    if (upper > 1e-9 && end == Inf) {
      paste0(
        "The fitted cdf never reaches 1: it levels off at ",
        format_percent(1 - masses[["upper"]]),
        if (1 - masses[["upper"]] > fit$knots$cdf[nrow(fit$knots)] + 1e-6) " (extrapolated)",
        ", so higher quantiles are infinite, as is a mean with no `limit`."
      )
    },
    if (upper > 1e-9 && end < Inf && (end == fit$support[2] || !view_of(fit)$last_atom)) {
      paste0(
        "A mass of ", format_percent(upper), " sits at the upper end, ", format_number(end), "."
      )
    }
  )
}
