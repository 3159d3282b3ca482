#' Test the terms of a regression
#'
#' Likelihood-ratio tests. `anova()` of one model adds its terms in turn, and of several it compares
#' each with the one before. `drop1()` leaves out each term that no interaction holds. Refits use
#' the rows that the model holds, so missing values cannot change them.
#'
#' The degrees of freedom are those of the coefficients, as the baseline is free in every model. The
#' `AIC` of `drop1()` and `extractAIC()`, by which [stats::step()] chooses, counts only those too.
#' Statistics are divided by the dispersion, and give F tests if it was estimated.
#'
#' @param object,fit An `ifr_reg`.
#' @param ... For `anova()`, further models of the same rows and settings, each nested in the next
#'   or the last. Otherwise ignored, as [stats::step()] passes arguments there.
#' @param test String: `"Chisq"` or its synonyms `"LRT"` and `"F"`; or `"none"`.
#' @param scope Formula or character vector: the terms to drop.
#' @param k Number: the penalty for each coefficient.
#' @param scale Has no effect.
#' @return An `anova` table. `extractAIC()` gives the number of coefficients and the AIC.
#' @examplesIf rlang::is_installed("MASS")
#' model <- ifr_reg(cbind(Deaths, N - Deaths) ~ Species * Temp + Rel.Hum, MASS::snails, Exposure)
#' drop1(model)
#' anova(update(model, . ~ . - Species:Temp), model)
#' @importFrom stats anova
#' @export
anova.ifr_reg <- function(object, ..., test = "Chisq") {
  models <- lapply(list(object, ...), check_model)
  model <- models[[1]]
  if (length(models) == 1) {
    problem <- problem_of(model)
    labels <- attr(model$covariates$terms, "term.labels")
    within <- function(last) submodel(model, problem, problem$assign <= last)
    fits <- vapply(c(0, seq_along(labels)), within, c(loglik = 0, size = 0))
    colnames(fits) <- c("NULL", labels)
    heading <- "Terms added in turn, first to last"
  } else {
    for (i in seq_along(models)[-1]) check_nested(models[[i - 1]], models[[i]])
    fits <- vapply(models, whole_model, c(loglik = 0, size = 0))
    formulas <- vapply(models, function(model) deparse1(model$baseline$source$formula), "")
    heading <- paste0("Model ", seq_along(models), ": ", formulas)
    model <- models[[which.max(fits["size", ])]]
  }
  df <- c(NA, diff(fits["size", ]))
  tests <- ratio_test(c(NA, diff(fits["loglik", ])) * sign(df), abs(df), model$baseline)
  table <- list(loglik = fits["loglik", ], Chisq = tests$statistic, Df = abs(df))
  anova_table(table, tests, colnames(fits), heading, test, model)
}

#' @rdname anova.ifr_reg
#' @importFrom stats drop1
#' @export
drop1.ifr_reg <- function(object, scope, test = "Chisq", k = 2, ...) {
  model <- check_model(object)
  k <- check_number(k, 0)
  problem <- problem_of(model)
  labels <- attr(model$covariates$terms, "term.labels")
  if (missing(scope)) scope <- stats::drop.scope(terms(model))
  if (inherits(scope, "formula")) scope <- labels(terms(stats::update.formula(model, scope)))
  if (!is.character(scope) || !all(scope %in% labels)) {
    abort_argument("scope", paste("some of the terms", first_few(labels, TRUE)), scope)
  }
  without <- function(label) submodel(model, problem, labels[problem$assign] != label)
  whole <- whole_model(model)
  fits <- cbind(`<none>` = whole, vapply(scope, without, whole))
  lost <- whole - fits
  lost[, 1] <- NA
  tests <- ratio_test(lost["loglik", ], lost["size", ], model$baseline)
  table <- list(
    Df = lost["size", ], AIC = k * fits["size", ] - 2 * fits["loglik", ] / model$dispersion,
    LRT = tests$statistic
  )
  anova_table(table, tests, colnames(fits), "Single terms dropped", test, model)
}

