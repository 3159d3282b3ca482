#' Evaluate a fit's call again, with each name taken from where it was meant
#'
#' Changes come from where they were written, and what the fit remembers comes from the fit. Only
#' the data is looked up by its old name, and then checked.
#' @param call,old Calls: the new one, and the fit's.
#' @param changes Named list of quosures.
#' @param fits List of the one or more `ifr_fit` that `old` made.
#' @param caller Environment from which `update()` was called.
#' @return The new fit.
#' @noRd
repeat_call <- function(call, old, changes, fits, caller) {
  source <- fits[[1]]$source
  if (is.null(call)) check_repeatable(call)
  arguments <- as.list(call)[-1]
  known <- c(settings_of(fits[[1]]), source$arguments["event"])
  known <- known[setdiff(intersect(names(known), names(arguments)), names(changes))]
  lazy <- names(changes) %in% c("formula", "threshold", "weights", "subset", "entry")
  values <- c(known, lapply(changes[!lazy], rlang::eval_tidy))
  arguments <- arguments[!names(arguments) %in% names(values)]
  if (!is.null(source$formula) && is.null(changes[["formula"]])) arguments$formula <- source$formula
  check_repeatable(as.call(c(quote(ifr_fit), arguments)))

  places <- lapply(changes, rlang::quo_get_env)
  places <- Filter(function(env) !identical(env, emptyenv()), unique(c(places, caller)))
  home <- if ("data" %in% names(changes)) places[[1]] else find_home(arguments, old, fits, places)
  env <- thaw_scope(source$scope, home)
  for (change in changes[lazy]) bind_names(change, env)
  # The data's own name is no part of the formula, and must not meet its constants.
  if (!is.null(arguments[["data"]])) values$data <- eval(arguments$data, home)
  values <- Filter(Negate(is.null), values)
  arguments[names(values)] <- lapply(paste0(".", names(values)), as.symbol)
  list2env(stats::setNames(values, sprintf(".%s", names(values))), env)
  eval(as.call(c(if (is_regression(source)) ifr_reg else ifr_fit, arguments)), env)
}

#' @param call Call, or `NULL` for a fit that was taken from a set of groups.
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

#' Bind the names in a change to what they are where it was written
#'
#' @param change Quosure.
#' @param env Environment to bind them in.
#' @noRd
bind_names <- function(change, env) {
  term <- rlang::quo_squash(change)
  origin <- rlang::quo_get_env(change)
  bind <- function(name, mode, frame) {
    if (exists(name, origin, mode = mode)) {
      delayedAssign(name, get(name, origin, mode = mode), assign.env = frame)
    }
  }
  lapply(variables_in(term), bind, "any", env)
  lapply(functions_in(term), bind, "function", parent.env(env))
}

#' @param arguments Named list: the expressions that are still to be looked up.
#' @param places List of environments to try, before the global one.
#' @inheritParams repeat_call
#' @return The first environment in which the old call finds the rows that were fitted.
#' @noRd
find_home <- function(arguments, old, fits, places) {
  source <- fits[[1]]$source
  if (is_migrated(source)) {
    return(places[[1]])
  }
  for (env in unique(c(places, globalenv()))) {
    found <- tryCatch(suppressWarnings(finds_rows(arguments, old, fits, env)), error = identity)
    if (isTRUE(found)) {
      return(env)
    }
  }
  problem <- "The data in the fit's call is gone, or no longer holds the rows that were fitted."
  if (isTRUE(source[["top_level"]])) {
    warn_ifrfit("data", c(problem, i = "It is used as it is now. Give {.arg data} to say so."))
    return(globalenv())
  }
  abort_ifrfit("data", c(problem, i = "Give it to {.fn update} by name, as in {.code data = }."))
}

#' @inheritParams find_home
#' @param env Environment.
#' @return Logical.
#' @noRd
finds_rows <- function(arguments, old, fits, env) {
  fit <- fits[[1]]
  if (is.null(fit$source$formula)) {
    columns <- lapply(arguments[names(arguments) %in% c("x", "y", "n")], eval, env)
    return(holds_vectors(if (is.data.frame(columns[["x"]])) columns$x else columns, fit))
  }
  data <- eval(old[["data"]], env)
  names <- if (is.data.frame(data) && nrow(data) == fit$source$size) attr(data, "row.names")
  input <- read_again(fits, data, env, names %||% seq_len(fit$source$size))
  input$source$size == fit$source$size && holds_rows(input, fits)
}
