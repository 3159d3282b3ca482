#' Fit again with some arguments changed
#'
#' If only settings change (the arguments of [ifr_fit()] from `shape` to `specificity`), the rows
#' that the fit holds are used again, so this works on a saved fit whose data is gone. `NULL` gives
#' a setting its default.
#'
#' Anything else reads the data again. The formula keeps the constants and functions that it had.
#' Unless you give `data`, it is looked up by its old name, here and in the functions that led here,
#' and must still hold the rows that were fitted. If it does not, that is an error. It is a warning
#' for a fit made at the top level, or if only covariates have changed.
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
  fit <- fits_of(object)[[1]]
  places <- calling_frames()
  changes <- rlang::enquos(...)
  if (length(changes) && !rlang::is_named(changes)) {
    abort_ifrfit("argument", c(
      "Every change needs a name.",
      i = "Write, for instance, {.code update(fit, shape = \"dfr\")}."
    ))
  }
  check_own_rows(fit)
  if (!missing(formula.)) changes$formula <- formula_change(formula., places[[1]])
  if (!check_flag(evaluate)) {
    return(call_to_evaluate(object, changes, places[[1]]))
  }
  refolded <- "support" %in% names(changes) && isTRUE(fit$source[["folded"]])
  if (all(names(changes) %in% setting_names) && !refolded) {
    return(refit_all(object, list(...), changed_call(object, changes)))
  }
  repeat_call(object, changes, places)
}

#' @rdname update.ifr_fit
#' @export
update.ifr_fits <- update.ifr_fit

#' @rdname update.ifr_fit
#' @export
update.ifr_reg <- update.ifr_fit

#' The environments (list) of the calls that led to the caller of this function, nearest first
#'
#' Those of R's own functions, such as `step()` and `lapply()`, are left out: they hold no user's
#' data, and see the global environment before their caller's.
#' @noRd
calling_frames <- function() {
  frames <- list()
  for (generation in seq_len(sys.nframe())[-1]) frames <- c(frames, parent.frame(generation))
  of_r <- function(env) isNamespace(topenv(env)) && environmentName(topenv(env)) %in% r_packages
  unique(c(Filter(Negate(of_r), frames), globalenv()))
}
r_packages <- c("base", "stats", "MASS")

#' A new `formula` as a quosure. One that is text, as from `step()`, belongs to `env`.
#' @noRd
formula_change <- function(formula, env) {
  term <- if (rlang::is_string(formula)) tryCatch(str2lang(formula), error = function(e) NULL)
  if (function_name(term) == "~") formula <- eval(term, env)
  if (!inherits(formula, "formula")) abort_argument("formula.", "a formula", formula)
  rlang::new_quosure(bare_call(formula), environment(formula) %||% env)
}

#' The call of an `object`, or `NULL` for one group of several
#' @noRd
call_of <- function(object) if (inherits(object, "ifr_fits")) attr(object, "call") else object$call

#' That call with some `changes` (named list of quosures)
#' @noRd
changed_call <- function(object, changes) {
  call <- call_of(object)
  source <- fits_of(object)[[1]]$source
  expressions <- lapply(changes, rlang::quo_squash)
  if (!is.null(changes[["formula"]])) expressions$formula <- fill_dots(expressions$formula, source)
  if (!is.null(call)) {
    call[[1]] <- fitter_of(source)
    expressions[vapply(expressions, is.null, NA)] <- list(rlang::zap())
    rlang::call_modify(call, !!!expressions)
  }
}

#' Put the old sides of a formula in place of the dots of a new one
#'
#' `update.formula()` would rewrite a bar as if it were a model term.
#' @param new Call of `~`.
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
    return(bare_call(with_formula_errors(stats::update.formula(eval(old), eval(new)))))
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

#' The values (named list) of the arguments in a `call` that the `object` itself remembers
#' @noRd
known_arguments <- function(object, call, changes) {
  fit <- fits_of(object)[[1]]
  known <- c(settings_of(fit), fit$source$arguments["event"])
  known[setdiff(intersect(names(known), names(call)), names(changes))]
}

#' The call with `changes` that `step()` and others evaluate in `place` (environment)
#'
#' As with `glm()`, a new formula carries an environment, which holds the constants of the old.
#' @noRd
call_to_evaluate <- function(object, changes, place) {
  call <- changed_call(object, changes)
  check_repeatable(call)
  if (is.null(changes[["formula"]])) {
    return(call)
  }
  if (is.null(changes[["data"]]) && holds_data(object, call, place) != "all") {
    warn_ifrfit("data", c(
      data_problem,
      i = "The new call will use what it finds. Give {.arg data}, or fit the model again here."
    ))
  }
  known <- Filter(is.atomic, known_arguments(object, call, changes))
  call <- rlang::call_modify(call, !!!Filter(length, known))
  call$formula <- eval(call$formula, changed_scope(object, changes["formula"], place))
  call
}

