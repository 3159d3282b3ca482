# The environment of a formula could hold any amount of data, and what it holds may change. So a fit
# keeps a *scope*: a plain list of just the `values` and `functions` that its expressions need
# beside their columns, as they were when it was made. Each is one of
# * `list(value)`: a copy;
# * `list(package, name)`: an object of a package;
# * `list(code, scope)`: a closure, with what it needs in turn.

# Anything larger is data rather than a constant, and would make a saved fit large.
max_frozen_bytes <- 1e6

#' The scope of an expression
#'
#' @param expression Call or symbol.
#' @param env Environment in which its names are looked up.
#' @param columns Character vector: the variables that the data holds.
#' @param size Whole number of rows. Any other variable of that length is a column too.
#' @param outer List of the closures that are being frozen, which may call themselves.
#' @noRd
freeze_scope <- function(expression, env, columns = NULL, size = 0, outer = list()) {
  scope <- list(values = list(), functions = list())
  for (name in functions_in(expression)) {
    found <- get0(name, env, mode = "function")
    if (is.null(found) || identical(found, baseenv()[[name]])) next
    scope$functions[[name]] <- freeze_object(found, name, env, outer)
  }
  variables <- if (!all(all.vars(expression) %in% columns)) variables_in(expression)
  for (name in variables[!variables %in% columns]) {
    found <- look_up(name, env)
    if (is.null(found) || (size > 1 && NROW(found$value) == size)) next
    scope$values[[name]] <- freeze_object(found$value, name, env, outer)
  }
  scope
}

#' A list of the `value` of a name (string); or `NULL` if it has none, like a missing argument
#' @noRd
look_up <- function(name, env) tryCatch(list(value = get(name, env)), error = function(e) NULL)

#' The entry (list) of a scope for any `object` called `name`; or `NULL` if it is too large to keep
#' @noRd
freeze_object <- function(object, name, env, outer) {
  for (home in c(if (is.function(object)) environment(object), topenv(env))) {
    if (isNamespace(home) && !is.null(object) && identical(home[[name]], object)) {
      return(list(package = environmentName(home), name = name))
    }
  }
  if (typeof(object) != "closure") {
    bytes <- if (length(object) <= max_frozen_bytes) serialize(object, NULL)
    return(if (length(bytes) && length(bytes) <= max_frozen_bytes) list(value = unserialize(bytes)))
  }
  if (any(vapply(outer, identical, NA, object))) {
    return(NULL)
  }
  bare <- utils::removeSource(object)
  code <- call("function", formals(bare), body(bare))
  list(code = code, scope = freeze_scope(code, environment(object), outer = c(outer, object)))
}

#' A scope (list or `NULL`) as an environment under `parent`, which loads packages only when used
#' @noRd
thaw_scope <- function(scope, parent = baseenv()) {
  # Two frames, as a constant may have the name of a function.
  functions <- new.env(parent = parent)
  values <- new.env(parent = functions)
  for (name in names(scope$functions)) bind_entry(name, scope$functions[[name]], functions, values)
  for (name in names(scope$values)) bind_entry(name, scope$values[[name]], values, values)
  values
}

#' Bind `name` (string) in the environment `frame` to an `entry` (list) of the thawed scope `env`
#' @noRd
bind_entry <- function(name, entry, frame, env) {
  if (!is.null(entry$package)) {
    return(delayedAssign(name, get(entry$name, asNamespace(entry$package)), assign.env = frame))
  }
  value <- if (is.null(entry$code)) entry$value else eval(entry$code, thaw_scope(entry$scope, env))
  assign(name, value, frame)
}
