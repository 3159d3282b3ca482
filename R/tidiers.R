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
#' @param x An `ifr_fit`.
#' @param conf.int Logical: add confidence limits for the cdf?
#' @param conf.level Number: their level.
#' @param interval String: `"pointwise"` or `"simultaneous"`; see [predict.ifr_fit()].
#' @param data Data frame: the one that was fitted, to which the columns are added. Rows that the
#'   fit left out get `NA`. By default, the thresholds and counts that the fit holds.
#' @param newdata Data frame of new thresholds, in place of `data`.
#' @param type.residuals String: see [residuals.ifr_fit()].
#' @param ... Must be empty.
#' @return A data frame.
#' * `tidy()`: one row a knot, with `x`, `y`, `n` and the `estimate` of the cdf; and `conf.low` and
#'   `conf.high` if asked for.
#' * `glance()`: one row, with `shape`, `median`, `background`, `df`, `logLik`, `AIC`, `BIC`,
#'   `deviance`, `df.residual`, `nobs` and `converged`.
#' * `augment()`: one row an observation, with `.fitted` (the cdf) and, unless it is new, `.resid`.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' tidy(fit, conf.int = TRUE, interval = "simultaneous")
#' glance(fit)
#' augment(fit, survival::turbine)
#' @export
tidy.ifr_fit <- function(x, conf.int = FALSE, conf.level = 0.95, # nolint: object_name_linter.
                         interval = "pointwise", ...) {
  check_no_dots(...)
  table <- stats::setNames(check_fit(x)$knots, c("x", "y", "n", "estimate"))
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
  likelihood <- logLik(x)
  new_table(list(
    shape = x$shape, median = unname(median(x)), background = x$background, df = x$df,
    logLik = as.numeric(likelihood), AIC = stats::AIC(likelihood), BIC = stats::BIC(likelihood),
    deviance = deviance(x), df.residual = df.residual(x), nobs = nobs(x),
    converged = x$solver$converged
  ))
}

#' @rdname tidy.ifr_fit
#' @export
augment.ifr_fit <- function(x, data = NULL, newdata = NULL,
                            type.residuals = "deviance", ...) { # nolint: object_name_linter.
  check_no_dots(...)
  fit <- check_fit(x)
  type <- check_choice(type.residuals, c("deviance", "pearson", "response"))
  if (!is.null(newdata)) {
    if (!is.data.frame(newdata)) abort_argument("newdata", "a data frame", newdata)
    newdata$.fitted <- core_evaluate(fit$curve, thresholds_in(newdata, fit, parent.frame()), "cdf")
    return(newdata)
  }
  rows <- fit$rows
  position <- seq_along(rows$x)
  if (is.null(data)) {
    data <- data.frame(rows[c("x", "y", "n")])
    names(data) <- make.unique(c(fit$source$threshold, "y", "n"))
  } else {
    position <- match_rows(data, fit, parent.frame())
  }
  data$.fitted <- core_evaluate(fit$curve, rows$x, "cdf")[position]
  data$.resid <- row_residuals(fit, type)[position]
  data
}

#' @param data Any object.
#' @inheritParams thresholds_in
#' @return Integer vector: for each row of `data` its place among the fit's rows, or `NA`.
#' @noRd
match_rows <- function(data, fit, env) {
  if (!is.data.frame(data)) abort_argument("data", "a data frame", data)
  keys <- if (is.null(fit$source$formula)) seq_len(nrow(data)) else attr(data, "row.names")
  position <- match(keys, row_names(fit))
  same <- sum(!is.na(position)) == length(fit$rows$x)
  if (same && all(all.vars(fit$source$expression) %in% names(data))) {
    found <- thresholds_in(data[!is.na(position), , drop = FALSE], fit, env)
    same <- isTRUE(all.equal(found, fit$rows$x[position[!is.na(position)]]))
  }
  if (!same) {
    abort_ifrfit("data", c(
      "{.arg data} does not hold the rows that were fitted.",
      i = "Give the original data frame, or pass other rows as {.arg newdata}."
    ))
  }
  position
}
