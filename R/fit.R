#' Fit a distribution with a failure-rate shape to current-status data
#'
#' At each threshold `x`, `y` of `n` subjects had `X <= x`: they had failed by that age, responded
#' at that dose, or declined that price. `ifr_fit()` finds the most likely distribution of `X`
#' among all whose failure rate has the given `shape`.
#'
#' @section Each subject is seen once:
#' The rows must be independent. If the same units were inspected again and again, the running
#' totals of failures are not this kind of data: they count each unit many times, and every
#' interval and test would be too sure. Such data is interval-censored; see the survival and
#' icenReg packages.
#'
#' @section Formulas:
#' The left side follows `glm(family = binomial)`, and the right side is one threshold.
#'
#' | Formula | Data |
#' |---|---|
#' | `cbind(events, others) ~ x` | counts |
#' | `share ~ x` with `weights = n` | proportions |
#' | `status ~ x` | 0 and 1, logical, or a factor whose second level is the event |
#' | `status ~ x` with `event = "positive"` | text, or any other two values |
#' | `Surv(left, right, type = "interval2") ~ 1` | every row left- or right-censored |
#' | `status ~ log(x)` | a transformed threshold; all results are on that scale |
#'
#' End the formula with `| group`, or write `Surv(...) ~ group`, for one fit a group: see
#' [ifr_fits]. Rows may come in any order. Rows at one threshold are pooled, as are thresholds that
#' agree to nine significant digits (or to a billionth of their range, if that is finer).
#'
#' @section Limits:
#' At most 20 million rows and 10^15 trials. Counts are sufficient, so a larger table can be summed
#' by threshold first: see `vignette("current-status-data")`.
#'
#' @param x Numeric vector of thresholds (a `difftime` counts in its own units); or a data frame
#'   with columns `x`, `y` and `n`.
#' @param y Numeric or logical vector: how many subjects had the event at or before `x`.
#' @param n Numeric vector, or one number for all rows: how many subjects were seen.
#' @param shape String, in any letter case: `"ifr"`, `"dfr"` or `"cfr"` (increasing, decreasing or
#'   constant failure rate); `"ifra"` or `"dfra"` (the same on average); `"nbu"` or `"nwu"` (new
#'   better or worse than used); `"igfr"` (increasing generalised failure rate); or `"monotone"`
#'   (any distribution). See `vignette("choosing-a-shape")`.
#' @param support Numeric `c(lower, upper)`: where `X` can lie. Either end may be infinite. The
#'   default is `c(0, Inf)`, or `c(-Inf, Inf)` if a threshold is negative.
#' @param interpolation String: how the cumulative hazard is drawn between the thresholds, where
#'   the likelihood says nothing. `"smooth"` is as smooth as the shape allows, and does not depend
#'   on the unit of `x`. `"linear"`, `"schumaker"` and `"grid"` (steps) are the paper's three.
#' @param tail String. With `"continue"` the last hazard carries on past the last threshold. With
#'   `"cutoff"`, the paper's choice, the cdf climbs to 1 straight after it; this needs a finite
#'   upper end.
#' @param background Logical, or `NULL`: is there a mass at the lower end, such as deaths among
#'   controls? By default there is one exactly when events were seen at the lower end. With no rows
#'   there, the smallest background that fits best is taken.
#' @param control List from [ifr_control()].
#' @param method String: `"mle"` or `"penalised"`.
#' @param dispersion Number of at least 1, or `"estimate"`.
#' @param plateau `FALSE`, `TRUE` or a share.
#' @param sensitivity,specificity Numbers: those of the test that gave the results.
#' @param formula Formula: see below.
#' @param data Data frame, list or environment that holds the variables.
#' @param weights Whole numbers: the trials behind each proportion, or else how many times each row
#'   counts. Evaluated in `data`.
#' @param subset Logical or index vector: the rows to use. Evaluated in `data`.
#' @param na.action Function or its name: what to do with missing values, as in [stats::glm()].
#'   `print()` shows how many rows were dropped.
#' @param event One value: the level or value of the response that marks the event.
#' @param ... With a formula or a data frame, the arguments from `shape` to `control`.
#' @return An `ifr_fit`, or with groups an [ifr_fits]. It is plain data, and once saved it opens in
#'   every later version of the package. You may read these fields:
#'   * `knots`: data frame of the distinct thresholds `x`, their counts `y` and `n`, and the `cdf`.
#'   * `shape` and `support`.
#'   * `background`: the mass at the lower end, or 0.
#'   * `solver`: list of `converged`, `iterations`, the duality `gap` and the dual `residual`.
#'   * `format_version`.
#' @seealso [predict.ifr_fit()], [quantile.ifr_fit()], [plot.ifr_fit()], [summary.ifr_fit()] and
#'   [shape_test()] to read a fit; [optimal_price()], [optimal_replacement()] and
#'   [effective_dose()] to act on it.
#' @inherit ifrfit-package references
#' @examples
#' # Made-up counts: of 50 machines seen at each age, how many had failed
#' ifr_fit(x = c(3, 6, 9), y = c(2, 13, 35), n = 50)
#'
#' @examplesIf rlang::is_installed(c("survival", "MASS"))
#' # Turbine wheels, each inspected once for cracks
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' summary(fit)
#' plot(fit)
#'
#' ifr_fit(Menarche / Total ~ Age, MASS::menarche, weights = Total)
#' @export
ifr_fit <- function(x, ...) {
  if (missing(x) && "formula" %in% ...names()) UseMethod("ifr_fit", y ~ x)
  UseMethod("ifr_fit")
}

