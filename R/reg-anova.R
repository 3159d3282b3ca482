#' Test the terms of a regression
#'
#' Likelihood-ratio tests. `anova()` of one model adds its terms in turn, and of several it compares
#' each with the one before. `drop1()` leaves out each term that no interaction holds. These refit
#' the rows that the model holds. `add1()` finds the data as [update()][update.ifr_fit] does, and
#' refuses a term that would lose rows.
#'
#' The degrees of freedom are those of the coefficients, as the baseline is free in every model. The
#' `AIC` by which [stats::step()] chooses counts only those too. Statistics are divided by the
#' dispersion. If that was estimated, they give F tests, and the `AIC` lets each model have its own
#' dispersion, as that of a linear model does its variance.
#'
#' With sampling weights or clusters the tests are Wald's, from the robust covariance of the largest
#' model, against Hotelling's F law. There is then no `AIC`.
#'
#' With `effect = "time"` the tests, and the `AIC` of their tables, are Wald's too, unless a
#' coefficient may be infinite. Each such model has its own nodes. Where times are tied or the
#' hazard is sharp, that alone moves its `logLik()` by several units, so do not choose among them by
#' `AIC()`.
#'
#' @param object,fit An `ifr_reg`.
#' @param ... For `anova()`, further models of the same rows and settings, each nested in the next
#'   or the last. Otherwise ignored, as [stats::step()] passes arguments there.
#' @param test String: `"Chisq"` or its synonyms `"LRT"` and `"F"`; or `"none"`.
#' @param scope Formula or character vector: the terms to drop, or to add.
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
    tested <- which(!only_strata(model$covariates$terms))
    fits <- vapply(c(0, tested), within, c(loglik = 0, size = 0))
    colnames(fits) <- c("NULL", labels[tested])
    heading <- "Terms added in turn, first to last"
  } else {
    for (i in seq_along(models)[-1]) check_nested(models[[i - 1]], models[[i]])
    fits <- vapply(models, whole_model, c(loglik = 0, size = 0))
    formulas <- vapply(models, function(model) deparse1(model$baseline$source$formula), "")
    heading <- paste0("Model ", seq_along(models), ": ", formulas)
    model <- models[[which.max(fits["size", ])]]
    fits <- vapply(models, as_part_of, c(loglik = 0, size = 0), model)
  }
  df <- c(NA, diff(fits["size", ]))
  tests <- gain_test(c(NA, diff(fits["loglik", ])) * sign(df), abs(df), model$baseline)
  table <- list(loglik = fits["loglik", ], Chisq = tests$statistic, Df = abs(df))
  anova_table(table, tests, colnames(fits), heading, test, model)
}

#' @rdname anova.ifr_reg
#' @importFrom stats drop1
#' @export
drop1.ifr_reg <- function(object, scope, test = "Chisq", k = 2, ...) {
  model <- check_model(object)
  problem <- problem_of(model)
  labels <- attr(model$covariates$terms, "term.labels")
  if (missing(scope)) scope <- stats::drop.scope(terms(model))
  if (inherits(scope, "formula")) scope <- labels(terms(stats::update.formula(terms(model), scope)))
  if (!is.character(scope) || !all(scope %in% labels)) {
    abort_argument("scope", paste("some of the terms", first_few(labels, TRUE)), scope)
  }
  scope <- setdiff(scope, labels[only_strata(model$covariates$terms)])
  without <- function(label) {
    smaller <- submodel(model, problem, labels[problem$assign] != label)
    c(term_test(smaller, model), AIC = criterion(smaller, model, k))
  }
  single_term_table(scope, without, "Single terms dropped", test, model, k)
}

#' @rdname anova.ifr_reg
#' @importFrom stats add1
#' @export
add1.ifr_reg <- function(object, scope, test = "Chisq", k = 2, ...) {
  model <- check_model(object)
  if (missing(scope)) scope <- NULL
  places <- calling_frames()
  home <- environment(scope) %||% places[[1]]
  if (inherits(scope, "formula")) {
    scope <- stats::add.scope(model, stats::update.formula(terms(model), scope))
  }
  if (!is.character(scope) || length(scope) == 0) {
    abort_argument("scope", "some terms that the model lacks", scope)
  }
  with <- function(label) {
    change <- list(formula = formula_change(paste("~ . +", label), home))
    larger <- suppressWarnings(repeat_call(model, change, places), classes = fit_warnings)
    if (nobs(larger) != nobs(model)) {
      abort_ifrfit("data", c(
        "{.code {label}} is missing in some rows of the model, so the two cannot be compared.",
        i = "Drop those rows from the data, and fit the model again."
      ))
    }
    if (!identical(larger[["stratum"]], model[["stratum"]])) check_nested(model, larger)
    part <- as_part_of(model, larger)
    gained <- whole_model(model) + whole_model(larger) - part
    c(term_test(part, larger), AIC = criterion(gained, model, k))
  }
  single_term_table(scope, with, "Single terms added", test, model, k)
}

