#' Treat a fit as a binomial model
#'
#' These methods give what they give for a binomial [stats::glm()] on the same rows, so that the two
#' can be compared. The degrees of freedom count the free pieces of the fit. As they are chosen by
#' the data, [stats::AIC()] is a guide and no test; see [shape_test()].
#'
#' @param object,x An `ifr_fit`.
#' @param type String: `"deviance"`, `"pearson"` or `"response"`.
#' @param parm Numeric vector: which knots, by their row in `object$knots`. By default all.
#' @param level Number: the confidence level.
#' @param interval String: `"pointwise"` or `"simultaneous"`; see [predict.ifr_fit()].
#' @param nsim Whole number: how many responses to draw.
#' @param seed Number for [set.seed()], or `NULL`. With a seed, your random stream is left alone.
#' @param ... Must be empty, except for `formula()`, to which R itself passes arguments.
#' @return
#' * `fitted()`, `residuals()` and `weights()` (the trials): a numeric vector, one value a row.
#' * `coef()`: the cdf at each knot, as the model has no other parameters.
#' * `logLik()`: a `logLik`, with the binomial coefficients.
#' * `deviance()`, `nobs()` and `df.residual()`: a number. Rows with no trials do not count.
#' * `confint()`: a matrix of limits for the cdf, one row a knot.
#' * `simulate()`: a data frame, one column a draw. Each is in the form of the response: events, a
#'   two-column matrix, proportions, or a factor whose second level is the event.
#' * `formula()`: the formula, in the caller's environment.
#' @examplesIf rlang::is_installed("survival")
#' wheels <- survival::turbine
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, wheels)
#' weibull <- glm(cbind(failed, inspected - failed) ~ log(hours), binomial("cloglog"), wheels)
#' AIC(fit, weibull)
#' residuals(fit, "pearson")
#' confint(fit, 1:3)
#' simulate(fit, seed = 1)
#' @name ifr_fit-methods
NULL

#' @param fit An `ifr_fit`.
#' @return Numeric vector: the trials of each row, times its weight.
#' @noRd
row_trials <- function(fit) rep_len(fit$rows$n * (fit$rows$weights %||% 1), length(fit$rows$x))

#' @param fit An `ifr_fit`.
#' @return Integer or character vector, one element a row.
#' @noRd
row_names <- function(fit) fit$rows$names %||% seq_along(fit$rows$x)

#' @param values Vector with one value for each row that was fitted.
#' @param fit An `ifr_fit`.
#' @return `values`, named, and padded for the rows that `na.exclude()` dropped.
#' @noRd
by_row <- function(values, fit) {
  stats::naresid(fit$source$omitted, stats::setNames(values, row_names(fit)))
}

#' @param fit An `ifr_fit`.
#' @inheritParams ifr_fit-methods
#' @return Double vector, one value for each row that was fitted.
#' @noRd
row_residuals <- function(fit, type) {
  rows <- fit$rows
  cdf <- core_evaluate(fit$curve, rows$x, "cdf")
  survival <- core_evaluate(fit$curve, rows$x, "survival")
  share <- rows$y / pmax(rows$n, 1)
  difference <- share - cdf
  trials <- row_trials(fit)
  if (type == "response") {
    return(difference)
  }
  divergence <- function(seen, fitted) ifelse(seen > 0, seen * log(seen / fitted), 0)
  squared <- if (type == "pearson") {
    difference^2 / (cdf * survival)
  } else {
    2 * (divergence(share, cdf) + divergence(1 - share, survival))
  }
  ifelse(difference == 0 | trials == 0, 0, sign(difference) * sqrt(trials * pmax(squared, 0)))
}

#' @rdname ifr_fit-methods
#' @export
fitted.ifr_fit <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  by_row(core_evaluate(fit$curve, fit$rows$x, "cdf"), fit)
}

#' @rdname ifr_fit-methods
#' @export
residuals.ifr_fit <- function(object, type = "deviance", ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  by_row(row_residuals(fit, check_choice(type, c("deviance", "pearson", "response"))), fit)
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
  check_no_dots(...)
  knots <- check_fit(object)$knots
  stats::setNames(knots$cdf, knots$x)
}

#' @rdname ifr_fit-methods
#' @export
logLik.ifr_fit <- function(object, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  coefficients <- sum(lchoose(fit$rows$n, fit$rows$y) * (fit$rows$weights %||% 1))
  structure(fit$log_kernel + coefficients, df = fit$df, nobs = nobs(fit), class = "logLik")
}

#' @rdname ifr_fit-methods
#' @export
deviance.ifr_fit <- function(object, ...) {
  check_no_dots(...)
  sum(row_residuals(check_fit(object), "deviance")^2)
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
formula.ifr_fit <- function(x, ...) {
  eval(check_fit(x)$source$formula %||% quote(cbind(y, n - y) ~ x), parent.frame())
}

#' @rdname ifr_fit-methods
#' @export
confint.ifr_fit <- function(object, parm = NULL, level = 0.95, interval = "pointwise", ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  x <- fit$knots$x
  if (!is.null(parm)) {
    if (!is.numeric(parm) || !all(parm %in% seq_along(x))) {
      abort_argument("parm", paste("row numbers of the knots, from 1 to", length(x)), parm)
    }
    x <- x[parm]
  }
  interval <- check_choice(interval, c("pointwise", "simultaneous"))
  table <- prediction_table(fit, x, "cdf", interval, level)
  tails <- paste(format(50 * (1 + c(-level, level)), trim = TRUE, digits = 6), "%")
  matrix(c(table$lower, table$upper), ncol = 2, dimnames = list(as.character(x), tails))
}
