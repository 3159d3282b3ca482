#' The distributions that a regression gives
#'
#' One curve for each row of covariates. They take [predict()][predict.ifr_fit],
#' [quantile()][quantile.ifr_fit], `mean()`, the plots and the decisions, as any fit does.
#'
#' Their limits include the uncertainty of the coefficients. All are approximate, also for counts.
#' The curves share one baseline and have no rows of their own, so they have no residuals and take
#' no tests; use the model for those. A curve is extrapolated outside the thresholds of the whole
#' data; if time is stretched, of the data on that curve's own clock. Covariates that lie outside
#' their range in the data give a warning, as only the form of the model speaks for them.
#'
#' An average curve is the mean survival of the model's own subjects, had they all had the values in
#' one row of `newdata`. The [contrast][group_contrast] of two is an effect that is adjusted for the
#' other covariates. Its limits take those subjects as fixed, and need a penalised model. It need
#' not have the baseline's shape, as the frail go first. A subject with several spells counts once,
#' with the covariates of the first.
#'
#' @param model,x,object An `ifr_reg`.
#' @param newdata Data frame with a column for each variable on the right of the formula. Its row
#'   names, or else its values, name the curves. By default, each combination of covariates in the
#'   data if there are at most six; otherwise the rows at the 10th, 50th and 90th percentile of
#'   risk, or with strata the row of median risk in each.
#' @param average Logical: average over the model's subjects? `newdata` then holds only the
#'   variables to set, and by default none is.
#' @param ... Arguments of [plot.ifr_fit()] or [autoplot.ifr_fit()].
#' @return `ifr_curves()` gives an [ifr_fits]. `plot()` draws it and returns `x` invisibly, and
#'   `autoplot()` gives a `ggplot`.
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung,
#'   method = "penalised"
#' )
#' curves <- ifr_curves(model, data.frame(age = 60, sex = 1:2, row.names = c("man", "woman")))
#' median(curves, interval = "pointwise")
#' plot(curves, type = "survival")
#' plot(ifr_curves(model, data.frame(sex = 1:2), average = TRUE), type = "survival")
#' @export
ifr_curves <- function(model, newdata = NULL, average = FALSE) {
  model <- check_model(model)
  average <- check_flag(average)
  profiles <- curve_profiles(model, newdata, average)
  count <- length(profiles$names)
  if (count * nrow(model$baseline$knots) > 5e7) {
    abort_ifrfit("limit", c(
      "{count_of(count, 'curve')} times the model's thresholds pass the limit of 50 million.",
      i = "Ask for fewer at a time. For each subject's survival, use {.fn predict}."
    ))
  }
  makers <- lapply(if (average) list(model) else stratum_models(model), curve_maker, average)
  curve <- function(i) {
    subjects <- profiles$subjects(i)
    notes <- list(name = paste(c(profiles$label, profiles$names[i]), collapse = ": "))
    notes$outside <- if (isTRUE(nzchar(profiles$outside[i]))) profiles$outside[i]
    makers[[if (average) 1 else subjects[["stratum"]] %||% 1]](subjects, notes)
  }
  curves <- stats::setNames(lapply(seq_len(count), curve), make.unique(profiles$names))
  new_ifr_fits(curves, list(label = profiles$label, terms = profiles$terms), NULL)
}

#' A function that makes the curves of one baseline
#'
#' @param model An `ifr_reg`, or one stratum of it.
#' @param average Logical.
#' @return Function of `subjects` (list from `standardise()`) and `notes` on them (list), which
#'   gives an `ifr_fit`.
#' @noRd
curve_maker <- function(model, average) {
  fit <- model$baseline
  fit$source[c("model", "omitted")] <- list(TRUE, NULL)
  shared <- share_model(model, fit$source)
  task <- list(settings = fit_settings(fit))
  whole <- unclass(fit)
  whole[c("log_kernel", "verdict")] <- list(NA_real_, fit$verdict[c("evidence", "bar")])
  if (average) whole$turning_point <- NA_real_
  knots <- if (!average) baseline_knots(model)
  function(subjects, notes) {
    own <- if (average) average_curve(model, subjects) else subject_curve(model, subjects, 1)
    x <- knots %||% fit$knots$x
    if (stretches(fit) && !average) {
      x <- unique(stretch_times(x, fit, subjects$predictor))
      whole$turning_point <- stretch_times(whole$turning_point, fit, subjects$predictor)
    }
    fit <- new_ifr_fit(shared, task, curve_result(list(curve = own), x, whole), NULL)
    fit[c("rows", "source")] <- NULL
    fit[c("shared", "subjects")] <- list(shared, c(subjects, notes))
    fit
  }
}

#' An environment of a model (`ifr_reg`) and its curves' `source`, of which they save one copy
#' @noRd
share_model <- function(model, source) {
  censored <- kind_of(model$baseline)$as_censored(model$baseline$rows)
  used <- rep_len((censored$rows$weights %||% 1) > 0, length(censored$from))
  rows <- if (all(used)) censored$rows else lapply(censored$rows, `[`, used)
  shared <- list(model = model, rows = rows, from = censored$from[used], source = source)
  list2env(shared, parent = emptyenv())
}

#' The rows (list) of a model's curve (`ifr_fit`): if time is stretched, on that subject's clock
#' @noRd
shared_rows <- function(fit) {
  shared <- fit$shared
  if (!stretches(fit) || is_average(fit)) {
    return(shared$rows)
  }
  stretch_rows(shared$rows, fit, fit$subjects$predictor - shared$model$predictor[shared$from])
}

#' The one way from a model to a subject's curve
#'
#' @param model An `ifr_reg`.
#' @param subjects List from `standardise()`.
#' @param i Whole number: which of them.
#' @param draws List from `posterior_draws()`, of any curve of the model; or `NULL`.
#' @return List: the curve, or with `draws` its draws.
#' @noRd
subject_curve <- function(model, subjects, i, draws = NULL) {
  z <- subjects$z[i, ]
  s <- subjects[["stratum"]][i]
  if (is.null(draws)) {
    return(core_conditional(stratum_state(model, s), model$baseline, z, subjects$offset[i])$curve)
  }
  if (!is.null(s)) draws[names(draws$strata[[s]])] <- draws$strata[[s]]
  draws$predictor <- drop(z %*% draws$coefficients) + subjects$offset[i]
  if (stretches(model$baseline)) {
    draws$turning_point <- stretch_times(draws$turning_point, model$baseline, draws$predictor)
  }
  draws
}

#' The rows (list) behind the profile limits of a fit (`ifr_fit`), with their hazards relative to it
#' @noRd
profiled_rows <- function(fit) {
  model <- fit[["shared"]]$model
  if (is.null(model)) {
    return(fit$rows)
  }
  own <- fit$subjects
  c(fit$rows, list(
    offset = model$predictor[fit$shared$from] - own$predictor,
    spread = core_conditional(model$state, model$baseline, own$z, own$offset)$spread
  ))
}

#' @rdname ifr_curves
#' @export
plot.ifr_reg <- function(x, newdata = NULL, ...) {
  plot(ifr_curves(x, newdata), ...)
  invisible(x)
}

#' @rdname ifr_curves
#' @exportS3Method ggplot2::autoplot
autoplot.ifr_reg <- function(object, newdata = NULL, ...) { # nolint: object_name_linter.
  autoplot.ifr_fit(ifr_curves(object, newdata), ...)
}
