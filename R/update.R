#' Fit again with some arguments changed
#'
#' If only settings change (`shape`, `support`, `interpolation`, `tail`, `background` or `control`),
#' the rows that the fit holds are used again, so this works on a saved fit whose data is gone.
#' Anything else evaluates the original call afresh, as [stats::update()] does.
#'
#' @param object An `ifr_fit` or an [ifr_fits].
#' @param formula. Formula, in which a dot stands for what was there: see [stats::update.formula()].
#' @param ... Named arguments of [ifr_fit()].
#' @param evaluate Logical: `FALSE` gives the new call.
#' @return The new fit.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' update(fit, shape = "cfr")
#' update(fit, . ~ log(hours), subset = hours > 4, support = c(-Inf, Inf))
#' @export
update.ifr_fit <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  grouped <- inherits(object, "ifr_fits")
  fits <- if (grouped) check_fits(object) else list(check_fit(object))
  changes <- rlang::enexprs(...)
  if (length(changes) && !rlang::is_named(changes)) {
    abort_ifrfit("argument", c(
      "Every change needs a name.",
      i = "Write, for instance, {.code update(fit, shape = \"dfr\")}."
    ))
  }
  if (!missing(formula.)) {
    if (!inherits(formula., "formula")) abort_argument("formula.", "a formula", formula.)
    changes$formula <- fill_dots(formula., fits[[1]]$source$formula)
  }
  object <- if (grouped) fits else fits[[1]]
  call <- if (grouped) attr(object, "call") else object$call
  if (!is.null(call)) {
    call <- rlang::call_modify(call, !!!changes)
  }
  if (check_flag(evaluate) && all(names(changes) %in% setting_names)) {
    return(refit_all(object, list(...), call))
  }
  check_repeatable(call)
  if (!evaluate) {
    return(call)
  }
  call[[1]] <- quote(ifrfit::ifr_fit)
  eval(call, parent.frame())
}

#' @rdname update.ifr_fit
#' @export
update.ifr_fits <- update.ifr_fit

#' Put the old sides of a formula in place of the dots of a new one
#'
#' `update.formula()` would rewrite a bar as if it were a model term.
#' @param new Formula.
#' @param old Call of `~`, or `NULL` for a fit from vectors.
#' @return Call of `~`.
#' @noRd
fill_dots <- function(new, old) {
  if (is.null(old)) {
    abort_ifrfit("argument", c(
      "This fit was made from vectors, so it has no formula to change.",
      i = "Change {.arg x}, {.arg y} or {.arg n} by name."
    ))
  }
  fill <- function(side, value) do.call(substitute, list(side, list(. = value)))
  left <- if (length(new) == 3) fill(new[[2]], old[[2]]) else old[[2]]
  right <- new[[length(new)]]
  was <- old[[3]]
  # In a grouped formula a dot before the bar is the threshold, and one after it is the groups.
  right <- if (!rlang::is_call(was, "|") || !"." %in% all.vars(right)) {
    fill(right, was)
  } else if (rlang::is_call(right, "|")) {
    call("|", fill(right[[2]], was[[2]]), fill(right[[3]], was[[3]]))
  } else {
    call("|", fill(right, was[[2]]), was[[3]])
  }
  call("~", left, right)
}

#' @param call Call, or `NULL` for a fit that was taken from a set of groups.
#' @noRd
check_repeatable <- function(call) {
  if (is.null(call) || any(grepl("^(<not kept>|\\.\\.[0-9]+)$", all.names(call)))) {
    abort_ifrfit("argument", c(
      "The call of this fit cannot be repeated: it is one group of several, or its data was passed
       by value.",
      i = "Change only settings such as {.arg shape}, or call {.fn ifr_fit} again."
    ))
  }
}

#' @param object An `ifr_fit` or an `ifr_fits`.
#' @param changes Named list of settings.
#' @param call Call or `NULL`, for the result to keep.
#' @noRd
refit_all <- function(object, changes, call) {
  if (inherits(object, "ifr_fit")) {
    return(refit(object, changes, call))
  }
  object[] <- map_groups(object, refit, changes)
  attr(object, "call") <- if (!is.null(call)) portable_call(call)
  object
}

#' @param fit An `ifr_fit`.
#' @inheritParams refit_all
#' @return An `ifr_fit` of the same rows.
#' @noRd
refit <- function(fit, changes, call = NULL) {
  settings <- settings_of(fit)
  settings[names(changes)] <- changes
  fit_input(unclass(fit)[c("rows", "source")], do.call(check_settings, settings), call)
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
  task <- prepare_task(input, with_support(settings, fit$knots$x))
  new_ifr_fit(input, task, run_task(task), NULL)
}
