# What older fits and models kept of their formulas, brought up to date.

#' The `source` (list) of a fit of format `version` (integer), in the current format
#' @noRd
migrate_source <- function(source, version) {
  if (version == 1 && is.list(source)) {
    values <- lapply(source$constants, function(value) list(value = value))
    source$scope <- list(values = values, functions = list())
    source$fingerprints <- as.character(source$functions)
    source <- source[!names(source) %in% c("constants", "functions")]
  }
  source
}
