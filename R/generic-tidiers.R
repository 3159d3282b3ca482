#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Tidy tables of a fit
#'
#' @param x An `ifr_fit`, or for `augment()` also an [ifr_fits].
#' @param conf.int Logical: add confidence limits for the cdf?
#' @param conf.level Number: their level.
#' @param interval String: `"pointwise"` or `"simultaneous"`; see [predict.ifr_fit()].
#' @param data Data frame: the one that was fitted, to which the columns are added. Rows that the
#'   fit left out get `NA`. Its rows are checked against the fit's. By default, the rows that
#'   the fit holds.
#' @param newdata Data frame of new thresholds, in place of `data`.
#' @param type.residuals String or `NULL`: see [residuals.ifr_fit()].
#' @param ... Must be empty.
#' @return A data frame.
#' * `tidy()`: one row a knot, with `x`, any counts `y` and `n`, and the `estimate` of the cdf; and
#'   `conf.low` and `conf.high` if asked for.
#' * `glance()`: one row, with `shape`, `median`, `background`, `df`, `logLik`, `AIC`, `BIC`,
#'   `deviance`, `df.residual`, `nobs`, `converged`, `method`, `plateau` and `dispersion`. See
#'   [logLik.ifr_fit()] before you compare fits by these.
#' * `augment()`: one row an observation, with `.fitted` and `.resid` as from [fitted.ifr_fit()] and
#'   [residuals.ifr_fit()]. New rows get only `.fitted`, and with groups must name their group.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' tidy(fit, conf.int = TRUE, interval = "simultaneous")
#' glance(fit)
#' augment(fit, survival::turbine)
#' @export
tidy.ifr_fit <- function(x, conf.int = FALSE, conf.level = 0.95, # nolint: object_name_linter.
                         interval = "pointwise", ...) {
  check_no_dots(...)
  x <- check_fit(x)
  table <- new_table(lapply(x$knots, own_copy))
  names(table)[names(table) == "cdf"] <- "estimate"
  level <- check_level(conf.level, "conf.level")
  interval <- check_choice(interval, c("pointwise", "simultaneous"))
  if (check_flag(conf.int)) {
    limits <- prediction_table(x, table$x, "cdf", interval, level)
    table[c("conf.low", "conf.high")] <- holding(limits, table$estimate)
  }
  table
}

#' @rdname tidy.ifr_fit
#' @export
glance.ifr_fit <- function(x, ...) {
  check_no_dots(...)
  x <- check_fit(x)
  likelihood <- logLik(x)
  new_table(list(
    shape = x$shape, median = unname(median(x)), background = x$background, df = x$df,
    logLik = as.numeric(likelihood), AIC = stats::AIC(likelihood), BIC = stats::BIC(likelihood),
    deviance = deviance(x), df.residual = df.residual(x), nobs = nobs(x),
    converged = x$solver$converged, method = x$method, plateau = x$plateau,
    dispersion = x$dispersion
  ))
}
