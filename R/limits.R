# Every answer asks one kind of object for its confidence limits. It is a list of:
# * `cumhaz(x)`, `rate(x, type)` for the hazard or the density, `threshold(p, risk)` and
#   `mean(limit)`: functions that give a list of `lower` and `upper`.
# * `curves()`: a list of two curves, `lower` and `upper`, that bound the cumulative hazard.
# * `optimum(costs, range)`: a double vector of two, the limits of the best choice.
# * `approximate`: logical, false only where the level is guaranteed.
# * `costly`: logical. Does each point take fits of its own?
# * `rejected`: string. What the data contradict: `"nothing"`, the `"shape"` or `"every cdf"`.
# The limits need not hold the estimate; `holding()` sees to that.

#' Choose the limits that suit a fit's method and data
#'
#' @param fit An `ifr_fit`.
#' @param interval String: `"simultaneous"` or `"pointwise"`.
#' @param level Number.
#' @param type String: a type of prediction, if that is what the limits are for.
#' @return List, as above.
#' @noRd
limits_of <- function(fit, interval, level, type = "cdf") {
  fit <- check_fit(fit, knots = TRUE)
  if (fit$method == "mle") {
    if (is_rate(type)) check_rate_limits(fit, interval, type)
    implementation <- if (interval == "pointwise") profile_limits else band_limits
    return(implementation(allow_background(fit), level))
  }
  if (interval == "simultaneous" && !is_censored(fit) && (!is_rate(type) || has_chords(fit))) {
    band <- band_limits(allow_background(fit), level)
    if (!is_rate(type) || band$rejected == "nothing") {
      return(band)
    }
  }
  posterior_limits(fit, interval, level)
}

#' @param fit An `ifr_fit`.
#' @return String: the kind of interval that summaries, plots and decisions show unless told.
#' @noRd
default_interval <- function(fit) if (fit$method == "mle") "simultaneous" else "pointwise"

#' @param type String: a type of prediction.
#' @return Logical: is it a slope of the curve?
#' @noRd
is_rate <- function(type) type %in% c("density", "hazard")

#' @param interval Any object.
#' @return String.
#' @noRd
check_interval <- function(interval) check_choice(interval, c("none", "simultaneous", "pointwise"))

#' Refuse limits for a slope that a maximum-likelihood fit cannot give
#'
#' @inheritParams limits_of
#' @noRd
check_rate_limits <- function(fit, interval, type) {
  if (!has_chords(fit)) {
    abort_ifrfit("argument", c(
      "There is no confidence interval for the {type} of this fit: under the shape
       {.val {fit$shape}} the data bound the cdf, but not its slope.",
      i = "Use {.code type = \"cumhaz\"}, a shape with a monotone hazard, or
           {.code method = \"penalised\"}."
    ))
  }
  if (interval == "pointwise") {
    abort_ifrfit("argument", c(
      "A maximum-likelihood fit has no pointwise interval for the {type}.",
      i = "Use {.code interval = \"simultaneous\"}, or fit with {.code method = \"penalised\"}."
    ))
  }
}

#' The model under which intervals are computed
#'
#' Controls with no events turn the background off by default, but do not show that there is none.
#' @param fit An `ifr_fit`.
#' @return `fit`, with `has_background` on wherever the user left a background possible.
#' @noRd
allow_background <- function(fit) {
  open <- is.na(fit$background_argument) && is.na(fit$known_background) &&
    !is_censored(fit) && fit$knots$x[1] == fit$support[1]
  fit$has_background <- fit$has_background || open
  fit
}

#' Allow for the error of an estimated dispersion
#'
#' @param tail Double vector of small probabilities.
#' @param fit An `ifr_fit`.
#' @return Double vector: the normal tails that lie as far out as those of Student's t.
#' @noRd
student_tail <- function(tail, fit) {
  if (fit$dispersion_df == Inf) tail else stats::pnorm(stats::qt(tail, fit$dispersion_df))
}

#' @param limits List of `lower` and `upper`.
#' @param estimate Double vector.
#' @return `limits`, widened to hold the estimate.
#' @noRd
holding <- function(limits, estimate) {
  list(lower = pmin(limits$lower, estimate), upper = pmax(limits$upper, estimate))
}

#' @param level Number.
#' @param interval String.
#' @param approximate Logical.
#' @return String such as `"approximate 95% pointwise limits"`.
#' @noRd
limits_in_words <- function(level, interval, approximate) {
  paste(c(if (approximate) "approximate", format_percent(level, 6), interval, "limits"),
    collapse = " "
  )
}
