#' Print and summarise a regression
#'
#' `print()` shows what was fitted and the coefficients, and notes anything unusual. `summary()`
#' adds limits for the hazard, time or dose ratios, and a [test][anova.ifr_reg] of all the
#' coefficients.
#'
#' @param object,x An `ifr_reg`, or for `print()` its summary.
#' @inheritParams summary.ifr_fit
#' @return `summary()` gives a list of class `summary.ifr_reg`, with the `model`, the matrices
#'   `coefficients` and `conf.int` (of those ratios), and the `test` (its `statistic`, `df` and
#'   `p.value`). `print()` returns its argument invisibly.
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(futime, fustat) ~ age + factor(rx), survival::ovarian,
#'   method = "penalised"
#' )
#' model
#' summary(model, level = 0.9)
#' @export
summary.ifr_reg <- function(object, level = 0.95, ...) {
  check_no_dots(...)
  model <- check_model(object)
  level <- check_level(level)
  table <- coefficient_table(model, level)
  limits <- limits_matrix(table$conf.low, table$conf.high, table$term, level)
  summary <- list(
    model = model, coefficients = coefficient_matrix(model),
    conf.int = exp(cbind(`exp(coef)` = table$estimate, limits)), level = level,
    test = overall_test(model)
  )
  structure(summary, class = "summary.ifr_reg")
}

#' The coefficients of a model (ifr_reg) as a matrix, as in the summary of a `coxph`
#' @noRd
coefficient_matrix <- function(model) {
  table <- coefficient_table(model, 0.95)
  letter <- if (model$baseline$dispersion_df < Inf) "t" else "z"
  columns <- c("coef", "exp(coef)", "se(coef)", letter, sprintf("Pr(>|%s|)", letter))
  values <- c(table$estimate, exp(table$estimate), table$std.error, table$statistic, table$p.value)
  matrix(values, ncol = 5, dimnames = list(table$term, columns))
}

#' @rdname summary.ifr_reg
#' @export
print.ifr_reg <- function(x, digits = 4, ...) {
  model <- check_model(x)
  print_model(model, digits)
  print_notes(model_notes(model))
  invisible(x)
}

#' Print the heading and the coefficients of a model (ifr_reg) to so many `digits` (number)
#' @noRd
print_model <- function(model, digits) {
  fit <- model$baseline
  title <- if (stretches(fit)) paste("Stretched", ratio_noun(fit)) else "Proportional hazards"
  cat(title, ", assuming ", shape_in_words(fit$shape), "\n\n", sep = "")
  print_fields(c(
    Event = fit$source$event,
    threshold_field(fit),
    view_of(fit)$describe(as_sampled(fit)),
    Design = describe_sampling(fit),
    Dropped = describe_dropped(list(fit)),
    describe_settings(fit, digits, except = c("support", "background")),
    Baseline = paste0(describe_curve(fit, digits), if (fit$has_background) ", with a background"),
    Strata = if (length(model[["strata"]])) {
      paste("a baseline for each of", first_few(names(model$strata), TRUE))
    },
    Effects = if (stretches(fit)) {
      origin <- if (fit$support[1] != 0) paste(", measured from", format_number(fit$support[1]))
      paste0("exp(coef) is a ", ratio_noun(fit), " ratio", origin)
    },
    Offset = if (length(attr(model$covariates$terms, "offset"))) {
      toString(names(model$covariates$frame)[attr(model$covariates$terms, "offset")])
    }
  ))
  cat("\n")
  if (length(model$coefficients) == 0) {
    return(cat("No covariates.\n"))
  }
  stats::printCoefmat(
    coefficient_matrix(model), digits,
    signif.stars = FALSE, cs.ind = c(1, 3), tst.ind = 4, P.values = TRUE, has.Pvalue = TRUE
  )
}

#' What is unusual about a model (ifr_reg), a paragraph each (character)
#' @noRd
model_notes <- function(model) {
  aliased <- names(which(is.na(model$coefficients)))
  notes <- function(part) view_of(part$baseline)$notes(part$baseline)
  c(
    as_paragraphs(model[["diagnostics"]] %||% diagnose_model(model)),
    if (is.null(inflation_diagnostic(model))) as_paragraphs(inflation_diagnostic(model, 0.35)),
    unique(unlist(lapply(stratum_models(model), notes))),
    if (length(aliased)) {
      sprintf("No estimate for %s: constant, or set by the other columns.", first_few(aliased))
    }
  )
}

#' @rdname summary.ifr_reg
#' @export
print.summary.ifr_reg <- function(x, digits = 4, ...) {
  model <- check_model(x$model)
  print_model(model, digits)
  if (nrow(x$conf.int)) {
    noun <- c(hazard = "Hazard", time = "Time", dose = "Dose")[[ratio_noun(model$baseline)]]
    cat("\n", noun, " ratios, with ", limits_in_words(x$level, NULL, FALSE), ":\n", sep = "")
    print(x$conf.int, digits = digits)
  }
  cat("\n")
  test <- x$test
  likelihood <- describe_likelihood(with_steady_df(model), digits)
  fields <- c(`Log-likelihood` = paste0(likelihood, ", with the baseline's"))
  if (test$df > 0) {
    name <- if (tests_by_wald(model)) paste(test_name(model), "test") else "Likelihood ratio"
    fields[name] <- sprintf(
      "%s on %d df against no covariates, p = %s",
      format_number(test$statistic, digits), test$df, format_number(test$p.value, 2)
    )
  }
  print_fields(fields)
  print_notes(model_notes(model))
  invisible(x)
}
