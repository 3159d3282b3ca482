#' The one way from any input to a fit
#'
#' @param input An `input`.
#' @param settings List from `check_settings()`.
#' @param call The matched call, or `NULL` for one group of several.
#' @param fold Logical: turn censored rows that are current-status data into counts?
#' @return An `ifr_fit`; with groups an `ifr_fits`, and with covariates an `ifr_reg`.
#' @noRd
fit_input <- function(input, settings, call, fold = TRUE) {
  if (!is.null(call)) call <- portable_call(call, fitter_of(input$source))
  input <- as_sampled(input)
  settings <- with_support(settings, input)
  input <- kind_of(input)$settle(input, settings$support, fold)
  if (!is.null(input$covariates)) {
    return(fit_model(with_sampling(input, settings), settings, call))
  }
  if (is.null(input$groups)) {
    job <- prepare_job(input, settings)
    return(finish_fit(job$input, job$task, run_task(job$task), call))
  }

  jobs <- map_groups(split_input(input), prepare_job, settings)
  inputs <- lapply(jobs, `[[`, "input")
  tasks <- lapply(jobs, `[[`, "task")
  results <- map_tasks(tasks, run_task, label = "Fitting groups")
  finish <- function(group, ...) in_group(group, finish_fit(..., call = NULL))
  new_ifr_fits(Map(finish, names(inputs), inputs, tasks, results), input$groups, call)
}

#' A list of the `input` as its sampling weighs it, and its `task`; see `fit_input()`
#' @noRd
prepare_job <- function(input, settings) {
  input <- with_sampling(input, settings)
  task <- prepare_task(input, settings)
  if (!is_sampled(input)) {
    return(list(task = task, input = input))
  }
  pilot <- core_fit(task$data, task$settings, judged = FALSE)
  with_design_effects(task, input, new_ifr_fit(input, task, pilot, NULL))
}

#' A list of an `input`'s `data` for the core, and the `settings` that the data have completed
#' @noRd
prepare_task <- function(input, settings) {
  task <- kind_of(input)$prepare(input, settings)
  if (is.na(settings$dispersion)) {
    task$settings <- with_estimated_dispersion(task$settings, input$rows)
  }
  with_sampling_dispersion(task, input)
}

#' The core's result (list) of such a `task`
#' @noRd
run_task <- function(task) core_fit(task$data, task$settings, judged = TRUE)

#' The `ifr_fit` of an `input`, its `task` and their `result` (lists), after any warnings about it
#' @noRd
finish_fit <- function(input, task, result, call) {
  # Without its class, no field of the fit has to look for a method of `$`.
  fit <- unclass(new_ifr_fit(input, task, result, call))
  if (is_rejected(fit) && !is.null(excess_dispersion(fit))) fit$verdict <- full_verdict(fit)
  fit$diagnostics <- c(list(), diagnose_fit(fit))
  warn_of(fit$diagnostics)
  `class<-`(fit, "ifr_fit")
}
