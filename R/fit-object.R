# The layout of a saved fit. To change it, raise this number, add a migration to `check_fit()`,
# and keep a fit of the new format among the test fixtures.
current_format <- 1L

#' @inheritParams finish_fit
#' @return An `ifr_fit`.
#' @noRd
new_ifr_fit <- function(input, task, result, call) {
  settings <- task$settings
  fit <- list(
    format_version = current_format,
    shape = settings$shape,
    support = settings$support,
    background = -expm1(-result$curve$background),
    knots = new_table(c(task$knots, list(cdf = result$cdf))),
    solver = result$solver,
    interpolation = settings$interpolation,
    tail = settings$tail,
    has_background = settings$has_background,
    background_argument = settings$background %||% NA,
    control = settings$control,
    curve = result$curve,
    log_kernel = result$log_kernel,
    df = result$df,
    approximate = result$approximate,
    trend = result$trend,
    rows = input$rows,
    source = input$source,
    call = call
  )
  class(fit) <- "ifr_fit"
  fit
}

field_types <- c(
  shape = "character", support = "double", background = "double", knots = "list", solver = "list",
  interpolation = "character", tail = "character", has_background = "logical",
  background_argument = "logical", control = "list", curve = "list", log_kernel = "double",
  df = "integer", approximate = "logical", trend = "double", rows = "list", source = "list"
)

#' A call that holds none of the caller's objects
#'
#' `do.call()` puts the values themselves in a call, and a formula brings its environment.
#' @param call Call.
#' @noRd
portable_call <- function(call) {
  call[[1]] <- quote(ifr_fit)
  for (i in seq_along(call)[-1]) {
    if (is.symbol(call[[i]])) next
    value <- call[[i]]
    if (is.call(value)) {
      if (is.object(value)) call[[i]] <- as.call(as.list(value))
    } else if (is.recursive(value) || length(value) > 10) {
      call[[i]] <- quote(`<not kept>`)
    }
  }
  call
}

#' Make sure that an object is a whole fit of a known format
#'
#' @param fit Any object.
#' @param knots Logical: check the values of the knots too? Needed before the core reads them.
#' @return The fit.
#' @noRd
check_fit <- function(fit, knots = FALSE) {
  if (inherits(fit, "ifr_fits")) {
    abort_ifrfit("argument", c(
      "This works on one fit, but was given a fit for each group.",
      i = "Pick one with {.code fits[[\"name\"]]}, or use {.fn lapply}."
    ))
  }
  if (!inherits(fit, "ifr_fit")) abort_argument("fit", "made by ifr_fit()", fit)
  version <- if (is.list(fit)) fit[["format_version"]]
  if (is.numeric(version) && isTRUE(version > current_format)) {
    abort_ifrfit("object", c(
      "This fit has format {version}, and this version of ifrfit reads up to {current_format}.",
      i = "It was saved by a newer version. Update the package."
    ))
  }
  damage <- if (is.numeric(version) && isTRUE(version == current_format)) {
    structural_damage(fit) %||% core_damage(fit, knots)
  } else {
    "It has no known format version."
  }
  if (nzchar(damage)) {
    abort_ifrfit("object", c("This fit is damaged.", x = "{damage}", i = "Fit the data again."))
  }
  fit
}

#' @param fit List.
#' @return String that says what is missing, or `NULL`.
#' @noRd
structural_damage <- function(fit) {
  fit <- unclass(fit)
  wrong <- vapply(fit[names(field_types)], typeof, "") != field_types
  if (any(wrong)) {
    return(paste("These fields are missing or changed:", first_few(names(field_types)[wrong])))
  }
  knots <- unclass(fit$knots)[c("x", "y", "n", "cdf")]
  rows <- fit$rows[c("x", "y", "n")]
  whole <- c(
    vapply(c(knots, rows), is.numeric, NA), lengths(c(knots, rows)) > 0,
    lengths(knots) == length(knots$x), length(rows$y) == length(rows$x),
    length(rows$n) %in% c(1, length(rows$x)),
    lengths(fit[names(field_types)[field_types != "list" & names(field_types) != "support"]]) == 1,
    lengths(fit$solver[c("converged", "iterations", "gap")]) == 1,
    lengths(fit$source[c("threshold", "event", "response")]) == 1
  )
  if (!all(whole)) "Its knots, rows or results are incomplete."
}

#' @param fit An `ifr_fit`.
#' @return List like that of `check_settings()`, which gives this fit again.
#' @noRd
settings_of <- function(fit) {
  settings <- unclass(fit)[setting_names]
  settings["background"] <- list(if (!is.na(fit$background_argument)) fit$background_argument)
  settings
}

#' @param fit An `ifr_fit`.
#' @param x Double vector.
#' @return Logical vector: does `x` lie outside the observed thresholds?
#' @noRd
is_extrapolated <- function(fit, x) {
  knots <- fit$knots$x
  x < knots[1] | x > knots[length(knots)]
}
