#' Quantiles and means of the fitted distribution
#'
#' A quantile is the smallest `x` at which the cdf reaches the probability. The mean depends on the
#' tail past the last threshold, of which the data say nothing; a restricted mean with `limit`
#' inside the data does not.
#'
#' @param x An `ifr_fit`.
#' @param probs Numeric vector of probabilities.
#' @param na.rm Has no effect: a fit holds no missing values.
#' @param limit Numeric vector: the mean is that of `min(X, limit)`.
#' @param ... For `median()`, `interval` and `level`. Otherwise must be empty.
#' @inheritParams predict.ifr_fit
#' @return `quantile()` and `median()` give a named numeric vector, with `Inf` where the cdf never
#'   gets there. With an interval they give a data frame of `prob`, `estimate`, `lower` and `upper`;
#'   a limit that the data cannot set is the end of the support. `mean()` gives one number a
#'   `limit`.
#' @seealso [effective_dose()], which discounts a background.
#' @examplesIf rlang::is_installed("MASS")
#' fit <- ifr_fit(Menarche / Total ~ Age, MASS::menarche, weights = Total)
#' quantile(fit, c(0.1, 0.5, 0.9))
#' median(fit, interval = "pointwise")
#' mean(fit)
#' mean(fit, limit = 13)
#' @export
quantile.ifr_fit <- function(x, probs = c(0.25, 0.5, 0.75), interval = "none", level = 0.95, ...) {
  check_no_dots(...)
  table <- quantile_table(check_fit(x), probs, interval, level)
  if (length(table) == 2) stats::setNames(table$estimate, format_percent(table$prob, 7)) else table
}

#' @param fit An `ifr_fit`.
#' @inheritParams quantile.ifr_fit
#' @return Data frame of `prob` and `estimate`, and with an interval `lower` and `upper`.
#' @noRd
quantile_table <- function(fit, probs, interval, level) {
  probs <- check_probabilities(probs)
  interval <- check_interval(interval)
  level <- check_level(level)
  new_table(c(list(prob = probs), threshold_limits(fit, cumhaz_of(probs), interval, level)))
}

#' @param p Double vector of probabilities.
#' @return Their cumulative hazards, a few bits low, so that rounding cannot skip a step of the cdf
#'   whose height is `p`.
#' @noRd
cumhaz_of <- function(p) -log1p(-p * (1 - 4 * .Machine$double.eps * (p < 1)))

#' @rdname quantile.ifr_fit
#' @export
median.ifr_fit <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  quantile(x, probs = 0.5, ...)
}

#' @rdname quantile.ifr_fit
#' @export
mean.ifr_fit <- function(x, limit = Inf, ...) {
  check_no_dots(...)
  fit <- check_fit(x)
  if (!is.numeric(limit)) abort_argument("limit", "a number", limit)
  mean <- core_mean(fit$curve, as.double(limit))
  undefined <- is.nan(mean) & !is.na(limit)
  if (any(undefined)) {
    warn_ifrfit("result", c(
      "The mean does not exist: the fit leaves mass at both infinite ends.",
      i = "Give a finite {.arg support}, or use the median."
    ))
  }
  replace(mean, undefined, NA)
}