#' Evaluate the call of an `object` again, with each name taken from where it was meant
#'
#' Changes come from where they were written, and what the fit remembers comes from the fit. Only
#' the data is looked up by its old name, and then checked.
#' @param changes Named list of quosures.
#' @param places List from `calling_frames()`.
#' @return The new fit.
#' @noRd
repeat_call <- function(object, changes, places) {
  source <- fits_of(object)[[1]]$source
  call <- changed_call(object, changes)
  if (is.null(call)) check_repeatable(call)
  lazy <- names(changes) %in% c("formula", "subset", column_roles)
  values <- c(known_arguments(object, call, changes), lapply(changes[!lazy], rlang::eval_tidy))
  arguments <- arguments_of(call)
  arguments <- arguments[!names(arguments) %in% names(values)]
  if (!is.null(source$formula) && is.null(changes[["formula"]])) arguments$formula <- source$formula
  check_repeatable(as.call(c(quote(ifr_fit), arguments)))

  places <- unique(c(lapply(changes, rlang::quo_get_env), places))
  places <- Filter(function(env) !identical(env, emptyenv()), places)
  home <- if ("data" %in% names(changes)) places[[1]] else find_data(object, arguments, places)
  env <- changed_scope(object, changes[lazy], home)
  # The data's own name is no part of the formula, and must not meet its constants.
  if (!is.null(arguments[["data"]])) values$data <- eval(arguments$data, home)
  values <- Filter(Negate(is.null), values)
  arguments[names(values)] <- lapply(paste0(".", names(values)), as.symbol)
  list2env(stats::setNames(values, sprintf(".%s", names(values))), env)
  with_call(eval(as.call(c(fitter_of(source), arguments)), env), call)
}

#' Refuse a `call` that is `NULL`, or whose arguments were not kept
#' @noRd
check_repeatable <- function(call) {
  if (is.null(call) || any(grepl("^(<not kept>|\\.\\.[0-9]+)$", all.names(call)))) {
    abort_ifrfit("argument", c(
      "The call of this fit cannot be repeated: it is one group of several, or its data was passed
       by value.",
      i = "Change only settings such as {.arg shape}, or fit the data again."
    ))
  }
}

#' The scope of an `object` under `home`, with the names in `changes` as where they were written
#' @noRd
changed_scope <- function(object, changes, home) {
  env <- thaw_scope(fits_of(object)[[1]]$source$scope, home)
  bind <- function(name, origin, mode, frame) {
    force(origin)
    if (exists(name, origin, mode = mode)) {
      delayedAssign(name, get(name, origin, mode = mode), assign.env = frame)
    }
  }
  for (change in changes) {
    term <- rlang::quo_squash(change)
    origin <- rlang::quo_get_env(change)
    lapply(variables_in(term), bind, origin, "any", env)
    lapply(functions_in(term), bind, origin, "function", parent.env(env))
  }
  env
}

data_problem <- "The data in the fit's call is gone, or no longer holds the rows that were fitted."

#' The first of some `places` (list of environments) in which `arguments` find an `object`'s data
#' @noRd
find_data <- function(object, arguments, places) {
  changed <- if (isTRUE(fits_of(object)[[1]]$source[["top_level"]])) globalenv()
  for (env in places) {
    found <- holds_data(object, arguments, env)
    if (found == "all") {
      return(env)
    }
    if (found == "response") changed <- changed %||% env
  }
  lost <- function(data) is.name(data) && !exists(as.character(data), changed)
  if (!is.null(changed) && lost(arguments[["data"]])) changed <- NULL
  if (is.null(changed)) {
    abort_ifrfit("data", c(data_problem, i = "Give it by name, as in {.code data = }."))
  }
  warn_ifrfit("data", c(data_problem, i = "It is used as it is now. Give {.arg data} to say so."))
  changed
}

#' How much of an `object`'s data its `arguments` (list or call) find in `env`
#'
#' @return String: `"all"`, the `"response"` but not the covariates, or `"none"`.
#' @noRd
holds_data <- function(object, arguments, env) {
  fit <- fits_of(object)[[1]]
  size <- fit$source$size
  holds <- function(code) isTRUE(tryCatch(suppressWarnings(code), error = function(e) FALSE))
  if (is_format_1(fit$source)) {
    return("all")
  }
  if (is.null(fit$source$formula)) {
    vectors <- holds({
      columns <- lapply(arguments[names(arguments) %in% c("x", "y", "n")], eval, env)
      holds_vectors(if (is.data.frame(columns[["x"]])) columns$x else columns, fit)
    })
    return(if (vectors) "all" else "none")
  }
  rows <- holds({
    data <- eval(call_of(object)[["data"]], env)
    names <- if (is.data.frame(data) && nrow(data) == size) attr(data, "row.names")
    positions <- fitted_positions(object, names %||% seq_len(size))
    gives_rows(object, data, env, positions, size)
  })
  if (!rows) {
    return("none")
  }
  if (holds(gives_covariates(object, data, env, positions))) "all" else "response"
}
