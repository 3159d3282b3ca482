# A `Surv` is read from its arguments, or as the matrix that it is, so survival need not be loaded.

#' @param term Expression.
#' @param env Environment.
#' @return Logical: is it a call of survival's `Surv()`?
#' @noRd
is_surv_call <- function(term, env) {
  if (!is.call(term) || !identical(term[[1]], quote(Surv))) {
    return(is.call(term) && identical(term[[1]], quote(survival::Surv)))
  }
  found <- get0("Surv", env, mode = "function")
  is.null(found) || environmentName(environment(found)) == "survival"
}

#' @param call Call of `Surv()`.
#' @param reader A `reader`.
#' @return List of its `type`, and its `terms`: `time`, and any of `time2`, `status` and `start`.
#' @noRd
surv_terms <- function(call, reader) {
  definition <- function(time, time2, event, type, origin) NULL
  given <- as.list(with_formula_errors(match.call(definition, call), "data"))
  parts <- unname(given[intersect(c("time", "time2", "event"), names(given))])
  type <- if (length(parts) == 3) "counting" else "right"
  if (!is.null(given[["type"]])) type <- evaluate_terms(given["type"], reader)[[1]]
  type <- check_surv_type(type)
  roles <- switch(type,
    counting = c("start", "time", "status"),
    interval = c("time", "time2", "status"),
    interval2 = c("time", "time2"),
    c("time", if (length(parts) > 1 || type == "left") "status")
  )
  if (length(parts) != length(roles) || is.null(given[["time"]])) {
    abort_ifrfit("argument", c(
      "{.fn Surv} of type {.val {type}} takes {length(roles)} column{?s}, not {length(parts)}.",
      i = "Write {.code Surv(time, status)}, {.code Surv(entry, exit, status)} or
           {.code Surv(left, right, type = \"interval2\")}."
    ))
  }
  names(parts) <- roles
  if (!is.null(given[["origin"]])) {
    for (role in setdiff(roles, "status")) parts[[role]] <- call("-", parts[[role]], given$origin)
  }
  list(type = type, terms = parts)
}

#' @param type Any object.
#' @return String: a type of `Surv` with one kind of event.
#' @noRd
check_surv_type <- function(type) {
  types <- c("right", "left", "interval", "counting", "interval2")
  if (rlang::is_string(type, c("mstate", "mright", "mcounting"))) abort_several_states()
  position <- if (rlang::is_string(type)) pmatch(type, types) else NA
  if (is.na(position)) check_choice(type, types) else types[position]
}

#' @noRd
abort_several_states <- function() {
  abort_ifrfit("data", c(
    "The {.cls Surv} response has several states, or a factor for its status, and a fit has one
     kind of event.",
    i = "Name the event, as in {.code Surv(time, status == \"relapse\")}. With competing risks that
         gives its cause-specific hazard, but not the share who have it."
  ))
}

#' @param response List from `evaluate_response()`.
#' @inheritParams threshold_axis
#' @return List like that of `threshold_axis()`.
#' @noRd
surv_axis <- function(response, columns, reader) {
  time <- response$terms[["time"]]
  if (is.null(time)) {
    units <- attr(columns$response, "inputAttributes")$time$units
    return(list(label = "time", units = if (is.character(units)) units, expression = quote(time)))
  }
  time <- fixed_term(time, columns$time, reader)
  single <- is.null(columns[["time2"]])
  list(
    label = if (single) response$labels[["time"]] else "time",
    units = units_of(columns$time) %||% units_of(columns[["time2"]]),
    expression = if (single) time else quote(time), origin = time
  )
}
