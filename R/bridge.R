#' The one way from any input to a fit
#'
#' @param input An `input`.
#' @param settings List from `check_settings()`.
#' @param call The matched call, or `NULL` for one group of several.
#' @return An `ifr_fit`, or an `ifr_fits` if the input has groups.
#' @noRd
fit_input <- function(input, settings, call) {
  if (!is.null(call)) call <- portable_call(call)
  input$rows$x <- snap_to_ends(input$rows$x, settings$support)
  settings <- with_support(settings, input$rows$x)
  if (is.null(input$groups)) {
    task <- prepare_task(input, settings)
    return(finish_fit(input, task, run_task(task), call))
  }

  inputs <- split_input(input)
  tasks <- map_groups(inputs, prepare_task, settings)
  results <- map_tasks(tasks, run_task, label = "Fitting groups")
  finish <- function(group, ...) in_group(group, finish_fit(..., call = NULL))
  new_ifr_fits(Map(finish, names(inputs), inputs, tasks, results), input$groups, call)
}

#' Put thresholds that miss an end of the support only by rounding onto it
#'
#' @param x Double vector.
#' @param support Double vector of two, or `NULL` for the default.
#' @noRd
snap_to_ends <- function(x, support) {
  ends <- support %||% c(0, Inf)
  lowest <- min(x)
  highest <- max(x)
  inside <- 1e-13 * abs(ends)
  outside <- inside + 4 * .Machine$double.eps * max(highest, -lowest)
  if (ends[1] > -Inf && lowest >= ends[1] - outside[1] && lowest <= ends[1] + inside[1]) {
    x[x <= ends[1] + inside[1]] <- ends[1]
  }
  if (ends[2] < Inf && highest <= ends[2] + outside[2] && highest >= ends[2] - inside[2]) {
    x[x >= ends[2] - inside[2]] <- ends[2]
  }
  x
}

#' @inheritParams fit_input
#' @return List of the `knots`, and the `settings` with `has_background` and `dispersion` decided.
#' @noRd
prepare_task <- function(input, settings) {
  rows <- input$rows
  knots <- if (is.null(rows$weights)) {
    core_tally(rows$x, rows$y, rows$n)
  } else {
    core_tally(rows$x, rows$y * rows$weights, rows$n * rows$weights)
  }
  check_knots(knots, input, settings)
  settings$has_background <- settings$background %||%
    (knots$x[1] == settings$support[1] && knots$y[1] > 0)
  if (is.na(settings$dispersion)) settings <- with_estimated_dispersion(settings, rows)
  list(knots = knots, settings = settings)
}

#' @param task List from `prepare_task()`.
#' @return List: the core's result.
#' @noRd
run_task <- function(task) core_fit(task$knots, task$settings)

#' @inheritParams fit_input
#' @param task List from `prepare_task()`.
#' @param result List from `run_task()`.
#' @return An `ifr_fit`, after any warnings about it.
#' @noRd
finish_fit <- function(input, task, result, call) {
  fit <- new_ifr_fit(input, task, result, call)
  for (doubt in fit_doubts(fit)) warn_ifrfit(doubt$kind, c("{doubt$what}", i = "{doubt$advice}"))
  fit
}
