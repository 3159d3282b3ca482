#' @inheritParams fit_model
#' @param task List from `prepare_task()`.
#' @param problem List from `new_problem()`, with its `aliases`.
#' @param result List from `regress()`.
#' @return An `ifr_reg`.
#' @noRd
new_ifr_reg <- function(input, task, problem, result, call) {
  settings <- task$settings
  state <- result$state
  kept <- !problem$aliases$aliased
  by_column <- function(values, fill) {
    stats::setNames(replace(rep(fill, length(kept)), kept, values), colnames(problem$z))
  }
  centre <- core_conditional(state, settings, numeric(sum(kept)), 0)
  points <- lapply(result$strata, `[[`, "x")
  if (length(points) > 1) points <- list(sort(unique(unlist(points))))
  x <- kind_of(input)$knots(task$data, points[[1]])$x
  model <- list(
    format_version = current_model_format,
    coefficients = by_column(state$coefficients / state$scale, NA_real_),
    infinite = by_column(result$infinite, FALSE),
    shape = settings$shape,
    method = settings$method,
    dispersion = settings$dispersion,
    solver = result$solver,
    baseline = new_ifr_fit(input, task, curve_result(centre, x, result), NULL),
    covariates = input$covariates,
    relations = problem$aliases$relations,
    state = state,
    alternatives = list(unshaped = result$unshaped),
    other_effect = result$other_effect,
    call = call
  )
  # Other packages look here for the rows that were dropped. Nothing of ours does.
  model$na.action <- input$source$omitted
  model$predictor <- standardise(model, problem)$predictor
  structure(with_strata(model, problem, result), class = "ifr_reg")
}

#' @param conditional List from `core_conditional()`.
#' @param x Double vector: the knots.
#' @param whole List with the `log_kernel`, `df`, `turning_point`, `solver` and `verdict` of the
#'   model.
#' @return List like that of `run_task()`.
#' @noRd
curve_result <- function(conditional, x, whole) {
  curve <- conditional$curve
  c(whole[c("log_kernel", "df", "turning_point", "solver", "verdict")], list(
    x = x, cdf = core_evaluate(curve, x, "cdf"), curve = curve,
    background = -expm1(-curve$background), plateau = 1, approximate = FALSE, trend = NA_real_
  ))
}

#' A model's baseline (ifr_fit), with each row's `offset`, and any `stratum` among its `curves`
#' @noRd
fitted_rows <- function(model) {
  fit <- model$baseline
  fit$rows$offset <- model$predictor
  if (!is.null(model[["stratum"]])) {
    fit$rows$stratum <- model$stratum
    fit$curves <- lapply(model$strata, function(own) own$state$baseline)
  }
  fit
}

#' The `new_problem()` (list) of a model (ifr_reg)
#' @noRd
problem_of <- function(model) new_problem(model$baseline, model$covariates)
