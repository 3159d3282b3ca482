# What rests on the end of a curve. The maximum likelihood lets the last few subjects send the cdf
# to 1: what depends on them counts as extrapolated, and warns if it would be much changed without
# them. And under either method, much of a mean may lie past the data.

#' A closing run or a steep last piece that rests on few subjects
#'
#' @param fit An `ifr_fit`.
#' @return `NULL`, or a list of where it starts (`from`), the `subjects` seen past there, and the
#'   `curve` in which the hazard before it carries on.
#' @noRd
thin_tail <- function(fit) {
  given <- fit$curve[["given"]]
  fit$curve$given <- NULL
  tail <- method_of(fit)$thin_tail(fit)
  if (!is.null(tail)) tail$curve$given <- given
  tail
}

#' The same for a maximum-likelihood fit (`ifr_fit`)
#' @noRd
steep_tail <- function(fit) {
  seen <- view_of(fit)$last_seen(fit, 101)
  beyond <- rev(cumsum(rev(seen$n))) - seen$n
  # The spike that the estimator puts at the end takes in more subjects as the study grows.
  most <- min(100, max(10, sqrt(seen$subjects)), max(1, seen$subjects / 10))
  few <- beyond <= most & seen$x < fit$support[2]
  x <- seen$x[few]
  if (length(x) < 2 && !ends_on_survivors(fit)) {
    return(NULL)
  }
  cumhaz <- core_evaluate(fit$curve, x, "cumhaz")
  if (!isTRUE(cumhaz[1] < Inf)) {
    return(NULL)
  }
  axis <- if (fit$curve$log_axis) log else identity
  half <- (cumhaz[1] - background_cumhaz(fit)) / 2
  usual <- half / (axis(x[1]) - axis(core_invert(fit$curve, cumhaz[1] - half)))
  # A step on the very point has no slope of its own, so take the mean hazard up to it.
  if (!is.finite(usual)) usual <- 2 * half / (axis(x[1]) - axis(fit$support[1]))
  if (!is.finite(usual)) usual <- 0
  last <- length(x)
  steep <- function(rise, run) rise > 4 * usual * run + 1e-6
  start <- which(
    steep(diff(cumhaz), diff(axis(x))) &
      steep(cumhaz[last] - cumhaz[-last], axis(x[last]) - axis(x[-last]))
  )[1]
  if (is.na(start) && ends_on_survivors(fit)) start <- last
  if (!is.na(start)) {
    curve <- core_carry_on(fit$curve, x[start], usual, fit$support[2])
    list(from = x[start], subjects = beyond[few][start], curve = curve)
  }
}

#' Does the curve of a fit (`ifr_fit`) end just past its last time, which some outlive?
#' @noRd
ends_on_survivors <- function(fit) {
  last <- fit$knots$x[length(fit$knots$x)]
  end <- fit$curve$end
  end > last && end < fit$support[2] && end - last <= 1e-12 * abs(last)
}

#' The two thresholds (double) between which a fit with this `thin_tail()` rests on data
#' @noRd
firm_range <- function(fit, tail = thin_tail(fit)) {
  c(view_of(fit)$start(fit), tail$from %||% fit$knots$x[length(fit$knots$x)])
}

#' Whether each of `x` (double) lies outside that range
#' @noRd
is_extrapolated <- function(fit, x, tail = thin_tail(fit)) {
  firm <- firm_range(fit, tail)
  x < firm[1] | x > firm[2]
}

#' @param fit An `ifr_fit`.
#' @param tail The value of `thin_tail()`.
#' @param answer Function of a curve that gives a double vector.
#' @param scale Number: the whole range of such answers. By default, that of the thresholds.
#' @param much Number: the share of that range which is a large change.
#' @return Logical: would the answer be much changed without the thin tail?
#' @noRd
rests_on_tail <- function(fit, tail, answer, scale = NULL, much = 0.2) {
  if (is.null(tail)) {
    return(FALSE)
  }
  scale <- scale %||% (tail$from - fit$knots$x[1])
  any(abs(answer(fit$curve) - answer(tail$curve)) > much * scale, na.rm = TRUE)
}

# The share of a mean or a forecast that may lie past the data. For a constant hazard, a mean passes
# it once over a quarter outlive them.
much_extrapolated <- 0.2

# A mean feels the tail only by its mass, and is far more precise than a quantile out there.
much_for_a_mean <- 0.06

#' A sentence (string) on what the `thin_tail()` of a fit (`ifr_fit`) rests on
#' @noRd
describe_tail <- function(fit, tail) {
  mass <- format_percent(core_evaluate(fit$curve, tail$from, "survival"), 2)
  from <- format_number(tail$from)
  if (tail$subjects == 0) {
    return(sprintf(
      "The data end with an event at %s, so the fit puts the %s who outlive it just after it.",
      from, mass
    ))
  }
  sprintf(
    "Only %s can vouch for the steep rise of the cdf past %s, where %s of the mass is left.",
    count_of(tail$subjects, "subject"), from, mass
  )
}

tail_advice <- "The fit with `method = \"penalised\"` does not hang on the last few subjects."

#' Warn, and say (logical) whether, the answer called `what` (string) `rests_on_tail()`
#' @noRd
warn_if_thin <- function(fit, what, answer, scale = NULL, tail = thin_tail(fit), much = 0.2) {
  thin <- rests_on_tail(fit, tail, answer, scale, much)
  if (thin) {
    warn_ifrfit("tail", c(
      "The {what} depends on a tail of which the data say little.",
      x = "{describe_tail(fit, tail)}", i = "{tail_advice}"
    ))
  }
  invisible(thin)
}

#' Where many outlive the data, a mean is mostly the work of the shape
#'
#' @inheritParams thin_tail
#' @param limit Double vector: those of restricted means.
#' @return String: a sentence on how much of the mean lies past the data; `NULL` if little does.
#' @noRd
describe_unseen_life <- function(fit, limit = Inf) {
  knots <- fit$knots$x
  last <- knots[length(knots)]
  # With a plateau the whole mean is infinite by assumption.
  limit <- limit[which(limit > last & (limit < Inf | fit$plateau == 1))]
  means <- if (length(limit)) core_mean(fit$curve, c(last, max(limit)))
  start <- max(min(knots[1], view_of(fit)$start(fit)), fit$curve[["given"]])
  if (isTRUE(diff(means) > much_extrapolated * (last - start))) {
    sprintf(
      paste(
        "The data stop at %s, which %s outlive.",
        "Up to there the mean is %s; the rest is extrapolated."
      ),
      format_number(last), format_percent(core_evaluate(fit$curve, last, "survival"), 2),
      format_number(means[1])
    )
  }
}