# What a model that is only tried need not say.
fit_warnings <- paste0("ifrfit_warning_", c("result", "shape", "infinite", "effect"))

#' The `anova` of a function `try` of each of the terms in `scope` (character); see `drop1()`
#' @noRd
single_term_table <- function(scope, try, heading, test, model, k) {
  none <- c(statistic = NA, df = NA, p.value = NA, AIC = criterion(whole_model(model), model, k))
  tests <- as.data.frame(t(cbind(`<none>` = none, vapply(scope, try, none))))
  table <- list(Df = tests$df, AIC = tests$AIC, LRT = tests$statistic)
  anova_table(table, tests, rownames(tests), heading, test, model)
}

#' The `statistic`, `df` and `p.value` (double) of a `model` (ifr_reg) against a `submodel()`
#' @noRd
term_test <- function(smaller, model) {
  gain <- whole_model(model) - smaller
  unlist(gain_test(gain[["loglik"]], gain[["size"]], model$baseline))
}

#' @rdname anova.ifr_reg
#' @importFrom stats extractAIC
#' @export
extractAIC.ifr_reg <- function(fit, scale = 0, k = 2, ...) {
  model <- check_model(fit)
  refuse_criterion(model$baseline)
  whole <- whole_model(model)
  c(whole[["size"]], criterion(whole, model, k))
}

#' Akaike's criterion (number) of a `part` from `submodel()` of a `model`, with `k` a coefficient
#'
#' An estimated dispersion enters by the extended quasi-likelihood, so that it is the same whichever
#' model the part was taken from.
#' @noRd
criterion <- function(part, model, k) {
  penalty <- check_number(k, 0) * part[["size"]]
  if (model$baseline$dispersion_df == Inf) {
    return(penalty - 2 * part[["loglik"]] / model$dispersion)
  }
  deviance <- deviance(model) + 2 * (whole_model(model)[["loglik"]] - part[["loglik"]])
  dispersion <- max(1, deviance / nobs(model))
  penalty + deviance / dispersion + nobs(model) * log(dispersion)
}

#' The `loglik` of a model (ifr_reg) and its `size` in coefficients (named double)
#' @noRd
whole_model <- function(model) {
  c(loglik = as.numeric(logLik(model$baseline)), size = sum(!is.na(model$coefficients)))
}

#' Are the terms of a model (ifr_reg) tested without fitting again? See `anova.ifr_reg()` for why.
#' @noRd
tests_by_wald <- function(model) {
  is_sampled(model$baseline) || (stretches(model$baseline) && !any(model$infinite))
}

#' The name (string) of those tests
#' @noRd
test_name <- function(model) {
  wald <- if (is_sampled(model$baseline)) "Robust Wald" else "Wald"
  if (tests_by_wald(model)) wald else "Likelihood-ratio"
}

#' The same as `whole_model()` for some `columns` (logical) of its `problem`; an alias may be freed
#' @noRd
submodel <- function(model, problem, columns) {
  whole <- whole_model(model)
  if (all(columns)) {
    return(whole)
  }
  aliases <- find_aliases(problem$z[, columns, drop = FALSE], problem, model$baseline)
  columns[columns] <- !aliases$aliased
  if (tests_by_wald(model)) {
    return(wald_part(model, problem, problem$z[, columns, drop = FALSE], problem$offset))
  }
  result <- regress(problem, model$baseline, columns, full = FALSE)
  if (!result$solver$converged) {
    warn_ifrfit("convergence", c(
      "The solver did not converge for a smaller model, so its test may be too strong.",
      i = "Raise {.arg max_iterations}."
    ))
  }
  c(loglik = whole[["loglik"]] - model$baseline$log_kernel + result$log_kernel, size = sum(columns))
}

#' The same as `submodel()`, for a `smaller` model that was fitted apart from `model` (both ifr_reg)
#' @noRd
as_part_of <- function(smaller, model) {
  if (!tests_by_wald(model)) {
    return(whole_model(smaller))
  }
  own <- problem_of(smaller)
  z <- own$z[, !is.na(smaller$coefficients), drop = FALSE]
  wald_part(model, problem_of(model), z, own$offset)
}

