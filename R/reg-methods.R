#' Coefficients, predictions and residuals of a regression
#'
#' These behave as they do for `coxph()` and [stats::glm()]. For the distribution of a subject, use
#' [ifr_curves()].
#'
#' The degrees of freedom of `logLik()` include the baseline's; see [ifr_fit-methods] before you set
#' its AIC beside that of another kind of model. To choose covariates, use [anova.ifr_reg()].
#'
#' @param object,x,formula An `ifr_reg`.
#' @param complete Logical: keep the aliased coefficients, as `NA`?
#' @param parm Vector: names or numbers of coefficients. By default all.
#' @param level Number: the confidence level.
#' @param newdata Data frame of covariates, or `NULL` for the rows that were fitted.
#' @param type String. For `predict()`, `"lp"` (the log relative hazard) or `"risk"` (the relative
#'   hazard). For `residuals()`, as in [residuals.ifr_fit()].
#' @param se.fit Logical: give standard errors too?
#' @param reference String: whose hazard is 1. `"sample"` is a subject at the mean of every column
#'   of the model matrix and of the offset, and `"zero"` one at 0.
#' @param ... Must be empty, except where R itself passes arguments.
#' @return
#' * `coef()`, `vcov()` and `confint()`: log hazard ratios, their covariance, and Wald limits.
#' * `predict()`: a vector, one value a row; with `se.fit`, a list of `fit` and `se.fit`.
#' * `model.frame()` and `model.matrix()`: the covariates of the rows that were fitted.
#' * The others: as in [ifr_fit-methods], with each row under its own hazard.
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung)
#' exp(confint(model))
#' predict(model, data.frame(age = 60, sex = 1:2), type = "risk")
#' summary(residuals(model, "deviance"))
#' @name ifr_reg-methods
NULL

#' @rdname ifr_reg-methods
#' @export
coef.ifr_reg <- function(object, complete = TRUE, ...) {
  check_no_dots(...)
  coefficients <- check_model(object)$coefficients
  coefficients[check_flag(complete) | !is.na(coefficients)]
}

#' @rdname ifr_reg-methods
#' @importFrom stats vcov
#' @export
vcov.ifr_reg <- function(object, complete = TRUE, ...) {
  check_no_dots(...)
  model <- check_model(object)
  kept <- !is.na(model$coefficients)
  covariance <- matrix(NA_real_, length(kept), length(kept), dimnames = rep(list(names(kept)), 2))
  covariance[kept, kept] <- model$state$covariance / tcrossprod(model$state$scale)
  if (check_flag(complete)) covariance else covariance[kept, kept, drop = FALSE]
}

#' @param model An `ifr_reg`.
#' @param level Number.
#' @return Data frame of each `term`, its `estimate`, `std.error`, Wald `statistic` and `p.value`,
#'   and its limits `conf.low` and `conf.high`.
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

#' @param parm Any object.
#' @param names Character vector: the coefficients that it may name.
#' @param arg String: the argument that gave it.
#' @return Integer vector: their numbers.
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
predict.ifr_reg <- function(object, newdata = NULL, type = "lp",
                            se.fit = FALSE, # nolint: object_name_linter.
                            reference = "sample", ...) {
  check_no_dots(...)
  model <- check_model(object)
  type <- check_prediction_type(type)
  if (check_choice(reference, c("sample", "zero")) == "zero") {
    model$state$centre[] <- 0
    model$state$offset_centre <- 0
  }
  own <- is.null(newdata)
  rows <- standardise(model, if (own) problem_of(model) else new_matrix(model, newdata))
  named <- function(values) {
    if (own) by_row(values, model$baseline) else stats::setNames(values, rownames(newdata))
  }
  fit <- if (type == "risk") exp(rows$predictor) else rows$predictor
  if (!check_flag(se.fit)) {
    return(named(fit))
  }
  error <- sqrt(rowSums(rows$z %*% matrix(model$state$covariance, ncol(rows$z)) * rows$z))
  list(fit = named(fit), se.fit = named(if (type == "risk") fit * error else error))
}

#' @param type Any object.
#' @param arg String: the argument that gave it.
#' @return String: `"lp"` or `"risk"`.
#' @noRd
check_prediction_type <- function(type, arg = "type") {
  if (rlang::is_string(type, c(names(type_labels), "response", "quantile"))) {
    abort_ifrfit("argument", c(
      "A model predicts relative hazards, with the type {.val lp} or {.val risk}.",
      i = "For {.val {type}}, use the distributions from {.code ifr_curves(model, newdata)}."
    ))
  }
  check_choice(type, c("lp", "risk"), arg)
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
logLik.ifr_reg <- function(object, ...) logLik(check_model(object)$baseline, ...)

#' @rdname ifr_reg-methods
#' @export
deviance.ifr_reg <- function(object, ...) deviance(fitted_rows(check_model(object)), ...)

#' @rdname ifr_reg-methods
#' @export
nobs.ifr_reg <- function(object, ...) nobs(check_model(object)$baseline, ...)

#' @rdname ifr_reg-methods
#' @export
df.residual.ifr_reg <- function(object, ...) df.residual(check_model(object)$baseline, ...)

#' @rdname ifr_reg-methods
#' @export
formula.ifr_reg <- function(x, ...) {
  do.call(formula, list(check_model(x)$baseline), envir = parent.frame())
}

#' @rdname ifr_reg-methods
#' @importFrom stats terms
#' @export
terms.ifr_reg <- function(x, ...) terms(do.call(formula, list(x), envir = parent.frame()))

#' @rdname ifr_reg-methods
#' @export
model.frame.ifr_reg <- function(formula, ...) {
  check_no_dots(...)
  model <- check_model(formula)
  frame <- model.frame(model$baseline)
  covariates <- model$covariates$frame
  names(frame) <- utils::tail(make.unique(c(names(covariates), names(frame))), length(frame))
  for (label in names(covariates)) frame[[label]] <- covariates[[label]]
  frame
}

#' @rdname ifr_reg-methods
#' @importFrom stats model.matrix
#' @export
model.matrix.ifr_reg <- function(object, ...) {
  check_no_dots(...)
  model <- check_model(object)
  problem <- problem_of(model)
  rownames(problem$z) <- row_names(model$baseline)
  structure(problem$z, assign = problem$assign)
}

# The default methods would fail obscurely, or give NA; these say what to do instead.

#' @export
quantile.ifr_reg <- function(x, ...) check_fit(x)

#' @export
median.ifr_reg <- function(x, na.rm, ...) check_fit(x) # nolint: object_name_linter.

#' @export
mean.ifr_reg <- function(x, ...) check_fit(x)
