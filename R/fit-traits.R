# Small questions about a fit that many answers ask.

#' @param fit An `ifr_fit`.
#' @return Logical: may some subjects never have the event?
#' @noRd
has_plateau <- function(fit) isTRUE(fit$plateau_argument) || fit$plateau < 1

#' @inheritParams has_plateau
#' @return Logical: is it a curve of a regression, whose rows are not a sample of it?
#' @noRd
is_model_curve <- function(fit) isTRUE(fit$source[["model"]])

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

#' @inheritParams has_plateau
#' @return Logical: does its formula bend the scale of the threshold?
#' @noRd
is_transformed <- function(fit) {
  bending <- c("log", "log2", "log10", "log1p", "sqrt", "exp", "^", "scale", "rank")
  any(functions_in(fit$source$expression) %in% bending)
}
