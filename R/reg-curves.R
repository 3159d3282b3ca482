#' The distributions that a regression gives
#'
#' One curve for each row of covariates. They take [predict()][predict.ifr_fit],
#' [quantile()][quantile.ifr_fit], `mean()`, the plots and the decisions, as any fit does.
#'
#' Their limits include the uncertainty of the coefficients. All are approximate, also for counts.
#' The curves share one baseline and have no rows of their own, so they have no residuals and take
#' no tests; use the model for those. A curve is extrapolated outside the thresholds of the whole
#' data. Covariates outside their range in the data are not marked.
#'
#' @param model,x,object An `ifr_reg`.
#' @param newdata Data frame with a column for each variable on the right of the formula. Its row
#'   names, or else its values, name the curves. By default, each combination of covariates in the
#'   data if there are at most six; otherwise the rows at the 10th, 50th and 90th percentile of
#'   risk.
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
#' @export
ifr_curves <- function(model, newdata = NULL) {
  model <- check_model(model)
  profiles <- if (is.null(newdata)) typical_profiles(model) else new_profiles(model, newdata)
  fit <- model$baseline
  count <- length(profiles$names)
  if (count * length(model$predictor) > 5e7) {
    abort_ifrfit("limit", c(
      "{count_of(count, 'curve')} times the model's rows pass the limit of 50 million.",
      i = "Ask for fewer at a time. For each subject's relative hazard, use {.fn predict}."
    ))
  }
  scaled <- standardise(model, profiles$matrix)
  check_profiles(scaled$predictor)
  censored <- kind_of(fit)$as_censored(fit$rows)
  used <- rep_len((censored$rows$weights %||% 1) > 0, length(censored$from))
  rows <- lapply(censored$rows, `[`, used)
  predictor <- model$predictor[censored$from[used]]
  source <- fit$source
  source[c("model", "omitted")] <- list(TRUE, NULL)
  task <- list(settings = replace(unclass(fit), "background", settings_of(fit)["background"]))
  whole <- replace(unclass(fit), "log_kernel", NA_real_)
  # In an environment, which is never changed, so that saved curves hold one copy between them.
  shared <- list2env(list(model = model), parent = emptyenv())
  curve <- function(i) {
    own <- core_conditional(model$state, fit, scaled$z[i, ], scaled$offset[i])
    profiled <- list(offset = predictor - scaled$predictor[i], spread = own$spread)
    source$profile <- paste(c(profiles$label, profiles$names[i]), collapse = ": ")
    input <- list(rows = c(rows, if (length(own$spread$x)) profiled), source = source)
    result <- curve_result(own, fit$knots$x, whole)
    if (fit$method == "penalised") {
      result$posterior <- list(shared = shared, z = scaled$z[i, ], offset = scaled$offset[i])
    }
    new_ifr_fit(input, task, result, NULL)
  }
  curves <- stats::setNames(lapply(seq_len(count), curve), make.unique(profiles$names))
  new_ifr_fits(curves, list(label = profiles$label, terms = profiles$terms), NULL)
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
