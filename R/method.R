#' What differs between the methods of fitting
#'
#' @param fit An `ifr_fit`, or its settings.
#' @return List of:
#' * `check(settings)`: refuses those that the method cannot take. `fits(traits)`: does it take a
#'   shape of `shape_table()`? `plain`: the settings with which it takes them all.
#' * `atoms`: logical. May it give an exact time a mass of its own?
#' * `limits(fit, interval, level, type)`: see `limits_of()`. `intervals`: the default one for a
#'   `curve` and for a `rate`.
#' * `diagnostics(fit)`: list from `diagnostic()`. `thin_tail(fit)`: see that function.
#' * `curve(fit)` and `form(fit)`: strings that describe it, or `NULL`. `df` and `background`: what
#'   it calls its degrees of freedom, and says of a background that no rows show.
#' @noRd
method_of <- function(fit) if (fit$method == "mle") mle_method else penalised_method

delayedAssign("mle_method", list(
  check = check_mle_settings,
  fits = function(traits) TRUE,
  plain = list(interpolation = "linear", tail = "continue"),
  atoms = TRUE,
  limits = mle_limits,
  intervals = c(curve = "simultaneous", rate = "none"),
  diagnostics = function(fit) NULL,
  thin_tail = steep_tail,
  curve = function(fit) fit$interpolation,
  form = function(fit) NULL,
  df = "df",
  background = "The smallest that fits best was taken."
))

#' Refuse `settings` (list) that the maximum likelihood cannot take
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

#' The `limits_of()` a maximum-likelihood fit
#' @noRd
mle_limits <- function(fit, interval, level, type) {
  if (is_rate(type)) check_rate_limits(fit, interval, type)
  (if (interval == "pointwise") profile_limits else band_limits)(allow_background(fit), level)
}

#' Refuse an `interval` for a slope's `type` (strings) that a maximum-likelihood fit cannot give
#' @noRd
check_rate_limits <- function(fit, interval, type) {
  if (!has_chords(fit)) {
    abort_ifrfit("argument", c(
      "There is no confidence interval for the {type} of this fit: under the shape
       {.val {fit$shape}} the data bound the cdf, but not its slope.",
      i = "Use {.code type = \"cumhaz\"}, a shape with a monotone hazard, or
           {.code method = \"penalised\"}."
    ))
  }
  if (interval == "pointwise") {
    abort_ifrfit("argument", c(
      "A maximum-likelihood fit has no pointwise interval for the {type}.",
      i = "Use {.code interval = \"simultaneous\"}, or fit with {.code method = \"penalised\"}."
    ))
  }
}

delayedAssign("penalised_method", list(
  check = check_penalised_settings,
  fits = function(traits) traits$penalised,
  plain = list(),
  atoms = FALSE,
  limits = penalised_limits,
  intervals = c(curve = "pointwise", rate = "pointwise"),
  diagnostics = function(fit) c(slope_diagnostic(fit), plateau_diagnostic(fit)),
  thin_tail = function(fit) NULL,
  curve = function(fit) "penalised",
  form = describe_form,
  df = "effective df",
  background = "It rests on the smoothness of the curve."
))

#' Refuse `settings` (list) that the penalised fit cannot take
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

#' The `limits_of()` a penalised fit: the guaranteed band wherever that bounds what is asked for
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
