# See `method_of()`.
delayedAssign("mle_method", list(
  check = check_mle_settings,
  fits = function(traits) TRUE,
  plain = list(interpolation = "linear", tail = "continue"),
  atoms = TRUE,
  limits = mle_limits,
  intervals = c(curve = "simultaneous", rate = "none"),
  draws = function(fit, level) NULL,
  doubts = function(fit) NULL,
  thin_tail = steep_tail,
  curve = function(fit) fit$interpolation,
  form = function(fit) NULL,
  df = "df",
  background = "The smallest that fits best was taken."
))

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

#' @inherit limits_of params return
#' @noRd
mle_limits <- function(fit, interval, level, type) {
  if (is_rate(type)) check_rate_limits(fit, interval, type)
  (if (interval == "pointwise") profile_limits else band_limits)(allow_background(fit), level)
}

#' Refuse limits for a slope that a maximum-likelihood fit cannot give
#'
#' @inheritParams limits_of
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