#' @rdname anova.ifr_reg
#' @importFrom stats extractAIC
#' @export
extractAIC.ifr_reg <- function(fit, scale = 0, k = 2, ...) {
  whole <- whole_model(check_model(fit))
  c(whole[["size"]], check_number(k, 0) * whole[["size"]] - 2 * whole[["loglik"]] / fit$dispersion)
}

#' @param model An `ifr_reg`.
#' @return Named double vector: its `loglik`, and its `size` in coefficients.
#' @noRd
whole_model <- function(model) {
  c(loglik = as.numeric(logLik(model)), size = sum(!is.na(model$coefficients)))
}

#' @inherit whole_model params return
#' @param problem List from `problem_of()`.
#' @param columns Logical vector: the columns to keep. One that was aliased may no longer be.
#' @noRd
submodel <- function(model, problem, columns) {
  whole <- whole_model(model)
  if (all(columns)) {
    return(whole)
  }
  aliases <- find_aliases(problem$z[, columns, drop = FALSE], problem)
  columns[columns] <- !aliases$aliased
  result <- regress(problem, model$baseline, columns, full = FALSE)
  if (!result$solver$converged) {
    warn_ifrfit("convergence", c(
      "The solver did not converge for a smaller model, so its test may be too strong.",
      i = "Raise {.arg max_iterations}."
    ))
  }
  c(loglik = whole[["loglik"]] - model$baseline$log_kernel + result$log_kernel, size = sum(columns))
}

#' @inheritParams whole_model
#' @return List from `ratio_test()`: the model against none of its covariates.
#' @noRd
overall_test <- function(model) {
  none <- submodel(model, problem_of(model), logical(length(model$coefficients)))
  gain <- whole_model(model) - none
  ratio_test(gain[["loglik"]], gain[["size"]], model$baseline)
}

#' @param table Named list of columns.
#' @param tests List from `ratio_test()`.
#' @param rows Character vector or `NULL`: the names of the rows.
#' @param heading Character vector of lines.
#' @inheritParams anova.ifr_reg
#' @inheritParams whole_model
#' @return An `anova`.
#' @noRd
anova_table <- function(table, tests, rows, heading, test, model) {
  if (check_choice(test, c("chisq", "lrt", "f", "none")) != "none") {
    table[[if (model$baseline$dispersion_df < Inf) "Pr(>F)" else "Pr(>Chi)"]] <- tests$p.value
  }
  table <- new_table(lapply(table, unname))
  rownames(table) <- rows
  title <- paste0("Likelihood-ratio tests; baseline with ", shape_in_words(model$shape))
  structure(table, heading = c(title, heading, ""), class = c("anova", "data.frame"))
}

#' @param first,second Two `ifr_reg`.
#' @noRd
check_nested <- function(first, second) {
  same <- function(fields) identical(first$baseline[fields], second$baseline[fields])
  if (!holds_rows(first$baseline, list(second$baseline))) {
    abort_ifrfit("argument", c(
      "The models were not fitted to the same rows.",
      i = "Missing values in a covariate can cause that. Drop those rows first, or use {.fn drop1}."
    ))
  }
  if (!same(c("shape", "method", "support", "has_background", "sensitivity", "specificity"))) {
    abort_ifrfit("argument", c(
      "The models differ in their baseline, and only covariates can be tested here.",
      i = "Give both the same {.arg shape}, {.arg method} and other settings."
    ))
  }
  sizes <- c(whole_model(first)[["size"]], whole_model(second)[["size"]])
  one <- problem_of(first)
  other <- problem_of(second)
  joint <- find_aliases(cbind(one$z, other$z, one$offset - other$offset), one)
  if (sum(!joint$aliased) > max(sizes)) {
    abort_ifrfit("argument", c(
      "The models are not nested: each has a term that the other lacks.",
      i = "Test each against a model that holds both, or compare them by {.fn extractAIC}."
    ))
  }
}
