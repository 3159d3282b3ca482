# The layout of a saved fit. To change it, raise this number, add a step to `migrate_fit()`,
# and keep a fit of the new format among the test fixtures.
current_format <- 3L

#' The `ifr_fit` of an `input`, its `task` from `prepare_task()`, and the core's `result` (list)
#' @noRd
new_ifr_fit <- function(input, task, result, call) {
  knots <- kind_of(input)$knots(task$data, result$x)
  fit <- c(list(format_version = current_format), fit_settings(task$settings), list(
    background = result$background,
    plateau = result$plateau,
    turning_point = result$turning_point,
    knots = new_table(c(knots, list(cdf = result$cdf))),
    solver = result$solver,
    curve = result$curve,
    log_kernel = result$log_kernel,
    df = result$df,
    approximate = result$approximate,
    trend = result$trend,
    verdict = result$verdict,
    rows = input$rows,
    source = input$source,
    call = call
  ))
  class(fit) <- "ifr_fit"
  fit
}

#' The `input` that a fit (`ifr_fit`) holds
#' @noRd
input_of <- function(fit) unclass(fit)[c("rows", "source")]

#' What the core fits of a fit (`ifr_fit`): a list of its knots, or of its censored rows
#' @noRd
fitted_data <- function(fit) {
  if (is_censored(fit)) fit$rows else unclass(fit$knots)[c("x", "y", "n")]
}

#' The settings (list) of a fit (`ifr_fit`, or more settings), as the core reads them
#' @noRd
fit_settings <- function(fit) .subset(fit, c(names(default_settings), if (stretches(fit)) "effect"))

#' A fit (`ifr_fit`) of an older format, in the current one
#' @noRd
migrate_fit <- function(fit) {
  version <- fit$format_version
  if (version == 1) {
    added <- c(list(plateau = 1, turning_point = NA_real_), default_settings[c(
      "method", "dispersion", "dispersion_df", "known_background", "plateau_argument",
      "sensitivity", "specificity"
    )])
    fit[names(added)] <- added
  }
  # A fit is drawn from by its rows. Only the curve of a model lacks what that takes.
  if (!is.list(fit$source) || !is_model_curve(fit)) fit["posterior"] <- list(NULL)
  if (is.list(fit$control)) fit$control$draws <- default_control$draws
  fit$source <- migrate_source(fit$source, version)
  fit$format_version <- current_format
  fit
}
