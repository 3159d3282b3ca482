#' Coefficients, residuals and the other parts of a regression
#'
#' These behave as they do for `coxph()` and [stats::glm()]. None reads the data again.
#'
#' `logLik()` counts the coefficients, and the degrees of freedom that the baseline has with no
#' covariates. So models of the same rows differ by their coefficients alone. See [ifr_fit-methods]
#' before you set its AIC beside that of another kind of model.
#'
#' @param object,x,formula An `ifr_reg`.
#' @param complete Logical: keep the aliased coefficients, as `NA`?
#' @param parm Vector: names or numbers of coefficients. By default all.
#' @param level Number: the confidence level.
#' @param type String: as in [residuals.ifr_fit()].
#' @param data Data frame of covariates, or `NULL` for the rows that were fitted.
#' @inheritParams simulate.ifr_fit
#' @return
#' * `coef()`, `vcov()` and `confint()`: log ratios, their covariance, and Wald limits.
#' * `model.frame()`: the response and the covariates of the rows that were fitted, then any
#'   `(weights)`, `(threshold)`, `(entry)`, `(sampling_weights)` and `(cluster)`.
#' * `model.matrix()`: the columns of the coefficients, with no intercept.
#' * The others: as in [ifr_fit-methods], with each row under its own hazard.
#' @seealso [predict.ifr_reg()] and [ifr_reg-packages].
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung)
#' exp(confint(model))
#' summary(residuals(model, "deviance"))
#' head(simulate(model, 2, seed = 1))
#' @name ifr_reg-methods
NULL

#' @rdname ifr_reg-methods
#' @export
coef.ifr_reg <- function(object, complete = TRUE, ...) {
  check_no_typos(...)
  coefficients <- check_model(object)$coefficients
  coefficients[check_flag(complete) | !is.na(coefficients)]
}

#' @rdname ifr_reg-methods
#' @importFrom stats vcov
#' @export
vcov.ifr_reg <- function(object, complete = TRUE, ...) {
  check_no_typos(...)
  model <- check_model(object)
  kept <- !is.na(model$coefficients)
  covariance <- matrix(NA_real_, length(kept), length(kept), dimnames = rep(list(names(kept)), 2))
  covariance[kept, kept] <- model$state$covariance / tcrossprod(model$state$scale)
  if (check_flag(complete)) covariance else covariance[kept, kept, drop = FALSE]
}

#' The coefficients of a model (ifr_reg) with Wald tests and limits at a `level`, as a data frame
#' @noRd
coefficient_table <- function(model, level) {
  estimate <- unname(model$coefficients)
  error <- sqrt(unname(diag(vcov(model))))
  df <- model$baseline$dispersion_df
  margin <- stats::qt((1 + level) / 2, df) * error
  new_table(list(
    term = as.character(names(model$coefficients)), estimate = estimate, std.error = error,
    statistic = estimate / error, p.value = 2 * stats::pt(-abs(estimate / error), df),
    conf.low = estimate - margin, conf.high = estimate + margin
  ))
}

#' The numbers (integer) of the coefficients that `parm` (any object) picks among their `names`
#' @noRd
coefficient_numbers <- function(parm, names, arg = "parm") {
  numbers <- match(parm, if (is.character(parm)) names else seq_along(names))
  if (length(parm) == 0 || anyNA(numbers) || !(is.character(parm) || is.numeric(parm))) {
    abort_argument(arg, paste("names or numbers of the coefficients", first_few(names, TRUE)), parm)
  }
  numbers
}

#' @rdname ifr_reg-methods
#' @export
confint.ifr_reg <- function(object, parm = NULL, level = 0.95, ...) {
  check_no_dots(...)
  level <- check_level(level)
  table <- coefficient_table(check_model(object), level)
  if (!is.null(parm)) table <- table[coefficient_numbers(parm, table$term), ]
  limits_matrix(table$conf.low, table$conf.high, table$term, level)
}

#' @rdname ifr_reg-methods
#' @export
residuals.ifr_reg <- function(object, type = NULL, ...) {
  residuals(fitted_rows(check_model(object)), type, ...)
}

#' @rdname ifr_reg-methods
#' @export
fitted.ifr_reg <- function(object, ...) fitted(fitted_rows(check_model(object)), ...)

#' @rdname ifr_reg-methods
#' @export
weights.ifr_reg <- function(object, ...) weights(check_model(object)$baseline, ...)

#' @rdname ifr_reg-methods
#' @export
logLik.ifr_reg <- function(object, ...) logLik(with_steady_df(check_model(object)), ...)

#' The baseline (ifr_fit) of a model (ifr_reg), with the `df` that `logLik()` gives
#' @noRd
with_steady_df <- function(model) {
  fit <- model$baseline
  problem <- kind_of(fit)$as_censored(fit$rows)
  size <- length(model$predictor)
  problem[c("z", "offset")] <- list(matrix(0, size, 0), numeric(size))
  problem$stratum <- model[["stratum"]]
  fit$df <- regress(problem, fit, logical(), full = FALSE)$df + sum(!is.na(model$coefficients))
  fit
}

#' @rdname ifr_reg-methods
#' @export
deviance.ifr_reg <- function(object, ...) deviance(fitted_rows(check_model(object)), ...)

#' @rdname ifr_reg-methods
#' @export
nobs.ifr_reg <- function(object, ...) nobs(check_model(object)$baseline, ...)

#' @rdname ifr_reg-methods
#' @export
df.residual.ifr_reg <- function(object, ...) df.residual(check_model(object)$baseline, ...)

# The default methods would fail obscurely, or give NA; these say what to do instead.

#' @export
quantile.ifr_reg <- function(x, ...) check_fit(x)

#' @export
median.ifr_reg <- function(x, na.rm, ...) check_fit(x) # nolint: object_name_linter.

#' @export
mean.ifr_reg <- function(x, ...) check_fit(x)

#' @exportS3Method survival::survfit
survfit.ifr_reg <- function(formula, ...) check_fit(formula) # nolint: object_name_linter.

#' @export
labels.ifr_reg <- function(object, ...) labels(terms(object))