#' The same for the columns `z` (matrix) and an `offset` (double), by Wald's statistic
#'
#' Its `loglik` is that of the parabola which the model's covariance gives, so that differences of
#' such parts are tested as those of likelihoods are.
#' @noRd
wald_part <- function(model, problem, z, offset) {
  whole <- whole_model(model)
  own <- standardise(model, problem)$z
  inside <- qr.coef(qr(cbind(1, own)), cbind(offset - problem$offset, z))[-1, , drop = FALSE]
  span <- qr(inside[, -1, drop = FALSE])
  tested <- qr.Q(span, complete = TRUE)[, seq_len(ncol(own)) > span$rank, drop = FALSE]
  covariance <- matrix(model$state$covariance, ncol(own))
  estimate <- drop(crossprod(tested, model$state$coefficients - inside[, 1]))
  statistic <- quadratic_form(estimate, crossprod(tested, covariance %*% tested))
  c(loglik = whole[["loglik"]] - model$dispersion * statistic / 2, size = span$rank)
}

#' `t(x) %*% solve(variance) %*% x` (number), or `NA` if the `variance` (matrix) is singular
#' @noRd
quadratic_form <- function(x, variance) {
  size <- sqrt(diag(variance))
  if (!all(size > 0)) {
    return(NA_real_)
  }
  sum(x / size * qr.coef(qr(variance / tcrossprod(size), tol = 1e-9), x / size))
}

#' Test the log-likelihood that some coefficients add; by Hotelling's law if it is Wald's
#'
#' @param gain,df Double vectors.
#' @param fit An `ifr_fit`: the baseline of a model.
#' @return List of the `statistic`, its `df` and its `p.value`.
#' @noRd
gain_test <- function(gain, df, fit) {
  statistic <- 2 * pmax(gain, 0) / fit$dispersion
  left <- fit$dispersion_df - is_sampled(fit) * (df - 1)
  tested <- replace(df, df == 0 | left < 1, NA)
  scale <- if (is_sampled(fit)) left / fit$dispersion_df else 1
  p <- stats::pf(statistic * scale / tested, tested, pmax(left, 1), lower.tail = FALSE)
  list(statistic = statistic, df = df, p.value = p)
}

#' The `term_test()` (list) of a model (ifr_reg) against none of its covariates
#' @noRd
overall_test <- function(model) {
  none <- submodel(model, problem_of(model), logical(length(model$coefficients)))
  as.list(term_test(none, model))
}

#' A `table` (list of columns) with the p-values of its `tests` (list), as a model's `anova`
#' @noRd
anova_table <- function(table, tests, rows, heading, test, model) {
  if (check_choice(test, c("chisq", "lrt", "f", "none")) != "none") {
    table[[if (model$baseline$dispersion_df < Inf) "Pr(>F)" else "Pr(>Chi)"]] <- tests$p.value
  }
  if (is_sampled(model$baseline)) {
    table <- table[!names(table) %in% c("loglik", "AIC")]
    names(table)[names(table) == "LRT"] <- "Chisq"
  }
  table <- new_table(lapply(table, unname))
  rownames(table) <- rows
  title <- paste(test_name(model), "tests; baseline with", shape_in_words(model$shape))
  structure(table, heading = c(title, heading, ""), class = c("anova", "data.frame"))
}

#' Refuse two models (ifr_reg) unless one is the other with more covariates
#' @noRd
check_nested <- function(first, second) {
  same <- function(fields) identical(first$baseline[fields], second$baseline[fields])
  if (!holds_rows(first$baseline, list(second$baseline))) {
    abort_ifrfit("argument", c(
      "The models were not fitted to the same rows.",
      i = "Missing values in a covariate can cause that. Drop those rows first, or use {.fn drop1}."
    ))
  }
  settings <- c("shape", "method", "support", "has_background", "sensitivity", "specificity")
  if (!same(c(settings, "effect")) || !identical(first[["stratum"]], second[["stratum"]])) {
    abort_ifrfit("argument", c(
      "The models differ in their baseline, and only covariates can be tested here.",
      i = "Give both the same {.arg shape}, {.arg method}, {.arg effect} and other settings, and
           the same strata."
    ))
  }
  sizes <- c(whole_model(first)[["size"]], whole_model(second)[["size"]])
  one <- problem_of(first)
  other <- problem_of(second)
  joint <- find_aliases(cbind(one$z, other$z, one$offset - other$offset), one, first$baseline)
  if (sum(!joint$aliased) > max(sizes)) {
    abort_ifrfit("argument", c(
      "The models are not nested: each has a term that the other lacks.",
      i = "Test each against a model that holds both, or compare them by {.fn extractAIC}."
    ))
  }
}
