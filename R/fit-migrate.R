#' Bring a fit of an older format up to date
#'
#' @param fit An `ifr_fit`.
#' @return An `ifr_fit` of the current format.
#' @noRd
migrate_fit <- function(fit) {
  version <- fit$format_version
  if (version == 1) {
    added <- list(
      method = "mle", plateau = 1, turning_point = NA_real_, dispersion = 1,
      known_background = NA_real_, plateau_argument = FALSE, sensitivity = 1, specificity = 1,
      dispersion_df = Inf, misfit = NULL, posterior = NULL
    )
    fit[names(added)] <- added
  }
  fit$source <- migrate_source(fit$source, version)
  fit$format_version <- current_format
  fit
}
