#' Fit again with some arguments changed
#'
#' If only settings change (the arguments of [ifr_fit()] from `shape` to `specificity`), the rows
#' that the fit holds are used again, so this works on a saved fit whose data is gone. `NULL` gives
#' a setting its default.
#'
#' Anything else reads the data again. The formula keeps the constants and functions that it had.
#' Unless you give `data`, it is looked up by its old name, and must still hold the rows that were
#' fitted. If it does not, that is an error, or a warning for a fit made at the top level.
#'
#' @param object An `ifr_fit`, an [ifr_fits] or an `ifr_reg`.
#' @param formula. Formula, in which a dot stands for what was there: see [stats::update.formula()].
#' @param ... Named arguments of [ifr_fit()] or [ifr_reg()].
#' @param evaluate Logical: `FALSE` gives the new call.
#' @return The new fit.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' update(fit, shape = "cfr")
#' update(fit, method = "penalised")
#' update(fit, . ~ log(hours), subset = hours > 4)
#' @export
update.ifr_fit <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  grouped <- inherits(object, "ifr_fits")
  model <- inherits(object, "ifr_reg")
  object <- (if (grouped) check_fits else if (model) check_model else check_fit)(object)
  fits <- if (grouped) object else list(if (model) object$baseline else object)
  changes <- rlang::enquos(...)
  if (length(changes) && !rlang::is_named(changes)) {
    abort_ifrfit("argument", c(
      "Every change needs a name.",
      i = "Write, for instance, {.code update(fit, shape = \"dfr\")}."
    ))
  }
  check_own_rows(fits[[1]])
  expressions <- lapply(changes, rlang::quo_squash)
  if (!missing(formula.)) {
    new <- check_new_formula(formula., parent.frame())
    expressions$formula <- fill_dots(new, fits[[1]]$source)
    env <- environment(new) %||% parent.frame()
    changes$formula <- rlang::new_quosure(as.call(as.list(new)), env)
  }
  old <- if (grouped) attr(object, "call") else object$call
  call <- old
  if (!is.null(call)) {
    expressions[vapply(expressions, is.null, NA)] <- list(rlang::zap())
    call <- rlang::call_modify(call, !!!expressions)
  }
  if (!check_flag(evaluate)) {
    check_repeatable(call)
    return(call)
  }
  refolded <- "support" %in% names(changes) && isTRUE(fits[[1]]$source[["folded"]])
  if (all(names(changes) %in% setting_names) && !refolded) {
    return(refit_all(object, list(...), call))
  }
  with_call(repeat_call(call, old, changes, fits, parent.frame()), call)
}

#' @rdname update.ifr_fit
#' @export
update.ifr_fits <- update.ifr_fit

#' @rdname update.ifr_fit
#' @export
update.ifr_reg <- update.ifr_fit

#' @param formula Any object. `step()` gives a formula as text.
#' @param env Environment for a formula that has none.
#' @return Formula.
#' @noRd
check_new_formula <- function(formula, env) {
  term <- if (rlang::is_string(formula)) tryCatch(str2lang(formula), error = function(e) NULL)
  if (rlang::is_call(term, "~")) formula <- eval(term, env)
  if (!inherits(formula, "formula")) abort_argument("formula.", "a formula", formula)
  formula
}

#' Put the old sides of a formula in place of the dots of a new one
#'
#' `update.formula()` would rewrite a bar as if it were a model term.
#' @param new Formula.
#' @param source List from `new_source()`, which holds the old one.
#' @return Call of `~`.
#' @noRd
fill_dots <- function(new, source) {
  old <- source$formula
  if (is.null(old)) {
    abort_ifrfit("argument", c(
      "This fit was made from vectors, so it has no formula to change.",
      i = "Change {.arg x}, {.arg y} or {.arg n} by name."
    ))
  }
  if (is_regression(source)) {
    return(as.call(as.list(with_formula_errors(stats::update.formula(eval(old), new), "data"))))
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
