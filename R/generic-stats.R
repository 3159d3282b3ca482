#' Treat a fit as a model
#'
#' For current-status data these methods give what they give for a binomial [stats::glm()] on the
#' same rows. For censored times they follow the survival package.
#'
#' @section Degrees of freedom:
#' Those of a penalised fit are its effective ones, and [stats::AIC()] may set it beside a
#' parametric model. Those of a maximum-likelihood fit count its free pieces, which the data chose:
#' its AIC favours it even over the true model, and with exact times it depends on the unit. To
#' choose a shape, use [compare_shapes()] or [shape_test()]. With sampling weights or clusters the
#' log-likelihood is a weighted one, and its degrees of freedom are `NA`.
#'
#' @section Residuals:
#' Counts have the types `"deviance"` (the default), `"pearson"` and `"response"`. With an imperfect
#' test they set each row against its chance of a positive result. As in a quasi-binomial `glm()`,
#' neither they nor the log-likelihood are divided by the dispersion.
#'
#' Censored rows have these, each for one subject of the row:
#' * `"coxsnell"`: the cumulative hazard from the entry to the event or the censoring. For an event
#'   in an interval, its expected value there. Under a good fit they are a censored sample of unit
#'   exponentials.
#' * `"martingale"` (the default): 1 for an event or else 0, less that. Positive means early.
#' * `"deviance"`: the signed root of twice the log-likelihood that the row would gain if its hazard
#'   had a factor of its own. An exact time with no cumulative hazard before it, as the first has
#'   under the maximum-likelihood IFR fit, is given `0.5 / subjects`.
#'
#' @section Simulated censoring:
#' A subject keeps its entry and, if it was censored, the end of its follow-up. One who had the
#' event gets a later end, drawn from the others'. A new time outside the row's own interval is
#' seen at the visits that all share, or else at visits that go on at the row's own spacing.
#'
#' @param object,x,formula An `ifr_fit`.
#' @param type String, or `NULL` for the default: see below.
#' @param parm Vector: which knots, by their row in `object$knots` or their names in `coef()`. By
#'   default all.
#' @param level Number: the confidence level.
#' @param interval String: `"pointwise"` or `"simultaneous"`; see [predict.ifr_fit()].
#' @param nsim Whole number: how many responses to draw.
#' @param seed Number for [set.seed()], or `NULL`. With a seed, your random stream is left alone.
#' @param ... Must be empty, except for `coef()`, `vcov()`, `formula()` and `terms()`, to which
#'   other functions pass arguments.
#' @return
#' * `fitted()`, `residuals()` and `weights()` (the subjects): a numeric vector, one value a row.
#'   `fitted()` is the chance of a positive result at the threshold, which is the cdf unless the
#'   test is imperfect; for a censored row it is the cdf at its last finite end.
#' * `coef()`: the cdf at each knot.
#' * `logLik()`: a `logLik`, on the scale of `glm()` for counts and of `survreg()` for other rows.
#' * `deviance()`, `nobs()` and `df.residual()`: a number. Rows with no subjects do not count.
#'   Censored rows have no saturated model, so their deviance is -2 times the log-likelihood.
#' * `confint()`: a matrix of limits for the cdf, one row a knot.
#' * `simulate()`: a data frame, one column a draw. Each is in the form of the response: events, a
#'   two-column matrix, proportions, or a factor whose second level is the event. Counts with a
#'   dispersion are beta-binomial. Censored rows give a `Surv` with a row for each subject,
#'   censored as the data were: see below.
#' * `formula()`: the formula, with the constants and functions that it had.
#' * `model.frame()`: a data frame of the rows that the fit holds.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' residuals(fit, "pearson")
#' confint(fit, 1:3)
#' simulate(fit, seed = 1)
#'
#' fans <- ifr_fit(survival::Surv(hours, status) ~ 1, survival::genfan, method = "penalised")
#' summary(residuals(fans))
#' AIC(fans, survival::survreg(survival::Surv(hours, status) ~ 1, survival::genfan))
#' @name ifr_fit-methods
NULL

#' `values` (vector or matrix) of a fit's rows, named, and padded for those that were excluded
#' @noRd
by_row <- function(values, fit) {
  stats::naresid(fit$source$omitted, with_row_names(values, row_names(fit)))
}

#' @rdname ifr_fit-methods
#' @export
fitted.ifr_fit <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  check_own_rows(fit)
  by_row(row_fitted(fit), fit)
}

