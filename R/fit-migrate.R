#' Bring a fit of an older format up to date
#'
#' @param fit An `ifr_fit`.
#' @return An `ifr_fit` of the current format.
#' @noRd
migrate_fit <- function(fit) {
  version <- fit$format_version
  if (version == 1) {
    added <- c(list(plateau = 1, turning_point = NA_real_), default_settings[c(
      "method", "dispersion", "dispersion_df", "known_background", "plateau_argument",
      "sensitivity", "specificity"
    )])
    fit[names(added)] <- added
  }
  # A fit is drawn from by its rows. Only the curve of a model lacks what that takes.
  if (!is.list(fit$source) || !is_model_curve(fit)) fit["posterior"] <- list(NULL)
  if (is.list(fit$control)) fit$control$draws <- default_control$draws
  fit$source <- migrate_source(fit$source, version)
  fit$format_version <- current_format
  fit
}
