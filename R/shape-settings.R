#' The settings under which a shape is judged
#'
#' That is by maximum likelihood, unless the model is one that only the penalised fit has.
#' @param fit An `ifr_fit`.
#' @param shape String.
#' @return List, for the core.
#' @noRd
judging_settings <- function(fit, shape) {
  kept <- c(
    "support", "has_background", "known_background", "control", "dispersion", "plateau_argument",
    "sensitivity", "specificity"
  )
  method <- if (has_plateau(fit) || has_imperfect_test(fit)) "penalised" else "mle"
  c(unclass(fit)[kept], shape = shape, method = method, interpolation = "linear", tail = "continue")
}
