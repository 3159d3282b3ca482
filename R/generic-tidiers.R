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
#' @param ... Ignored by `tidy()` and `glance()`, to which other packages pass arguments, unless a
#'   name looks like a slip for one of the above. For `augment()` it must be empty.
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
  check_no_typos(...)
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
  check_no_typos(...)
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

#' @rdname tidy.ifr_fit
#' @export
augment.ifr_fit <- function(x, data = NULL, newdata = NULL,
                            type.residuals = NULL, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  grouped <- inherits(x, "ifr_fits")
  object <- if (grouped) check_fits(x) else check_fit(x)
  fits <- fits_of(object)
  if (!is.null(newdata)) {
    return(augment_new(fits, newdata, parent.frame()))
  }
  gather <- function(values, ...) unlist(lapply(fits, values, ...), use.names = FALSE)
  residuals <- gather(row_residuals, type.residuals, "type.residuals")
  position <- seq_along(residuals)
  if (is.null(data)) {
    data <- if (grouped) stack_groups(lapply(fits, row_table)) else row_table(fits[[1]])
  } else {
    position <- match_rows(data, object, parent.frame())
  }
  data$.fitted <- gather(row_fitted)[position]
  data$.resid <- residuals[position]
  data
}

#' @rdname tidy.ifr_fit
#' @export
augment.ifr_fits <- augment.ifr_fit

#' `newdata` with the `.fitted` values of `fits` (list of ifr_fit), each row in its own group
#' @noRd
augment_new <- function(fits, newdata, env) {
  if (!is.data.frame(newdata)) abort_argument("newdata", "a data frame", newdata)
  x <- thresholds_in(newdata, fits[[1]], env)
  group <- if (inherits(fits, "ifr_fits")) groups_in(newdata, fits, env) else rep(1, length(x))
  if (is.null(group)) {
    abort_ifrfit("data", c(
      "{.arg newdata} does not say which group each row is in.",
      i = "Add {.field {attr(fits, 'grouping')$label}}, or use {.fn predict} for every group."
    ))
  }
  fitted <- rep(NA_real_, length(x))
  for (i in seq_along(fits)) {
    rows <- which(as.integer(group) == i)
    fitted[rows] <- positive_chance(fits[[i]], core_evaluate(fits[[i]]$curve, x[rows], "cdf"))
  }
  newdata$.fitted <- fitted
  newdata
}

#' For each row of `data`, its place (integer) among the rows of a fit, set or model; or `NA`
#' @noRd
match_rows <- function(data, object, env) {
  if (!is.data.frame(data)) abort_argument("data", "a data frame", data)
  fits <- fits_of(object)
  keys <- if (is.null(fits[[1]]$source$formula)) seq_len(nrow(data)) else attr(data, "row.names")
  fitted <- unlist(lapply(fits, row_names), use.names = FALSE)
  same <- all(fitted %in% keys) && tryCatch(
    suppressWarnings(has_fitted_values(object, data, keys, env)),
    ifrfit_error = function(condition) FALSE
  )
  if (!same) {
    abort_ifrfit("data", c(
      "{.arg data} does not hold the rows that were fitted.",
      i = "Give the original data frame in its order, or pass other rows as {.arg newdata}."
    ))
  }
  match(keys, fitted)
}

#' Whether `data`, whose rows have `keys`, agrees with an `object` as far as it has the columns
#' @noRd
has_fitted_values <- function(object, data, keys, env) {
  fits <- fits_of(object)
  source <- fits[[1]]$source
  has_all <- function(...) all(needed_columns(c(...), data, source) %in% names(data))
  if (is.null(source$formula)) {
    given <- as.list(fits[[1]]$call)
    terms <- given[names(given) %in% c("x", "y", "n")]
    terms <- Filter(function(term) length(variables_in(term)) > 0 && has_all(term), terms)
    columns <- evaluate_new(terms, data, source, env)
    return(holds_vectors(if (length(columns)) columns else data, fits[[1]]))
  }
  positions <- fitted_positions(object, keys)
  if (!gives_covariates(object, data, env, positions)) {
    return(FALSE)
  }
  if (!is_format_1(source)) {
    same <- tryCatch(gives_rows(object, data, env, positions), ifrfit_error = function(e) NULL)
    if (!is.null(same) || has_all(source$formula, source$arguments)) {
      return(isTRUE(same))
    }
  }
  held <- unlist(lapply(fits, row_thresholds), use.names = FALSE)
  !has_all(source$expression) || same_values(thresholds_in(data, fits[[1]], env)[positions], held)
}
