# The layout of a saved model. To change it, raise this number, migrate older models in
# `check_model()`, and keep a model of the new format among the test fixtures. Its `baseline` is an
# `ifr_fit` with a format of its own: the curve at the centre of the covariates, with the rows, the
# settings and the likelihood of the whole model.
current_model_format <- 1L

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
  x <- kind_of(input)$knots(task$data, result$x)$x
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
    call = call
  )
  model$predictor <- standardise(model, problem)$predictor
  model[c("rivals", "poor_fit")] <- check_baseline(model, problem, result)
  class(model) <- "ifr_reg"
  model
}

#' @param conditional List from `core_conditional()`.
#' @param x Double vector: the knots.
#' @param whole List with the `log_kernel`, `df`, `turning_point` and `solver` of the model.
#' @return List like that of `run_task()`.
#' @noRd
curve_result <- function(conditional, x, whole) {
  curve <- conditional$curve
  c(whole[c("log_kernel", "df", "turning_point", "solver")], list(
    x = x, cdf = core_evaluate(curve, x, "cdf"), curve = curve, posterior = conditional$posterior,
    background = -expm1(-curve$background), plateau = 1, approximate = FALSE, trend = NA_real_
  ))
}

#' Make sure that an object is a whole model of a known format
#'
#' @param model Any object.
#' @return The model, in the current format.
#' @noRd
check_model <- function(model) {
  if (!inherits(model, "ifr_reg")) abort_argument("model", "made by ifr_reg()", model)
  version <- if (is.list(model)) model[["format_version"]]
  if (is.numeric(version) && isTRUE(version > current_model_format)) {
    abort_ifrfit("object", c(
      "This model has format {version}, and this version of ifrfit reads up to
       {current_model_format}.",
      i = "It was saved by a newer version. Update the package."
    ))
  }
  known <- is.numeric(version) && isTRUE(version == current_model_format)
  if (known && inherits(model[["baseline"]], "ifr_fit")) {
    model$baseline <- check_fit(model$baseline)
    if (isTRUE(tryCatch(is_whole_model(model), error = function(condition) FALSE))) {
      return(model)
    }
  }
  abort_ifrfit("object", c("This model is damaged.", i = "Fit the data again."))
}

#' @param model An `ifr_reg` with a sound baseline.
#' @return Logical. It may also fail.
#' @noRd
is_whole_model <- function(model) {
  state <- model$state
  covariates <- model$covariates
  size <- length(model$baseline$rows[[1]])
  columns <- length(model$coefficients)
  kept <- sum(!is.na(model$coefficients))
  core_conditional(state, model$baseline, numeric(kept), 0)
  numbers <- c(state[c("centre", "scale", "offset_centre")], model[c("coefficients", "predictor")])
  all(
    vapply(numbers, is.double, NA), lengths(numbers) == c(kept, kept, 1, columns, size),
    is.logical(model$infinite), length(model$infinite) == columns,
    length(names(model$coefficients)) == columns, lengths(model$rivals) %in% c(0, kept),
    identical(dim(model$relations), c(columns + 1L, columns - kept)),
    inherits(covariates$terms, "terms"), isTRUE(attr(covariates$frame, "size") == size),
    vapply(covariates$frame, NROW, 0) == size, is.call(model$call),
    lengths(covariates[c("variables", "units", "frame")]) ==
      length(attr(covariates$terms, "variables")) - 1
  )
}

#' @param model An `ifr_reg`.
#' @return Its baseline, whose rows have the `offset` that gives each its own hazard.
#' @noRd
fitted_rows <- function(model) {
  fit <- model$baseline
  fit$rows$offset <- model$predictor
  fit
}

#' @inheritParams fitted_rows
#' @return List from `new_problem()`.
#' @noRd
problem_of <- function(model) new_problem(model$baseline, model$covariates)
