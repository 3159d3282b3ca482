# See `method_of()`.
delayedAssign("penalised_method", list(
  check = check_penalised_settings,
  fits = function(traits) traits$penalised,
  plain = list(),
  atoms = FALSE,
  limits = penalised_limits,
  intervals = c(curve = "pointwise", rate = "pointwise"),
  draws = checked_draws,
  doubts = function(fit) c(slope_doubt(fit), plateau_doubt(fit)),
  thin_tail = function(fit) NULL,
  curve = function(fit) "penalised",
  form = describe_form,
  df = "effective df",
  background = "It rests on the smoothness of the curve."
))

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

#' A guaranteed band comes before the posterior's, wherever it bounds what is asked for
#'
#' @inherit limits_of params return
#' @noRd
penalised_limits <- function(fit, interval, level, type) {
  bounded <- view_of(fit)$guaranteed && (!is_rate(type) || has_chords(fit))
  if (interval == "simultaneous" && bounded) {
    band <- band_limits(allow_background(fit), level)
    if (!is_rate(type) || band$rejected == "nothing") {
      return(band)
    }
  }
  posterior_limits(fit, interval, level)
}
