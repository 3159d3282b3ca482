#' What the core knows of each shape
#'
#' @return Named list. Each entry has `description`, `ageing` (may reach 1 at a finite point),
#'   `smooth` (has a smooth interpolant), `lowest` (the least lower end that has a meaning),
#'   `penalised` (has a penalised fit), `exact` (its MLE takes exact times), `turns`, `on_lattice`,
#'   `rank` (wider shapes have higher ones) and `hazard` (which way it moves).
#' @noRd
shape_table <- local({
  table <- NULL
  function() table %||% (table <<- core_shapes())
})

#' @param shape String.
#' @return String such as `"increasing failure rate (ifr)"`.
#' @noRd
shape_in_words <- function(shape) {
  paste0(shape_table()[[shape]]$description, " (", shape, ")")
}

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
                           tail = "continue", background = NULL, control = default_control(),
                           method = "mle", dispersion = 1, plateau = FALSE, sensitivity = 1,
                           specificity = 1, ..., known = NULL) {
  check_no_dots(..., known = c(known, setting_names))
  settings <- list(
    shape = shape, support = support, interpolation = interpolation, tail = tail,
    background = background, control = control, method = method, dispersion = dispersion,
    plateau_argument = plateau, sensitivity = sensitivity, specificity = specificity,
    known_background = NA_real_, dispersion_df = Inf
  )
  if (identical(settings, default_settings())) {
    return(settings)
  }
  settings$shape <- check_choice(shape, names(shape_table()))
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
  if (settings$method == "mle") check_mle_settings(settings) else check_penalised_settings(settings)
  settings
}

#' @return The list that `check_settings()` gives by default, which needs no checking.
#' @noRd
default_settings <- local({
  settings <- NULL
  function() {
    settings %||% (settings <<- list(
      shape = "ifr", support = NULL, interpolation = "smooth", tail = "continue",
      background = NULL, control = default_control(), method = "mle", dispersion = 1,
      plateau_argument = FALSE, sensitivity = 1, specificity = 1,
      known_background = NA_real_, dispersion_df = Inf
    ))
  }
})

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

#' @param settings List from `check_settings()`, or an `ifr_fit`.
#' @return Logical: can the test that gave the results be wrong?
#' @noRd
has_imperfect_test <- function(settings) settings$sensitivity < 1 || settings$specificity < 1

#' @param settings List from `check_settings()`.
#' @noRd
check_mle_settings <- function(settings) {
  shape <- settings$shape
  traits <- shape_table()[[shape]]
  if (settings$interpolation == "schumaker" && !traits$smooth) {
    abort_ifrfit("argument", c(
      "Schumaker's spline does not keep the shape {.val {shape}}.",
      i = "Use {.code interpolation = \"linear\"}, which does."
    ))
  }
  if (settings$tail == "cutoff" && !traits$ageing) {
    abort_ifrfit("argument", c(
      "A cutoff makes the failure rate soar, which breaks the shape {.val {shape}}.",
      i = "Use {.code tail = \"continue\"}, which leaves a mass at a finite upper end."
    ))
  }
  if (!isFALSE(settings$plateau_argument) || has_imperfect_test(settings)) {
    abort_ifrfit("argument", c(
      "A {.arg plateau}, {.arg sensitivity} or {.arg specificity} needs the penalised fit.",
      i = "With them the likelihood is not concave, so its maximum could not be certified. Use
           {.code method = \"penalised\"}."
    ))
  }
}

#' @inheritParams check_mle_settings
#' @noRd
check_penalised_settings <- function(settings) {
  if (!shape_table()[[settings$shape]]$penalised) {
    abort_ifrfit("argument", c(
      "The shape {.val {settings$shape}} has no penalised fit, as it does not bound the hazard's
       slope.",
      i = "Use {.code method = \"mle\"}, or one of the shapes
           {.val {names(Filter(function(traits) traits$penalised, shape_table()))}}."
    ))
  }
  if (settings$interpolation != "smooth" || settings$tail != "continue") {
    abort_ifrfit("argument", c(
      "A penalised fit is a whole curve, so it takes no other {.arg interpolation} or {.arg tail}.",
      i = "Leave them at {.val smooth} and {.val continue}, or use {.code method = \"mle\"}."
    ))
  }
  if (settings$sensitivity + settings$specificity <= 1) {
    abort_ifrfit("argument", c(
      "A test whose {.arg sensitivity} and {.arg specificity} add up to 1 or less is no better than
       chance.",
      i = "Give the chances of a right result, not the rates of error."
    ))
  }
  plateau <- settings$plateau_argument
  if (!isFALSE(plateau) && isTRUE(settings$support[2] < Inf)) {
    abort_ifrfit("argument", c(
      "With a {.arg plateau} some never have the event, so the support can have no upper end.",
      i = "End {.arg support} with {.code Inf}."
    ))
  }
  if (is.double(plateau) && isTRUE(plateau <= settings$known_background)) {
    abort_ifrfit("argument", c(
      "The {.arg plateau} must lie above the {.arg background}.",
      i = "It is the share who ever have the event, those of the background included."
    ))
  }
}