#' @rdname ifr_fit-methods
#' @export
residuals.ifr_fit <- function(object, type = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  by_row(row_residuals(fit, type), fit)
}

#' @rdname ifr_fit-methods
#' @export
weights.ifr_fit <- function(object, ...) {
  check_no_dots(...)
  by_row(row_trials(check_fit(object)), object)
}

#' @rdname ifr_fit-methods
#' @export
coef.ifr_fit <- function(object, ...) {
  check_no_typos(...)
  knots <- check_fit(object)$knots
  stats::setNames(own_copy(knots$cdf), knots$x)
}

#' @rdname ifr_fit-methods
#' @export
logLik.ifr_fit <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  constant <- kind_of(fit)$log_constant(fit$rows)
  df <- if (is_sampled(fit)) NA_real_ else fit$df
  structure(fit$log_kernel + constant, df = df, nobs = nobs(fit), class = "logLik")
}

#' @importFrom stats AIC
#' @export
AIC.ifr_fit <- function(object, ...) {
  refuse_criterion(fits_of(object)[[1]])
  NextMethod()
}

#' @export
AIC.ifr_reg <- AIC.ifr_fit

#' @importFrom stats BIC
#' @export
BIC.ifr_fit <- AIC.ifr_fit

#' @export
BIC.ifr_reg <- AIC.ifr_fit

#' Refuse an information criterion of a fit (ifr_fit) whose likelihood is only a weighted one
#' @noRd
refuse_criterion <- function(fit) {
  refuse_sampled(fit, "the likelihood is not that of the data, so it gives no AIC",
    way_out = "Choose terms with {.fn drop1} and {.fn add1}, and a shape with {.fn shape_test}."
  )
}

#' @rdname ifr_fit-methods
#' @export
deviance.ifr_fit <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  kind_of(fit)$deviance(fit)
}

#' @rdname ifr_fit-methods
#' @param use.fallback Has no effect; some functions of stats pass it.
#' @export
nobs.ifr_fit <- function(object, use.fallback = FALSE, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  sum(row_trials(check_fit(object)) > 0)
}

#' @rdname ifr_fit-methods
#' @export
df.residual.ifr_fit <- function(object, ...) {
  nobs(object, ...) - object$df
}

#' @rdname ifr_fit-methods
#' @export
formula.ifr_fit <- function(x, ...) formula_in(check_fit(x)$source, parent.frame())

#' The formula of a `source` (list), which finds its own constants first and the rest in `env`
#' @noRd
formula_in <- function(source, env) {
  force(env)
  if (any(lengths(source$scope) > 0)) env <- thaw_scope(source$scope, env)
  eval(source$formula %||% quote(cbind(y, n - y) ~ x), env)
}

#' @rdname ifr_fit-methods
#' @export
model.frame.ifr_fit <- function(formula, ...) {
  check_no_dots(...)
  fit <- check_fit(formula)
  check_own_rows(fit)
  structure(row_table(fit), row.names = row_names(fit), na.action = fit$source$omitted)
}

#' @export
vcov.ifr_fit <- function(object, ...) {
  abort_ifrfit("argument", c(
    "A fit has no covariance matrix: under a shape, its errors are not normal.",
    i = "Get limits from {.fn confint} or {.fn predict}. For covariates, use {.fn ifr_reg}."
  ))
}

#' @export
vcov.ifr_fits <- vcov.ifr_fit

#' @export
weights.ifr_fits <- function(object, ...) check_fit(object)

#' @export
model.frame.ifr_fits <- function(formula, ...) group_table(formula, model.frame, ...)

#' @rdname ifr_fit-methods
#' @export
confint.ifr_fit <- function(object, parm = NULL, level = 0.95, interval = "pointwise", ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  x <- fit$knots$x
  if (!is.null(parm)) x <- x[knot_numbers(parm, fit)]
  interval <- check_choice(interval, c("pointwise", "simultaneous"))
  table <- prediction_table(fit, x, "cdf", interval, level)
  limits_matrix(table$lower, table$upper, as.character(x), level)
}

#' The rows (integer) of the knots of a fit (ifr_fit) that `parm` (any object) names
#' @noRd
knot_numbers <- function(parm, fit) {
  x <- fit$knots$x
  numbers <- match(parm, if (is.character(parm)) as.character(x) else seq_along(x))
  if (anyNA(numbers) || !(is.character(parm) || is.numeric(parm))) {
    rule <- paste0("row numbers of the knots, from 1 to ", length(x), ", or their names in coef()")
    abort_argument("parm", rule, parm)
  }
  numbers
}
