#' Bring a fit of format 1 up to date
#'
#' @param fit An `ifr_fit`.
#' @return An `ifr_fit` of the current format.
#' @noRd
migrate_fit <- function(fit) {
  added <- list(
    format_version = 2L, method = "mle", plateau = 1, turning_point = NA_real_, dispersion = 1,
    known_background = NA_real_, plateau_argument = FALSE, sensitivity = 1, specificity = 1,
    dispersion_df = Inf, misfit = NULL, posterior = NULL
  )
  fit[names(added)] <- added
  source <- fit$source
  if (is.list(source)) {
    values <- lapply(source$constants, function(value) list(value = value))
    source$scope <- list(values = values, functions = list())
    source$fingerprints <- as.character(source$functions)
    fit$source <- source[!names(source) %in% c("constants", "functions")]
  }
  fit
}
