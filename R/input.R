# Every reader gives an `input`, a list of:
# * `rows`: checked rows of either kind (see `kind_of()`), which share no memory with the data.
# * `source`: what a fit remembers of where the rows came from; see `new_source()`.
# * `groups`: `NULL`, or see `read_groups()`.
# * `covariates`: `NULL`, or see `new_covariates()`.

# The arguments beside a formula that give a column of the data.
column_roles <- c("threshold", "weights", "entry", "sampling_weights", "cluster")

#' What a fit remembers of its data
#'
#' `read_rows()` adds what it must remember of a formula. Reading intervals as counts adds whether
#' that has `folded` the support into the rows.
#' @param threshold,event Strings: the threshold's label, and what counted as the event.
#' @param response String: `"events"`, `"counts"`, `"shares"` or `"times"`, the form that it had.
#' @param expression Call or symbol that makes the threshold from new data.
#' @param units String or `NULL`: the threshold's units.
#' @param levels Character vector or `NULL`: the response's other value and its event.
#' @param omitted Integer vector of class `omit` or `exclude`, or `NULL`: the rows dropped.
#' @noRd
new_source <- function(threshold, event, response, expression, units = NULL, levels = NULL,
                       omitted = NULL) {
  list(
    threshold = threshold, event = event, response = response, expression = expression,
    units = units, levels = levels, omitted = omitted, formula = NULL
  )
}

#' Whether a source (list) is that of a regression
#' @noRd
is_regression <- function(source) isTRUE(source[["regression"]])

#' The function (call of `::`) that fits the data of a source (list), attached or not
#' @noRd
fitter_of <- function(source) {
  if (is_regression(source)) quote(ifrfit::ifr_reg) else quote(ifrfit::ifr_fit)
}

#' A call (call) of `fitter` that holds none of the caller's objects
#'
#' `do.call()` puts the values themselves in a call, and a formula brings its environment.
#' @noRd
portable_call <- function(call, fitter) {
  call[[1]] <- fitter
  for (i in seq_along(call)[-1]) {
    if (is.symbol(call[[i]])) next
    value <- call[[i]]
    if (is.call(value)) {
      if (is.object(value)) call[[i]] <- bare_call(value)
    } else if (is.recursive(value) || length(value) > 10) {
      call[[i]] <- quote(`<not kept>`)
    }
  }
  call
}

#' Read the data that the arguments of `ifr_fit()` or `ifr_reg()` describe
#'
#' @param read Function: `read_formula()` or `read_regression()`.
#' @param frame,caller Environments: those of that call, and of the code that made it.
#' @param ... Further arguments of `read`.
#' @return An `input`.
#' @noRd
read_call <- function(read, frame, caller, ...) {
  force(caller)
  given <- function(name) !eval(call("missing", as.symbol(name)), frame)
  formula <- frame$formula
  if (length(formula) != 3) {
    abort_ifrfit("argument", c(
      "The formula has no left side.",
      i = "Write it as {.code cbind(events, others) ~ x}, {.code status ~ x} or
           {.code Surv(time, status) ~ 1}."
    ))
  }
  na_action <- if (given("na.action")) check_na_action(frame$na.action) else getOption("na.action")
  expressions <- list(formula = bare_call(formula))
  roles <- c(column_roles, "subset")
  for (role in roles[roles %in% names(frame)]) {
    if (given(role)) expressions[[role]] <- do.call(substitute, list(as.symbol(role), frame))
  }
  reader <- open_data(expressions, if (given("data")) frame$data, environment(formula) %||% caller)
  input <- read(reader, na_action, frame$event, ...)
  input$source$top_level <- identical(caller, globalenv())
  input
}

#' The function or `NULL` that `na_action` (any object, not yet evaluated) names
#' @noRd
check_na_action <- function(na_action) {
  action <- tryCatch(na_action, error = function(condition) NA)
  if (rlang::is_string(action)) action <- get0(action, mode = "function", ifnotfound = NA)
  if (!is.null(action) && !is.function(action)) {
    abort_ifrfit("argument", c(
      "{.arg na.action} must be a function, such as {.fn na.omit}.",
      i = "R reads {.code n =} as short for it. With a formula, give the trials as in
           {.code cbind(y, n - y) ~ x}."
    ))
  }
  action
}

# A fit of this many rows peaks at a few gigabytes.
max_rows <- 2e7

#' Refuse more rows (whole number) than the limit
#' @noRd
check_row_count <- function(size) {
  if (size > max_rows) {
    abort_ifrfit("limit", c(
      "There are {format_count(size)} rows, and the limit is {format_count(max_rows)}.",
      i = "Sum the events and the trials at each threshold first: the fit is the same."
    ))
  }
}

#' Refuse data with no rows, given how many are kept and how many were dropped (whole numbers)
#' @noRd
check_any_rows <- function(size, dropped = 0) {
  if (size == 0) {
    abort_ifrfit("data", c(
      "There are no rows to fit.",
      i = if (dropped > 0) "All {dropped} had a missing value." else "Check any subset."
    ))
  }
}
