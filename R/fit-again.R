#' A fit, set or model with `changes` (named list of settings), which keeps a `call` (or `NULL`)
#' @noRd
refit_all <- function(object, changes, call) {
  if (inherits(object, "ifr_fit")) {
    return(refit(object, changes, call))
  }
  if (inherits(object, "ifr_reg")) {
    fit <- object$baseline
    settings <- check_model_settings(changed_settings(fit, changes))
    settings$effect <- fit[["effect"]]
    return(fit_input(c(input_of(fit), object["covariates"]), settings, call))
  }
  object[] <- map_groups(object, refit, changes)
  with_call(object, call)
}

#' A fit, set or model that keeps this `call` (or `NULL`)
#' @noRd
with_call <- function(object, call) {
  if (!is.null(call)) call <- portable_call(call, call[[1]])
  if (inherits(object, "ifr_fits")) attr(object, "call") <- call else object["call"] <- list(call)
  object
}

#' A fit (`ifr_fit`) of the same rows, with `changes` (named list of settings)
#' @noRd
refit <- function(fit, changes, call = NULL) {
  # A group, which has no call, keeps the kind of rows that the others have.
  fit_input(input_of(fit), changed_settings(fit, changes), call, fold = !is.null(call))
}

#' The checked settings (list) of a fit with such `changes`, in which `NULL` is a default
#' @noRd
changed_settings <- function(fit, changes) {
  settings <- settings_of(fit)
  settings[names(changes)] <- changes
  do.call(check_settings, Filter(Negate(is.null), settings))
}

#' A fit (`ifr_fit`) again under a `shape` (string), with no verdict and no warnings
#' @noRd
with_shape <- function(shape, fit) {
  settings <- changed_settings(fit, c(list(shape = shape), method_of(fit)$plain))
  task <- prepare_task(input_of(fit), with_support(settings, fit))
  new_ifr_fit(input_of(fit), task, core_fit(task$data, task$settings), NULL)
}
