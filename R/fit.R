#' Fit a distribution with a failure-rate shape to censored data
#'
#' `ifr_fit()` estimates the distribution of a time, dose or price `X` among all whose failure rate
#' has the given `shape`. The data may be counts (at each threshold `x`, `y` of `n` subjects had
#' `X <= x`), or any mix of exact and censored times, with delayed entry.
#'
#' @section Two methods:
#' `"mle"` is the most likely distribution of that shape, as in the paper. It assumes nothing else,
#' and its hazard is a staircase. `"penalised"` is a piecewise Weibull of that shape, smoothed by as
#' much as the data ask. Use it for hazards, densities, tails and decisions.
#'
#' @section Formulas for counts:
#' The left side follows `glm(family = binomial)`, and the right side is one threshold.
#'
#' | Formula | Data |
#' |---|---|
#' | `cbind(events, others) ~ x` | counts |
#' | `share ~ x` with `weights = n` | proportions |
#' | `status ~ x` | 0 and 1, logical, or a factor whose second level is the event |
#' | `status ~ x` with `event = "positive"` | text, or any other two values |
#' | `status ~ log(x)` | a transformed threshold; all results are on that scale |
#'
#' End the formula with `| group` for one fit a group: see [ifr_fits].
#'
#' This is current-status data: each subject is seen once. If the same units were inspected again
#' and again, their running totals count each unit many times. Give instead the interval in which
#' each failed: see `vignette("censored-data")`.
#'
#' @section Formulas for times:
#'
#' | Formula | Data |
#' |---|---|
#' | `Surv(time, status) ~ 1` | exact and right-censored times |
#' | `Surv(time, status, type = "left") ~ 1` | exact and left-censored times |
#' | `Surv(left, right, type = "interval2") ~ 1` | any mix, with `NA` for an open end |
#' | `Surv(time, time2, code, type = "interval") ~ 1` | the same, with survival's codes |
#' | `Surv(entry, exit, status) ~ 1` | delayed entry; beside an interval, use `entry =` |
#' | `Surv(time, status) ~ group` | one fit a group |
#'
#' The event lies after the left end, and at or before the right. An end of the support counts as
#' open, and an exact time at the lower end is background. If every row is open on one side and none
#' enters late, the rows are fitted as the counts that they are. A row with no time at risk is not
#' used.
#'
#' The maximum-likelihood fits of `"ifra"`, `"dfra"`, `"nbu"`, `"nwu"` and `"unimodal"` take no
#' exact times. That of `"any"` is Kaplan-Meier's or Turnbull's estimate.
#'
#' @section How columns are read:
#' Rows may come in any order. Values that differ only by rounding are one value, as in survival:
#' within 1.5e-8 of their size, and never more than 1e-5 of their range. A `difftime` counts in its
#' own units, and lubridate's spans in seconds.
#' The codes of Stata and SPSS for missing values are missing, and
#' value labels name groups and events. A column of another numeric class is converted by its own
#' `as.double()` method, or refused.
#'
#' The fit keeps a copy of the constants and functions in its formula, up to a megabyte each, and
#' nothing else of your workspace. New data is transformed with those, and with any summary such as
#' `mean(x)` as it was in the data. A term that depends on the other rows in another way, such as
#' `rank(x)`, gives a warning there.
#'
#' @section Sampling weights and clusters:
#' The estimate is the weighted one. Limits allow for the design effect, which is judged from how
#' the clusters differ, or else the subjects, and use Student's t on their number less one. A row
#' whose weight or cluster is missing is dropped like any other. `print()` gives the effective size.
#'
#' The mean design effect becomes the fit's `dispersion`, which corrects the smoothing, the verdict
#' on a shape and [shape_test()]. No band is guaranteed. [stats::AIC()], [compare_groups()],
#' `simulate()` and the planning of studies are refused. The `knots` and `weights()` are on the
#' scale of the effective size. For strata and finite populations, see `vignette("serosurveys")`.
#'
#' @section Limits:
#' At most 20 million rows and 10^15 subjects. A larger table can be summed by threshold, or tallied
#' into `weights`, first: see `vignette("current-status-data")`.
#'
#' @param x Numeric vector of thresholds; or a data frame with columns `x`, `y` and `n`.
#' @param y Numeric or logical vector: how many subjects had the event at or before `x`.
#' @param n Numeric vector, or one number for all rows: how many subjects were seen.
#' @param shape String, in any letter case: `"ifr"`, `"dfr"` or `"cfr"` (increasing, decreasing or
#'   constant failure rate); `"ifra"` or `"dfra"` (the same on average); `"nbu"` or `"nwu"` (new
#'   better or worse than used); `"igfr"` (increasing generalised failure rate); `"bathtub"` (it
#'   falls, then rises) or `"unimodal"` (rises, then falls); or `"any"` (no assumption), whose older
#'   name `"monotone"` the fit keeps. A fit warns if the data contradict it: see [shape_test()] and
#'   `vignette("choosing-a-shape")`.
#' @param support Numeric `c(lower, upper)`: where `X` can lie. Either end may be infinite. The
#'   default is `c(0, Inf)`, or `c(-Inf, Inf)` if a value is negative, with a warning if that may be
#'   a code for a missing value. A logarithm starts at its value at 0:
#'   `-Inf` for `log(x)`, and `log(0.1)` for `log(x + 0.1)`. Rows with no event may lie
#'   below a lower end that is a known onset.
#' @param interpolation String: how the maximum-likelihood cumulative hazard is drawn between the
#'   thresholds, where the likelihood says nothing. `"smooth"` is as smooth as the shape allows, and
#'   does not depend on the unit of `x`. `"linear"`, `"schumaker"` and `"grid"` (steps) are the
#'   paper's three.
#' @param tail String. With `"continue"` the last hazard carries on past the last threshold. With
#'   `"cutoff"`, the paper's choice, the cdf climbs to 1 straight after it; this needs a finite
#'   upper end, and `method = "mle"`.
#' @param background `TRUE`, `FALSE`, a known share, or `NULL`: is there a mass at the lower end,
#'   such as deaths among controls? By default there is one exactly when events were seen there
#'   (more than false positives explain). If it is to be estimated with no rows there, the smallest
#'   that fits best is taken.
#' @param control List from [ifr_control()].
#' @param method String: `"mle"` or `"penalised"` (also `"penalized"`). The shapes `"ifra"`,
#'   `"dfra"`, `"nbu"` and `"nwu"` have no penalised fit.
#' @param dispersion Number of at least 1: how many times the binomial variance the counts have, as
#'   when subjects share a tank. Intervals and tests then count `n / dispersion` trials. Or
#'   `"estimate"`, for Pearson's estimate (at least 1) from replicate rows of counts at one
#'   threshold.
#' @param plateau `FALSE`; `TRUE` to estimate the share who ever have the event; or that share. The
#'   shape then applies to them, and the cdf levels off there. Penalised fits only.
#' @param sensitivity,specificity Numbers: the chances that the test behind current-status results
#'   is right for those who have had the event, and for those who have not. The curve is that of the
#'   true state. Penalised fits only; see `vignette("serosurveys")`.
#' @param formula Formula: see below.
#' @param data Data frame, list or environment that holds the variables.
#' @param weights Whole numbers: the trials behind each proportion, or else how many times each row
#'   counts. Evaluated in `data`.
#' @param subset Logical or index vector: the rows to use. Evaluated in `data`.
#' @param na.action Function or its name: what to do with missing values, as in [stats::glm()].
#'   `print()` shows how many rows were dropped.
#' @param event One value: the level or value of the response that marks the event.
#' @param entry Numeric vector, with a `Surv` response: the time from which each row was at risk, on
#'   the same clock. Evaluated in `data`.
#' @param sampling_weights Numeric vector, on any scale: how many each subject of a row stands for.
#'   A row with 0 is not used. Evaluated in `data`.
#' @param cluster Vector: rows that share a value are dependent. Evaluated in `data`.
#' @param ... With a formula or a data frame, the settings from `shape` to `specificity`.
#' @return An `ifr_fit`, or with groups an [ifr_fits]. It is plain data, and once saved it opens in
#'   every later version of the package. You may read these fields:
#'   * `knots`: data frame of the distinct thresholds or ends `x`, any counts `y` and `n`, and the
#'     `cdf`.
#'   * `shape`, `method`, `support` and `dispersion`.
#'   * `background`: the mass at the lower end, or 0.
#'   * `plateau`: the share who ever have the event, or 1.
#'   * `turning_point`: where a bathtub or unimodal hazard turns, or else `NA`. If it does not
#'     turn within the data, this is the lower end or the last threshold.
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
#' ifr_fit(Menarche / Total ~ Age, MASS::menarche, weights = Total, method = "penalised")
#'
#' # Hours until generator fans failed; most were still running
#' ifr_fit(survival::Surv(hours, status) ~ 1, survival::genfan)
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
  if (missing(control)) control <- default_control
  call <- match.call()
  given <- any(names(call) %in% setting_names)
  settings <- if (given) settings_from(mget(setting_names)) else default_settings
  fit_input(read_vectors(x, y, n), settings, call)
}

#' @rdname ifr_fit
#' @export
ifr_fit.formula <- function(formula, data, weights, subset,
                            na.action, event = NULL, ..., # nolint: object_name_linter.
                            entry, sampling_weights, cluster) {
  known <- c("data", "weights", "subset", "na.action", "event", "entry", sampling_roles)
  settings <- check_settings(..., known = known)
  fit_input(read_call(read_formula, environment(), parent.frame()), settings, match.call())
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
