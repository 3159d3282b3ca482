# The layout of a saved fit. To change it, raise this number, add a step to `migrate_fit()`,
# and keep a fit of the new format among the test fixtures.
current_format <- 3L

#' @inheritParams finish_fit
#' @return An `ifr_fit`.
#' @noRd
new_ifr_fit <- function(input, task, result, call) {
  settings <- task$settings
  knots <- kind_of(input)$knots(task$data, result$x)
  fit <- list(
    format_version = current_format,
    shape = settings$shape,
    support = settings$support,
    method = settings$method,
    background = result$background,
    plateau = result$plateau,
    turning_point = result$turning_point,
    dispersion = settings$dispersion,
    knots = new_table(c(knots, list(cdf = result$cdf))),
    solver = result$solver,
    interpolation = settings$interpolation,
    tail = settings$tail,
    has_background = settings$has_background,
    background_argument = settings$background %||% NA,
    known_background = settings$known_background,
    plateau_argument = settings$plateau_argument,
    sensitivity = settings$sensitivity,
    specificity = settings$specificity,
    dispersion_df = settings$dispersion_df,
    control = settings$control,
    curve = result$curve,
    log_kernel = result$log_kernel,
    df = result$df,
    approximate = result$approximate,
    trend = result$trend,
    verdict = result$verdict,
    rows = input$rows,
    source = input$source,
    call = call
  )
  class(fit) <- "ifr_fit"
  fit
}

#' @param fit An `ifr_fit`.
#' @return Named list: the arguments of `check_settings()` that give this fit again.
#' @noRd
settings_of <- function(fit) {
  settings <- unclass(fit)[setting_names]
  background <- if (is.na(fit$known_background)) fit$background_argument else fit$known_background
  settings["background"] <- list(if (!is.na(background)) background)
  settings$plateau <- fit$plateau_argument
  if (fit$dispersion_df < Inf) settings$dispersion <- if (is_sampled(fit)) 1 else "estimate"
  settings
}

#' @param fit An `ifr_fit`.
#' @return The `input` that it holds.
#' @noRd
input_of <- function(fit) unclass(fit)[c("rows", "source")]

#' What the core fits of a fit (`ifr_fit`): a list of its knots, or of its censored rows
#' @noRd
fitted_data <- function(fit) if (is_censored(fit)) fit$rows else unclass(fit$knots)[c("x", "y", "n")]

# The fields of a fit that the core reads as its model.
model_settings <- c(
  "shape", "support", "method", "has_background", "known_background", "plateau_argument",
  "sensitivity", "specificity", "dispersion", "dispersion_df", "control"
)
