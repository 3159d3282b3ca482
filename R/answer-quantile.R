#' Quantiles and means of the fitted distribution
#'
#' A quantile is the smallest `x` at which the cdf reaches the probability. The mean depends on the
#' tail past the last threshold, of which the data say nothing; a restricted mean with `limit`
#' inside the data does not. There is a warning if the part past the data exceeds a fifth of their
#' range, as it does when few have failed. With a plateau the mean is infinite, and
#' [summary()][summary.ifr_fit] gives the mean among those who have the event.
#'
#' Limits for a mean are the means of the two sides of the simultaneous band, and hold for every
#' `limit` at once. Only a penalised fit has narrower pointwise ones, from draws of its posterior.
#'
#' @param x An `ifr_fit`.
#' @param probs Numeric vector of probabilities.
#' @param na.rm Has no effect: a fit holds no missing values.
#' @param limit Numeric vector: the mean is that of `min(X, limit)`.
#' @param ... For `median()`, `interval`, `level` and `given`. Otherwise must be empty.
#' @inheritParams predict.ifr_fit
#' @return `quantile()` and `median()` give a named numeric vector, with `Inf` where the cdf never
#'   gets there. With an interval they give a data frame of `prob`, `estimate`, `lower` and `upper`;
#'   a limit that the data cannot set is the end of the support. `mean()` gives one number a
#'   `limit`, or with an interval a data frame of `limit`, `estimate`, `lower` and `upper`.
#' @seealso [effective_dose()], which discounts a background.
#' @examplesIf rlang::is_installed("MASS")
#' fit <- ifr_fit(Menarche / Total ~ Age, MASS::menarche, weights = Total)
#' quantile(fit, c(0.1, 0.5, 0.9))
#' median(fit, interval = "pointwise")
#' mean(fit)
#' mean(fit, limit = 13, interval = "simultaneous")
#' # The mean wait that is left at 13
#' mean(fit, given = 13) - 13
#' @export
quantile.ifr_fit <- function(x, probs = c(0.25, 0.5, 0.75), interval = "none", level = 0.95, ...,
                             given = NULL) {
  check_no_dots(...)
  table <- quantile_table(given_survival(check_fit(x), given), probs, interval, level)
  if (length(table) == 2) stats::setNames(table$estimate, format_percent(table$prob, 7)) else table
}

#' The data frame of `prob` and the `threshold_table()`, for a fit (`ifr_fit`)
#' @noRd
quantile_table <- function(fit, probs, interval, level) {
  probs <- check_probabilities(probs)
  table <- threshold_table(fit, probs, "total", check_interval(interval), check_level(level))
  new_table(c(list(prob = probs), table))
}

#' The thresholds at which given shares have responded
#'
#' @inheritParams quantile.ifr_fit
#' @param p Double vector of probabilities.
#' @param risk String: see `effective_dose()`.
#' @param limits List from `limits_of()`, if there is an interval.
#' @return List of `estimate`, and with an interval `lower` and `upper`.
#' @noRd
threshold_table <- function(fit, p, risk, interval, level,
                            limits = limits_of(fit, interval, level)) {
  force(level)
  target <- risk_target(p, risk, background_cumhaz(fit), fit$plateau)
  estimate <- core_invert(fit$curve, target)
  # Every curve that does not end reaches 1 only at infinity.
  warn_if_thin(fit, "quantile", function(curve) core_invert(curve, target[target < Inf]))
  if (interval == "none") {
    return(list(estimate = estimate))
  }
  bounds <- limits$threshold(p, risk)
  bounds$upper[which(p == 0)] <- fit$support[1]
  c(list(estimate = estimate), holding(bounds, estimate))
}

#' @rdname quantile.ifr_fit
#' @export
median.ifr_fit <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  quantile(x, probs = 0.5, ...)
}

