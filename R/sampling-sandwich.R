# What the rows' scores say of the errors of a fit with sampling weights or clusters.

#' The rows (list) of an `ifr_fit` or an `ifr_reg` as the core scores them, and whence `from`
#' @noRd
scored_rows <- function(object) {
  model <- if (inherits(object, "ifr_reg")) object
  fit <- if (is.null(model)) object else fitted_rows(model)
  censored <- kind_of(fit)$as_censored(fit$rows)
  from <- censored$from
  sampling <- fit$rows[["sampling_weights"]]
  c(censored$rows[intersect(c("left", "right", "entry", "weights"), names(censored$rows))], list(
    baselines = fit[["curves"]] %||% list(fit$curve), from = from,
    sampling_weights = if (!is.null(sampling)) sampling[from] * fit$source$sampling$scale,
    cluster = fit$rows[["cluster"]][from], stratum = model[["stratum"]][from],
    predictor = model$predictor[from],
    z = if (!is.null(model)) standardise(model, problem_of(model))$z[from, , drop = FALSE]
  ))
}

#' The covariance (matrix) that a model's (ifr_reg) state would have if its rows were independent
#' @noRd
naive_covariance <- function(model) {
  model[["naive_covariance"]] %||%
    matrix(model$state$covariance / model$dispersion, length(model$state$coefficients))
}

#' A model (ifr_reg) with the sandwich for its covariance
#' @noRd
with_robust_covariance <- function(model) {
  bread <- model$naive_covariance <- naive_covariance(model)
  meat <- core_sandwich(scored_rows(model), model$baseline)$variance
  model$state$covariance[] <- bread %*% meat %*% bread
  model
}

#' Give a task the dispersion that its sampling calls for
#'
#' @param task List from `prepare_task()`.
#' @param input An `input` that `is_sampled()`.
#' @param pilot An `ifr_fit` or an `ifr_reg` of that task.
#' @return List of the `task` and the `input`, with the design effects that the pilot shows.
#' @noRd
with_design_effects <- function(task, input, pilot) {
  points <- core_sandwich(scored_rows(pilot), task$settings)[c("x", "stratum", "effects")]
  # The last point of a baseline is the end of its data, of which little is known.
  told <- duplicated(points$stratum, fromLast = TRUE) | !duplicated(points$stratum)
  input$source$sampling[names(points)] <- lapply(points, `[`, told)
  list(task = with_sampling_dispersion(task, input), input = input)
}

#' A `task` (list) with the dispersion of its `input`'s sampling, if it has any
#' @noRd
with_sampling_dispersion <- function(task, input) {
  sampling <- input$source[["sampling"]]
  if (!is.null(sampling)) {
    task$settings$dispersion <- max(1, mean(sampling$effects))
    task$settings$dispersion_df <- sampling$df
  }
  task
}

#' The design effects (double) on the cumulative hazard at `x` (double) of a fit (ifr_fit)
#' @noRd
design_effects_at <- function(fit, x) {
  sampling <- fit$source[["sampling"]]
  if (length(unique(sampling$x)) < 2) {
    return(rep(if (is.null(sampling)) fit$dispersion else max(sampling$effects), length(x)))
  }
  # In steps of 5%, so that neighbours can share their work.
  exp(round(20 * stats::approx(sampling$x, log(sampling$effects), x, rule = 2, ties = max)$y) / 20)
}

# nolint start: object_name_linter.

#' @exportS3Method sandwich::estfun ifr_reg
estfun.ifr_reg <- function(x, ...) {
  model <- check_model(x)
  rows <- scored_rows(model)
  totals <- rowsum(matrix(core_coefficient_scores(rows, model$baseline), nrow(rows$z)), rows$from)
  names <- list(row_names(model$baseline), names(coef(model, complete = FALSE)))
  all <- matrix(0, length(model$predictor), ncol(totals), dimnames = names)
  all[sort(unique(rows$from)), ] <- totals * rep(model$state$scale, each = nrow(totals))
  all
}

#' @exportS3Method sandwich::bread
bread.ifr_reg <- function(x, ...) {
  model <- check_model(x)
  bread <- length(model$predictor) * naive_covariance(model) / tcrossprod(model$state$scale)
  `dimnames<-`(bread, rep(list(names(coef(model, complete = FALSE))), 2))
}

# nolint end
