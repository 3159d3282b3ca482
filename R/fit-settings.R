setting_names <- c(
  "shape", "support", "interpolation", "tail", "background", "control", "method", "dispersion",
  "plateau", "sensitivity", "specificity"
)

#' Check the arguments that describe a model, as far as that can be done without the data
#'
#' @inheritParams ifr_fit
#' @param known Character vector: the caller's other arguments, for the message on a misspelt one.
#' @return Named list of the settings, as the core reads them. `background` is logical or `NULL`,
#'   with any share in `known_background`; `plateau` becomes `plateau_argument`; and a `dispersion`
#'   that is yet to be estimated is `NA`.
#' @noRd
check_settings <- function(shape = "ifr", support = NULL, interpolation = "smooth",
                           tail = "continue", background = NULL, control = default_control,
                           method = "mle", dispersion = 1, plateau = FALSE, sensitivity = 1,
                           specificity = 1, ..., known = NULL) {
  check_no_dots(..., known = c(known, setting_names))
  settings <- list(
    shape = shape, support = support, interpolation = interpolation, tail = tail,
    background = background, control = control, method = method, dispersion = dispersion,
    plateau_argument = plateau, sensitivity = sensitivity, specificity = specificity,
    known_background = NA_real_, dispersion_df = Inf
  )
  if (identical(settings, default_settings)) {
    return(settings)
  }
  settings$shape <- check_shape(shape)
  settings$interpolation <- check_choice(interpolation, c("smooth", "linear", "schumaker", "grid"))
  settings$tail <- check_choice(tail, c("continue", "cutoff"))
  settings$control <- check_control(control)
  if (!is.null(support)) settings$support <- check_range(support)
  if (!is.null(background)) {
    background <- check_flag_or_share(background, same_as_false = 0)
    settings$background <- background > 0
    if (is.double(background)) settings$known_background <- background
  }
  if (rlang::is_string(method) && tolower(method) == "penalized") method <- "penalised"
  settings$method <- check_choice(method, c("mle", "penalised"))
  settings$dispersion <- check_dispersion(dispersion)
  settings$plateau_argument <- check_flag_or_share(plateau, same_as_false = 1)
  settings$sensitivity <- check_number(sensitivity, 0, 1)
  settings$specificity <- check_number(specificity, 0, 1)
  method_of(settings)$check(settings)
  settings
}

# What `check_settings()` gives by default, which needs no checking.
delayedAssign("default_settings", list(
  shape = "ifr", support = NULL, interpolation = "smooth", tail = "continue", background = NULL,
  control = default_control, method = "mle", dispersion = 1, plateau_argument = FALSE,
  sensitivity = 1, specificity = 1, known_background = NA_real_, dispersion_df = Inf
))

#' @param dispersion Any object.
#' @return A double of at least 1, or `NA` if it is to be estimated.
#' @noRd
check_dispersion <- function(dispersion) {
  if (rlang::is_string(dispersion) && tolower(dispersion) == "estimate") {
    return(NA_real_)
  }
  if (!is.numeric(dispersion) || !isTRUE(dispersion >= 1 & dispersion < Inf)) {
    abort_argument("dispersion", "a number of at least 1, or \"estimate\"", dispersion)
  }
  as.double(dispersion)
}
