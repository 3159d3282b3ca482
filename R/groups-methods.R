#' One fit for each group
#'
#' A formula such as `cbind(dead, alive) ~ dose | strain` fits each group on its own, with the same
#' settings and support. The result is a named list of fits, so `fits[["name"]]` picks one. Its
#' tables are long, with a `group` column first. Intervals hold for each group, not jointly.
#'
#' [plot()][plot.ifr_fit], [autoplot()][autoplot.ifr_fit], [update()][update.ifr_fit],
#' [effective_dose()], [forecast_events()] and the decisions take an `ifr_fits` too. For anything
#' else, use [lapply()]. To compare the groups, see [compare_groups()] and [group_contrast()].
#'
#' @param x,object An `ifr_fits`, or for `print()` its summary.
#' @param newdata As in [predict.ifr_fit()]. If it is a data frame that has the grouping columns,
#'   each row is predicted for its own group. Otherwise every threshold is predicted for every
#'   group.
#' @param i Names, numbers or a logical vector: the groups to keep.
#' @param digits Whole number: significant digits.
#' @param ... Passed to the method for one fit, where there is no argument for it here.
#' @inheritParams predict.ifr_fit
#' @inheritParams quantile.ifr_fit
#' @return A data frame. `summary()` gives a named list of summaries; `logLik()`, `deviance()`,
#'   `nobs()` and `df.residual()` give totals; `formula()` gives the formula; and `[` an `ifr_fits`.
#' @examples
#' # A simulated assay of two strains
#' set.seed(1)
#' assay <- expand.grid(dose = c(1, 2, 4, 8, 16), strain = c("wild", "resistant"))
#' assay$dead <- rbinom(10, 40, pweibull(assay$dose, 1.5, c(4, 10)[assay$strain]))
#' fits <- ifr_fit(cbind(dead, 40 - dead) ~ dose | strain, assay)
#' fits
#' quantile(fits, 0.5, interval = "pointwise")
#' plot(fits)
#' @name ifr_fits
NULL

#' @rdname ifr_fits
#' @export
`[.ifr_fits` <- function(x, i) {
  kept <- unclass(x)[i]
  if (length(kept) == 0 || anyNA(names(kept)) || anyDuplicated(names(kept))) {
    abort_argument("i", paste("some of the groups", first_few(names(x), TRUE)), i)
  }
  structure(kept, grouping = attr(x, "grouping"), class = "ifr_fits")
}

#' @rdname ifr_fits
#' @export
predict.ifr_fits <- function(object, newdata = NULL, type = "cdf", interval = "none", level = 0.95,
                             ..., given = NULL) {
  check_no_dots(...)
  fits <- check_fits(object)
  env <- parent.frame()
  predictions <- if (is.null(newdata)) prediction_table else warned_predictions
  at <- function(fit, x) predictions(given_survival(fit, given), x, type, interval, level)
  group <- groups_in(newdata, fits, env)
  if (is.null(group)) {
    return(group_table(fits, function(fit) at(fit, thresholds_in(newdata, fit, env))))
  }
  x <- thresholds_in(newdata, fits[[1]], env)
  members <- split(seq_along(x), group)
  in_own_group <- function(name, fit, rows) in_group(name, at(fit, x[rows]))
  tables <- Map(in_own_group, names(fits), fits, members)
  table <- stack_groups(tables)[match(seq_along(x), unlist(members)), ]
  table$x <- x
  new_table(table)
}

#' @rdname ifr_fits
#' @export
quantile.ifr_fits <- function(x, probs = c(0.25, 0.5, 0.75), interval = "none", level = 0.95, ...,
                              given = NULL) {
  check_no_dots(...)
  group_table(x, function(fit) quantile_table(given_survival(fit, given), probs, interval, level))
}

#' @rdname ifr_fits
#' @export
median.ifr_fits <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  quantile(x, probs = 0.5, ...)
}

#' @rdname ifr_fits
#' @export
mean.ifr_fits <- function(x, limit = Inf, interval = "none", level = 0.95, ..., given = NULL) {
  check_no_dots(...)
  group_table(x, function(fit) mean_table(given_survival(fit, given), limit, interval, level))
}

#' @rdname ifr_fits
#' @inheritParams confint.ifr_fit
#' @export
confint.ifr_fits <- function(object, parm = NULL, level = 0.95, ...) {
  group_table(object, function(fit) {
    limits <- unname(confint(fit, parm, level, ...))
    x <- fit$knots$x[if (is.null(parm)) TRUE else knot_numbers(parm, fit)]
    new_table(list(x = x, lower = limits[, 1], upper = limits[, 2]))
  })
}

#' @rdname ifr_fits
#' @export
tidy.ifr_fits <- function(x, ...) group_table(x, tidy, ...)

#' @rdname ifr_fits
#' @export
glance.ifr_fits <- function(x, ...) group_table(x, glance, ...)

#' @rdname ifr_fits
#' @export
logLik.ifr_fits <- function(object, ...) {
  df <- group_total(object, function(fit) fit$df)
  structure(group_total(object, logLik, ...), df = df, nobs = nobs(object), class = "logLik")
}

#' @rdname ifr_fits
#' @export
deviance.ifr_fits <- function(object, ...) group_total(object, deviance, ...)

#' @rdname ifr_fits
#' @export
nobs.ifr_fits <- function(object, ...) group_total(object, nobs, ...)

#' @rdname ifr_fits
#' @export
df.residual.ifr_fits <- function(object, ...) group_total(object, df.residual, ...)

#' @rdname ifr_fits
#' @export
formula.ifr_fits <- function(x, ...) {
  do.call(formula, list(check_fits(x)[[1]]), envir = parent.frame())
}

# The default methods would fail obscurely, or return NULL; these say what to do instead.

#' @export
fitted.ifr_fits <- function(object, ...) check_fit(object)

#' @export
residuals.ifr_fits <- function(object, ...) check_fit(object)

#' @export
coef.ifr_fits <- function(object, ...) check_fit(object)

#' @export
simulate.ifr_fits <- function(object, nsim, seed, ...) check_fit(object)
