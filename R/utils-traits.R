# Small questions about a fit, or its settings, that every layer asks.

#' @param fit An `ifr_fit`.
#' @return Logical: may some subjects never have the event?
#' @noRd
has_plateau <- function(fit) isTRUE(fit$plateau_argument) || fit$plateau < 1

#' @inheritParams has_plateau
#' @return Logical: is it a curve of a regression, whose rows are not a sample of it?
#' @noRd
is_model_curve <- function(fit) isTRUE(fit$source[["model"]])

#' Is a fit (`ifr_fit`) the mean of the curves of a regression's subjects?
#' @noRd
is_average <- function(fit) !is.null(fit[["subjects"]][["weights"]])

#' Does a fit (`ifr_fit`) have a posterior?
#' @noRd
has_draws <- function(fit) fit$method == "penalised"

#' @param share Double vector: shares of positive results.
#' @inheritParams has_plateau
#' @return Double vector: the values of the cdf that would give them, which may be outside 0 to 1.
#' @noRd
true_share <- function(share, fit) {
  (share - (1 - fit$specificity)) / (fit$sensitivity - (1 - fit$specificity))
}

#' @inheritParams has_plateau
#' @return Number: the cumulative hazard of the background.
#' @noRd
background_cumhaz <- function(fit) {
  if (fit$has_background) core_evaluate(fit$curve, fit$support[1], "cumhaz") else 0
}

#' @param fit An `ifr_fit`, or its settings.
#' @param cdf Double vector: the share who have truly had the event.
#' @return Double vector: the share whom the fit's test finds positive.
#' @noRd
positive_chance <- function(fit, cdf) fit$sensitivity * cdf + (1 - fit$specificity) * (1 - cdf)

#' @param settings List from `check_settings()`, or an `ifr_fit`.
#' @return Logical: can the test that gave the results be wrong?
#' @noRd
has_imperfect_test <- function(settings) settings$sensitivity < 1 || settings$specificity < 1

#' @param fit An `ifr_fit`.
#' @return String, with any units.
#' @noRd
threshold_label <- function(fit) {
  units <- fit$source$units
  paste0(fit$source$threshold, if (!is.null(units)) paste0(" (", units, ")"))
}

#' @param p Double vector of probabilities.
#' @return Their cumulative hazards, a few bits low, so that rounding cannot skip a step of the cdf
#'   whose height is `p`.
#' @noRd
cumhaz_of <- function(p) -log1p(-p * (1 - 4 * .Machine$double.eps * (p < 1)))

#' @param fit An `ifr_fit`.
#' @noRd
check_own_rows <- function(fit) {
  if (is_model_curve(fit)) {
    abort_ifrfit("argument", c(
      "This curve comes from a regression, and has no rows of its own.",
      i = "Use the model that it was made from."
    ))
  }
}
