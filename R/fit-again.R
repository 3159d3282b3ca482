#' @param object An `ifr_fit`, an `ifr_fits` or an `ifr_reg`.
#' @param changes Named list of settings, with `NULL` for a default.
#' @param call Call or `NULL`, for the result to keep.
#' @noRd
refit_all <- function(object, changes, call) {
  if (inherits(object, "ifr_fit")) {
    return(refit(object, changes, call))
  }
  if (inherits(object, "ifr_reg")) {
    fit <- object$baseline
    settings <- check_model_settings(changed_settings(fit, changes))
    return(fit_model(unclass(fit)[c("rows", "source")], object$covariates, settings, call))
  }
  object[] <- map_groups(object, refit, changes)
  with_call(object, call)
}

#' @inheritParams refit_all
#' @return `object`, which keeps that call.
#' @noRd
with_call <- function(object, call) {
  if (!is.null(call)) call <- portable_call(call, call[[1]])
  if (inherits(object, "ifr_fits")) attr(object, "call") <- call else object["call"] <- list(call)
  object
}

#' @param fit An `ifr_fit`.
#' @inheritParams refit_all
#' @return An `ifr_fit` of the same rows.
#' @noRd
refit <- function(fit, changes, call = NULL) {
  # A group, which has no call, keeps the kind of rows that the others have.
  input <- unclass(fit)[c("rows", "source")]
  fit_input(input, changed_settings(fit, changes), call, fold = !is.null(call))
}

#' @inheritParams refit
#' @return List from `check_settings()`.
#' @noRd
changed_settings <- function(fit, changes) {
  settings <- settings_of(fit)
  settings[names(changes)] <- changes
  do.call(check_settings, Filter(Negate(is.null), settings))
}

#' The plain maximum-likelihood fit of the same rows under another shape, with no warnings
#'
#' It keeps the support, the background and the dispersion, and has no plateau and a perfect test.
#' @param fit An `ifr_fit`.
#' @param shape String.
#' @return An `ifr_fit`.
#' @noRd
refit_quietly <- function(fit, shape) {
  kept <- settings_of(fit)[c("support", "background", "control", "dispersion")]
  # False positives at the lower end need a background once the test is taken as perfect.
  if (fit$specificity < 1) kept$background <- NULL
  settings <- do.call(check_settings, c(kept, shape = shape, interpolation = "linear"))
  input <- unclass(fit)[c("rows", "source")]
  task <- prepare_task(input, with_support(settings, input))
  new_ifr_fit(input, task, run_task(task), NULL)
}