#' @rdname quantile.ifr_fit
#' @export
mean.ifr_fit <- function(x, limit = Inf, interval = "none", level = 0.95, ..., given = NULL) {
  check_no_dots(...)
  table <- mean_table(given_survival(check_fit(x), given), limit, interval, level)
  if (length(table) == 2) table$estimate else table
}

#' @inheritParams threshold_table
#' @inheritParams quantile.ifr_fit
#' @return Data frame of `limit` and `estimate`, and with an interval `lower` and `upper`.
#' @noRd
mean_table <- function(fit, limit, interval, level, limits = limits_of(fit, interval, level)) {
  if (!is.null(units_of(limit))) limit <- as_numbers_in(limit, fit$source$units, "limit")
  if (!is.numeric(limit)) abort_argument("limit", "a number", limit)
  interval <- check_interval(interval)
  level <- check_level(level)
  limit <- as.double(limit)
  mean <- core_mean(fit$curve, limit)
  undefined <- is.nan(mean) & !is.na(limit)
  if (any(undefined)) {
    warn_ifrfit("result", c(
      "The mean does not exist: the fit leaves mass at both infinite ends.",
      i = "Give a finite {.arg support}, or use the median."
    ))
  }
  thin <- warn_if_thin(fit, "mean", function(curve) core_mean(curve, limit), much = much_for_a_mean)
  unseen <- if (!thin && !any(undefined)) describe_unseen_life(fit, limit)
  if (!is.null(unseen)) {
    warn_ifrfit("tail", c(
      "The mean rests on time past the data.",
      x = "{unseen}", i = "Give a {.arg limit} within the data, or use a quantile that they reach."
    ))
  }
  table <- list(limit = limit, estimate = replace(mean, undefined, NA))
  if (interval != "none") table <- c(table, holding(limits$mean(limit), table$estimate))
  new_table(table)
}

#' The dose that gives a response
#'
#' The smallest dose at which a share `p` responds: `p = 0.5` gives the ED50 or LD50.
#'
#' Extra risk discounts the background by Abbott's formula: `p` is the share of those who would not
#' have responded anyway. Relative risk also discounts those who never respond: `p` is the share of
#' the way from the background to the plateau. The limits allow for the error in both. The
#' simultaneous ones keep their guarantee, but have no upper limit for a relative dose that the
#' data cannot reach if the plateau is 1. The pointwise ones of a maximum-likelihood fit add the
#' errors of the curve and the background in squares.
#'
#' @param fit An `ifr_fit` or an [ifr_fits].
#' @param p Numeric vector of probabilities.
#' @param risk String: `"extra"`, `"total"` or `"relative"`. They differ only if the fit has a
#'   background or a plateau.
#' @inheritParams predict.ifr_fit
#' @return Data frame of `p`, the `estimate` on the scale of the fit's threshold, and whether it is
#'   `extrapolated`; with an interval, also `lower` and `upper`.
#' @seealso `vignette("dose-finding")`
#' @examples
#' # A simulated assay in which a tenth of the controls die
#' set.seed(1)
#' design <- data.frame(x = c(0, 1, 2, 4, 8, 16), n = 60)
#' fit <- ifr_fit(simulate_counts(design, \(x) 0.1 + 0.9 * pweibull(x, 1.5, 6)))
#' effective_dose(fit, c(0.1, 0.5), interval = "pointwise")
#' effective_dose(fit, 0.5, risk = "total")
#' @export
effective_dose <- function(fit, p = 0.5, risk = "extra", interval = "none", level = 0.95, ...) {
  check_no_dots(...)
  p <- check_probabilities(p)
  risk <- check_choice(risk, c("extra", "total", "relative"))
  interval <- check_interval(interval)
  level <- check_level(level)
  doses <- function(fit) {
    limits <- threshold_table(fit, p, risk, interval, level)
    extrapolated <- is_extrapolated(fit, limits$estimate)
    new_table(c(list(p = p), limits[1], list(extrapolated = extrapolated), limits[-1]))
  }
  if (inherits(fit, "ifr_fits")) group_table(fit, doses) else doses(check_fit(fit))
}
