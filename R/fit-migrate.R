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

#' @param source List from `new_source()`.
#' @return Logical: is it of format 1, which kept its threshold's constants but no functions?
#' @noRd
is_migrated <- function(source) !is.null(source[["fingerprints"]])

#' Make sure that the functions which a fit of format 1 finds are the ones that it was made with
#'
#' @inheritParams is_migrated
#' @param env Environment in which they are looked up.
#' @noRd
check_fingerprints <- function(source, env) {
  term <- source$expression
  found <- lapply(setdiff(all.names(term), all.vars(term)), get0, envir = env, mode = "function")
  own <- Filter(function(f) typeof(f) == "closure" && !isNamespace(environment(f)), found)
  texts <- vapply(own, function(f) gsub("\\s", "", deparse1(f)), "")
  if (!identical(texts, source$fingerprints)) {
    abort_ifrfit("data", c(
      "A function in {.code {source$threshold}} is missing here, or differs from the one fitted.",
      i = "A fit from version 0.1 keeps no functions. Define it again, or give a vector of
           transformed thresholds."
    ))
  }
}
