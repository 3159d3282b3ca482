#' Check that hazards are proportional
#'
#' Tests whether the effect of each term drifts with the threshold, and plots each coefficient
#' period by period. Both hold for every kind of censoring, and for counts.
#'
#' The thresholds are cut into at most eight bins of about equal events. The test is the likelihood
#' ratio of a linear trend in the term's coefficients over those bins, against the chi-square law.
#' The baseline is a smooth one of any shape, with a free factor in each bin, so neither the model's
#' `shape` nor its `method` matters. With few events the test rejects a little too often. With
#' strata, sampling weights or clusters it is a robust score test of the same trend.
#'
#' The plot gives the coefficient in up to six periods, with pointwise limits. Under proportional
#' hazards they scatter about the dotted line, which is the model's coefficient.
#'
#' @section Stretched time:
#' With `effect = "time"` the rows are put on the baseline's clock, where the covariates should have
#' no effect on the hazard. The test and the plot are of the effect that remains.
#'
#' @param model An `ifr_reg`.
#' @param x,object The result of `proportional_test()`.
#' @param parm Vector: names or numbers of coefficients. `plot()` draws a panel for each, by default
#'   the first six. `autoplot()` takes one.
#' @param level Number: the confidence level.
#' @param digits Whole number: significant digits.
#' @param ... For `plot()`, arguments of [graphics::plot.default()]. `print()` ignores it.
#' @return A list of class `ifr_proportional`, with the `model` and a data frame `table` of each
#'   `term`, its `statistic`, `df` and `p.value`. The last row, `"GLOBAL"`, tests all at once.
#'   `tidy()` gives that table.
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(time, status) ~ karno + age, survival::veteran, shape = "dfr")
#' check <- proportional_test(model)
#' check
#' plot(check, "karno")
#' @export
proportional_test <- function(model) {
  model <- check_model(model)
  problem <- problem_of(model)
  labels <- attr(model$covariates$terms, "term.labels")[problem$assign[!is.na(model$coefficients)]]
  if (length(labels) == 0) {
    abort_ifrfit("argument", c("The model has no coefficient to test.", i = "Add a covariate."))
  }
  sets <- split(seq_along(labels), factor(labels, unique(labels)))
  sets <- c(sets, list(GLOBAL = seq_along(labels)))
  fit <- model$baseline
  ratios <- if (is_sampled(fit) || !is.null(model[["stratum"]])) {
    # A robust statistic needs none of the dispersion, by which `gain_test()` divides.
    trend_statistics(model, sets) * model$dispersion^is_sampled(fit)
  } else {
    varying_effects(model, problem, sets = sets)$ratios
  }
  if (all(is.na(ratios))) {
    abort_ifrfit("data", c(
      "Nearly all events are known only at one threshold, so no effect can be seen to change.",
      i = "Proportional hazards cannot be checked without events at later thresholds."
    ))
  }
  tests <- gain_test(unname(ratios) / 2, as.double(lengths(sets)), fit)
  test <- list(table = new_table(c(list(term = names(sets)), tests)), model = model)
  structure(test, class = "ifr_proportional")
}

#' The robust score statistic (double) of a trend in each of some `sets` (list) of a model's columns
#' @noRd
trend_statistics <- function(model, sets) {
  rows <- scored_rows(model)
  if (stretches(model$baseline)) {
    rows <- replace(stretch_rows(rows, model$baseline, -rows$predictor), "predictor", NULL)
  }
  core_trend_statistics(rows, replace(unclass(model$baseline), "effect", NULL), sets)
}

#' @inheritParams proportional_test
#' @param problem List from `problem_of()`.
#' @param sets List of integer vectors: columns to test, numbered without the aliased ones.
#' @param columns Integer vector: columns to estimate by period, numbered likewise.
#' @return List: the core's result.
#' @noRd
varying_effects <- function(model, problem, sets = list(), columns = integer()) {
  z <- subject_matrix(problem, !is.na(model$coefficients))
  fit <- model$baseline
  # On the baseline's clock, covariates that stretch time should have no effect left.
  offset <- if (stretches(fit)) numeric(nrow(z)) else problem$offset[problem$from]
  settings <- replace(unclass(fit), "effect", NULL)
  core_proportional(rescaled_rows(model)$rows, z, offset, settings, sets, columns)
}

