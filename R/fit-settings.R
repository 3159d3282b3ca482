#' One entry of the table of settings
#'
#' @param default The argument's value unless it is given.
#' @param check Function of any other value and the argument's name. It gives the value to keep, or
#'   if there are `fields`, a list of those that it changes.
#' @param fields Named list: where a fit keeps the setting, if not under its own name, and what they
#'   hold by default.
#' @param argument Function of a fit, which gives the argument back from those fields.
#' @param words Function of a fit and the digits to show. It gives a named string for `print()`, or
#'   `NULL` if there is nothing to say.
#' @noRd
setting <- function(default, check, fields = NULL, argument = NULL, words = NULL) {
  list(default = default, check = check, fields = fields, argument = argument, words = words)
}

#' The check (function) of a setting that is one of the strings in `...`
#' @noRd
one_of <- function(...) function(value, arg) check_choice(value, c(...), arg)

#' The check of a chance, as `setting()` takes it
#' @noRd
check_chance <- function(value, arg) check_number(value, 0, 1, arg = arg)

# What describes a model, in the order of the arguments of `ifr_fit()`.
delayedAssign("setting_table", list(
  shape = setting("ifr", function(value, arg) check_shape(value, arg)),
  support = setting(NULL, check_range,
    words = function(fit, digits) c(Curve = describe_curve(fit, digits))
  ),
  interpolation = setting("smooth", one_of("smooth", "linear", "schumaker", "grid")),
  tail = setting("continue", one_of("continue", "cutoff")),
  # Unless the user does, the data decide whether the fit has one.
  background = setting(NULL,
    function(value, arg) {
      value <- check_flag_or_share(value, same_as_false = 0, arg)
      c(list(background_argument = value > 0), if (is.double(value)) c(known_background = value))
    },
    fields = list(background_argument = NA, known_background = NA_real_, has_background = FALSE),
    argument = function(fit) Find(Negate(is.na), fit[c("known_background", "background_argument")]),
    words = function(fit, digits) c(Background = describe_background(fit))
  ),
  control = setting(default_control, function(value, arg) check_control(value)),
  method = setting("mle", function(value, arg) {
    american <- rlang::is_string(value) && tolower(value) == "penalized"
    if (american) "penalised" else check_choice(value, c("mle", "penalised"), arg)
  }),
  dispersion = setting(1, function(value, arg) list(dispersion = check_dispersion(value)),
    fields = list(dispersion = 1, dispersion_df = Inf),
    argument = function(fit) {
      if (fit$dispersion_df == Inf) fit$dispersion else if (is_sampled(fit)) 1 else "estimate"
    },
    words = function(fit, digits) c(Dispersion = describe_dispersion(fit))
  ),
  plateau = setting(FALSE,
    function(value, arg) list(plateau_argument = check_flag_or_share(value, 1, arg)),
    fields = list(plateau_argument = FALSE), argument = function(fit) fit$plateau_argument
  ),
  sensitivity = setting(1, check_chance,
    words = function(fit, digits) c(Test = describe_test(fit))
  ),
  specificity = setting(1, check_chance)
))

delayedAssign("setting_names", names(setting_table))
delayedAssign("default_arguments", lapply(setting_table, `[[`, "default"))

# The fields in which a fit keeps its settings, and the core reads them; at their defaults.
delayedAssign("default_settings", local({
  fields <- function(entry, name) entry$fields %||% stats::setNames(list(entry$default), name)
  do.call(c, unname(Map(fields, setting_table, setting_names)))
}))

# A function that lists the settings in its call, matched by R's own rules.
delayedAssign("match_settings", as.function(c(
  default_arguments, formals(function(..., known = NULL) NULL),
  quote({
    check_no_dots(..., known = c(known, setting_names))
    mget(setting_names)
  })
), topenv()))

#' Check the arguments that describe a model, as far as that can be done without the data
#'
#' @param ... The settings.
#' @param known Character vector: the caller's other arguments, for the message on a misspelt one.
#' @return List like `default_settings`. A `dispersion` that is yet to be estimated is `NA`.
#' @noRd
check_settings <- function(..., known = NULL) {
  if (...length() == 0) default_settings else settings_from(match_settings(..., known = known))
}

#' The same for a named list of all the `arguments`
#' @noRd
settings_from <- function(arguments) {
  settings <- default_settings
  for (name in setting_names) {
    entry <- setting_table[[name]]
    if (identical(arguments[[name]], entry$default)) next
    value <- entry$check(arguments[[name]], name)
    if (is.null(entry$fields)) settings[[name]] <- value else settings[names(value)] <- value
  }
  method_of(settings)$check(settings)
  settings
}

#' The arguments (named list) of `check_settings()` that give a fit (`ifr_fit`) again
#' @noRd
settings_of <- function(fit) {
  argument <- function(entry, name) if (is.null(entry$fields)) fit[[name]] else entry$argument(fit)
  Map(argument, setting_table, setting_names)
}

#' The lines (named character) on the settings of a fit (`ifr_fit`), `except` some (character)
#' @noRd
describe_settings <- function(fit, digits, except = NULL) {
  entries <- unname(setting_table[setdiff(setting_names, except)])
  unlist(lapply(entries, function(entry) if (!is.null(entry$words)) entry$words(fit, digits)))
}

#' Has a fit with these `settings` (list) a background? Unless they say, if one is `seen` (logical)
#' @noRd
finds_background <- function(settings, seen) {
  if (is.na(settings$background_argument)) seen else settings$background_argument
}

#' `dispersion` (any object) as a double of at least 1, or `NA` if it is to be estimated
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
