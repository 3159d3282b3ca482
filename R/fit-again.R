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
    return(fit_input(c(input_of(fit), object["covariates"]), settings, call))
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
  fit_input(input_of(fit), changed_settings(fit, changes), call, fold = !is.null(call))
}

#' @inheritParams refit
#' @return List from `check_settings()`.
#' @noRd
changed_settings <- function(fit, changes) {
  settings <- settings_of(fit)
  settings[names(changes)] <- changes
  do.call(check_settings, Filter(Negate(is.null), settings))
}

#' @param shape String.
#' @inheritParams refit
#' @return An `ifr_fit` of the same rows by the same method, with no verdict and no warnings.
#' @noRd
with_shape <- function(shape, fit) {
  settings <- changed_settings(fit, c(list(shape = shape), method_of(fit)$plain))
  task <- prepare_task(input_of(fit), with_support(settings, fit))
  new_ifr_fit(input_of(fit), task, core_fit(task$data, task$settings), NULL)
}