#' @rdname proportional_test
#' @export
print.ifr_proportional <- function(x, digits = 3, ...) {
  null <- if (stretches(x$model$baseline)) "a constant stretch" else "proportional hazards"
  cat("Tests of ", null, ", against a trend in each effect\n\n", sep = "")
  table <- x$table
  table$p.value <- format.pval(table$p.value, digits)
  print(table, digits = digits, row.names = FALSE)
  if (any(x$table$p.value < 0.05, na.rm = TRUE)) {
    print_notes("For a term whose effect drifts, `strata()` gives each level its own baseline.")
  }
  invisible(x)
}

#' @rdname proportional_test
#' @export
tidy.ifr_proportional <- function(x, ...) {
  check_no_dots(...)
  x$table
}

#' @rdname proportional_test
#' @export
plot.ifr_proportional <- function(x, parm = NULL, level = 0.95, ...) {
  scenes <- period_scenes(x$model, parm, level)
  if (length(scenes) > 1) {
    old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(scenes))))
    on.exit(graphics::par(old))
  }
  for (scene in scenes) {
    open_plot(scene, ...)
    draw_scene(scene, NULL, lwd = 2, lty = 1)
  }
  invisible(x)
}

#' @rdname proportional_test
#' @exportS3Method ggplot2::autoplot
autoplot.ifr_proportional <- function(object, parm = 1, level = 0.95, # nolint: object_name_linter.
                                      ...) {
  check_no_dots(...)
  if (length(parm) != 1) abort_argument("parm", "one coefficient", parm)
  gg_scene(period_scenes(object$model, parm, level)[[1]])
}

#' A scene (list) for each coefficient in `parm`; see `proportional_test()`
#' @noRd
period_scenes <- function(model, parm, level) {
  model <- check_model(model)
  if (!is.null(model[["stratum"]])) {
    abort_ifrfit("argument", c(
      "The periods of a stratified model cannot be drawn, as each stratum has its own.",
      i = "Print the test, or plot that of one stratum, fitted with {.arg subset}."
    ))
  }
  level <- check_level(level)
  constant <- coef(model, complete = FALSE)
  columns <- coefficient_numbers(parm %||% utils::head(names(constant), 6), names(constant))
  fit <- model$baseline
  effects <- diag(matrix(model$state$covariance, length(constant))) / diag(naive_covariance(model))
  critical <- stats::qt((1 + level) / 2, fit$dispersion_df) * sqrt(effects)
  span <- c(max(fit$support[1], earliest_entry(fit)), max(fit$knots$x))
  label <- "Coefficient of"
  if (stretches(fit)) {
    span <- range(baseline_knots(model))
    constant[] <- 0
    label <- "Remaining effect of"
  }
  if (span[1] == -Inf) span[1] <- default_xlim(list(fit), FALSE)[1]
  scene <- function(periods, name, constant, critical) {
    estimate <- rep(periods$estimate, each = 2)
    margin <- rep(critical * periods$error, each = 2)
    curve <- list(
      x = c(span[1], rep(periods$ends, each = 2), span[2]), estimate = estimate,
      lower = estimate - margin, upper = estimate + margin
    )
    # A period of which the data say nothing should not set the scale.
    known <- margin < 5 * min(margin)
    list(
      curves = stack_groups(list(effect = new_table(curve))),
      observed = stack_groups(list(effect = new_table(list(from = span[1], to = span[2])))),
      floor = list(y = constant, label = ""), xlab = threshold_label(fit),
      ylab = paste(label, name), xlim = span,
      ylim = range(constant, curve$lower[known], curve$upper[known])
    )
  }
  periods <- varying_effects(model, problem_of(model), columns = columns)$periods
  Map(scene, periods, names(constant)[columns], constant[columns], critical[columns])
}