#' @rdname ifr_fit
#' @export
ifr_fit.default <- function(x, y, n = 1, shape = "ifr", support = NULL, interpolation = "smooth",
                            tail = "continue", background = NULL, control = ifr_control(),
                            method = "mle", dispersion = 1, plateau = FALSE, sensitivity = 1,
                            specificity = 1, ...) {
  check_no_dots(...)
  if (missing(x) || missing(y)) {
    abort_ifrfit("argument", c(
      "Both the thresholds {.arg x} and the events {.arg y} are needed.",
      i = "Call {.code ifr_fit(x, y, n)}, or use a formula: {.code cbind(events, others) ~ x} for
           counts, and {.code Surv(time, status) ~ 1} for times."
    ))
  }
  if (missing(control)) control <- default_control()
  settings <- check_settings(
    shape, support, interpolation, tail, background, control, method, dispersion, plateau,
    sensitivity, specificity
  )
  fit_input(read_vectors(x, y, n), settings, match.call())
}

#' @rdname ifr_fit
#' @export
ifr_fit.formula <- function(formula, data, weights, subset,
                            na.action, event = NULL, ..., entry) { # nolint: object_name_linter.
  known <- c("data", "weights", "subset", "na.action", "event", "entry")
  settings <- check_settings(..., known = known)
  na_action <- if (missing(na.action)) getOption("na.action") else check_na_action(na.action)
  expressions <- list(
    formula = as.call(as.list(formula)),
    weights = if (!missing(weights)) substitute(weights),
    subset = if (!missing(subset)) substitute(subset),
    entry = if (!missing(entry)) substitute(entry)
  )
  env <- environment(formula) %||% parent.frame()
  input <- read_formula(expressions, if (!missing(data)) data, env, na_action, event)
  input$source$top_level <- identical(parent.frame(), globalenv())
  fit_input(input, settings, match.call())
}

#' @rdname ifr_fit
#' @export
ifr_fit.data.frame <- function(x, ...) {
  second <- if (...length() && (...names() %||% "")[1] %in% c("", NA, "formula")) ..1
  if (!all(c("x", "y", "n") %in% names(x)) || inherits(second, "formula")) {
    abort_ifrfit("argument", c(
      "A data frame comes first only if its columns {.field x}, {.field y} and {.field n} are the
       data.",
      i = "Otherwise put the formula first: {.code ifr_fit(cbind(events, others) ~ x, data)}."
    ))
  }
  fit_input(read_vectors(x[["x"]], x[["y"]], x[["n"]]), check_settings(...), match.call())
}
