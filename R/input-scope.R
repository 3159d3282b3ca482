# A fit keeps no environment, which could hold any amount of its caller's data. It keeps a *scope*:
# a plain list of just the `values` and `functions` that its expressions need beside their columns,
# as they were when it was made. Each is one of
# * `list(value)`: a copy;
# * `list(package, name)`: an object of a package;
# * `list(code, scope)`: a closure, with what it needs in turn.

max_frozen_bytes <- 1e6

#' @param expression Call or symbol.
#' @param env Environment in which its names are looked up.
#' @param columns Character vector: the variables that the data holds.
#' @param size Whole number of rows. Any other variable of that length is a column too.
#' @param outer List of the closures that are being frozen, which may call themselves.
#' @return A scope.
#' @noRd
freeze_scope <- function(expression, env, columns = NULL, size = 0, outer = list()) {
  scope <- list(values = list(), functions = list())
  for (name in functions_in(expression)) {
    found <- get0(name, env, mode = "function")
    if (is.null(found) || identical(found, baseenv()[[name]])) next
    scope$functions[[name]] <- freeze_object(found, name, env, outer)
  }
  if (all(all.vars(expression) %in% columns)) {
    return(scope)
  }
  for (name in setdiff(variables_in(expression), columns)) {
    found <- look_up(name, env)
    if (is.null(found) || (size > 1 && NROW(found$value) == size)) next
    scope$values[[name]] <- freeze_object(found$value, name, env, outer)
  }
  scope
}

#' @param name String.
#' @param env Environment.
#' @return List of its `value`; or `NULL` if it has none, like a missing argument that a closure
#'   never needs.
#' @noRd
look_up <- function(name, env) tryCatch(list(value = get(name, env)), error = function(e) NULL)

#' @param object Any object.
#' @param name String: what the expression calls it.
#' @inheritParams freeze_scope
#' @return An entry of a scope, or `NULL` if the object is too large to keep.
#' @noRd
freeze_object <- function(object, name, env, outer) {
  for (home in c(if (is.function(object)) environment(object), topenv(env))) {
    if (isNamespace(home) && !is.null(object) && identical(home[[name]], object)) {
      return(list(package = environmentName(home), name = name))
    }
  }
  if (typeof(object) != "closure") {
    if (is.atomic(object) && length(object) > max_frozen_bytes) {
      return(NULL)
    }
    bytes <- serialize(object, NULL)
    return(if (length(bytes) <= max_frozen_bytes) list(value = unserialize(bytes)))
  }
  if (any(vapply(outer, identical, NA, object))) {
    return(NULL)
  }
  bare <- utils::removeSource(object)
  code <- call("function", formals(bare), body(bare))
  list(code = code, scope = freeze_scope(code, environment(object), outer = c(outer, object)))
}

#' @param scope A scope, or `NULL`.
#' @param parent Environment for the names that it does not hold.
#' @return Environment. Packages are loaded only when their functions are used.
#' @noRd
thaw_scope <- function(scope, parent = baseenv()) {
  # Two frames, as a constant may have the name of a function.
  functions <- new.env(parent = parent)
  values <- new.env(parent = functions)
  bind <- function(name, entry, frame) {
    force(entry)
    delayedAssign(name, thaw_object(entry, values), assign.env = frame)
  }
  for (name in names(scope$functions)) bind(name, scope$functions[[name]], functions)
  for (name in names(scope$values)) bind(name, scope$values[[name]], values)
  values
}

#' @param entry An entry of a scope.
#' @param env Environment: the thawed scope that holds it.
#' @noRd
thaw_object <- function(entry, env) {
  if (!is.null(entry$code)) {
    return(eval(entry$code, thaw_scope(entry$scope, env)))
  }
  if (is.null(entry$package)) entry$value else get(entry$name, asNamespace(entry$package))
}

#' @param term Expression.
#' @return Character vector: the functions that it calls.
#' @noRd
functions_in <- function(term) {
  if (!is.call(term) && !is.pairlist(term)) {
    return(NULL)
  }
  parts <- as.list(term)
  called <- if (is.call(term) && is.symbol(term[[1]])) as.character(term[[1]])
  if (identical(called, "::")) called <- as.character(term[[3]])
  for (i in seq_along(parts)) {
    if (is.recursive(parts[[i]])) called <- c(called, functions_in(parts[[i]]))
  }
  unique(called)
}

#' The variables that an expression takes from outside itself
#'
#' Unlike `all.vars()`, this leaves out the members of lists, and local variables.
#' @param term Expression.
#' @return Character vector.
#' @noRd
variables_in <- function(term) {
  if (is.symbol(term)) {
    name <- as.character(term)
    return(name[nzchar(name) & name != "..."])
  }
  if (!is.call(term)) {
    return(NULL)
  }
  parts <- as.list(term)
  within <- function(parts) unique(unlist(lapply(parts, variables_in), use.names = FALSE))
  if (!is.symbol(term[[1]])) {
    return(within(parts))
  }
  switch(as.character(term[[1]]),
    `::` = ,
    `:::` = NULL,
    `$` = ,
    `@` = variables_in(term[[2]]),
    `function` = setdiff(within(c(as.list(term[[2]]), parts[3])), names(term[[2]])),
    `for` = union(variables_in(term[[3]]), setdiff(within(parts[4]), as.character(term[[2]]))),
    `{` = Reduce(variables_before, parts[-1], NULL, right = TRUE),
    within(parts[-1])
  )
}

#' @param statement Expression in a block.
#' @param later Character vector: the variables that the statements after it take from outside.
#' @return Character vector: those that it and they take.
#' @noRd
variables_before <- function(statement, later) {
  if (rlang::is_call(statement, c("<-", "=")) && is.symbol(statement[[2]])) {
    return(union(variables_in(statement[[3]]), setdiff(later, as.character(statement[[2]]))))
  }
  union(variables_in(statement), later)
}
