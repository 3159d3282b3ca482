#' Proportional hazards on a baseline with a failure-rate shape
#'
#' Fits `h(x | z) = h0(x) exp(z'b)`, where the baseline `h0` has the given `shape` and no parametric
#' form. It takes every kind of data that [ifr_fit()] does. The coefficients are log hazard ratios,
#' and their standard errors come with the fit. [ifr_curves()] turns a model into distributions.
#'
#' @section Formulas:
#' The left side is as in [ifr_fit()]. For counts, name the threshold with `threshold`. The right
#' side is an ordinary model formula, with factors, interactions, splines and `offset()`. There is
#' no intercept, as the baseline holds it. A dot stands for the columns that have no other role.
#'
#' A column that the others determine gets the coefficient `NA`, as does one that only marks the
#' period of a split follow-up, which the baseline holds. A coefficient that may be infinite
#' gives a warning. `strata()`, `tt()` and penalised terms are refused. For a covariate
#' that changes over time, give one row a spell: `Surv(start, stop, status)`.
#'
#' @section Which method:
#' The errors of `"mle"` come from the curvature of the profile likelihood, and those of
#' `"penalised"` from its posterior. With few events the free baseline of `"mle"` inflates the
#' coefficients, so prefer `"penalised"` there: `vignette("groups-and-covariates")` has figures.
#' Below 200 events the two are compared. `print()` notes a difference of a quarter of a standard
#' error, and one of three quarters gives a warning.
#'
#' A wrong shape biases the coefficients too. There is a warning if a baseline of any shape moves
#' one by more than a standard error, or fits far better. [proportional_test()] checks the other
#' assumption.
#'
#' @section Sampling weights and clusters:
#' These are as in [ifr_fit()], and a cluster may also be a term, `cluster(id)`. The coefficients
#' get sandwich errors, as in `coxph()`. [anova()][anova.ifr_reg], `drop1()` and `summary()` then
#' give Wald tests, and [proportional_test()] a robust score test. `step()` is refused.
#'
#' @section Settings:
#' A `background` is part of the baseline, so the covariates act on it too. A known background and
#' a `plateau` would not be proportional, and are refused, as are the shapes `"nbu"` and `"nwu"`.
#' With counts, `dispersion = "estimate"` takes Pearson's statistic over its degrees of freedom, as
#' a quasi-binomial [stats::glm()] does, and tests are then t and F tests.
#'
#' @section Limits:
#' At most 100 coefficients, and 50 million rows times coefficients. Time is about linear in the
#' rows.
#'
#' @inheritParams ifr_fit
#' @param threshold Numeric vector: for counts, the threshold of each row. Evaluated in `data`.
#' @param shape String: that of the baseline. Any of [ifr_fit()] but `"nbu"` and `"nwu"`.
#' @param ... Other settings of [ifr_fit()], such as `support`, `dispersion` and `control`.
#' @param contrasts Named list or `NULL`: the contrasts of some factors, as in [stats::glm()].
#' @return An `ifr_reg`. It is plain data, and once saved it opens in every later version of the
#'   package. You may read its `coefficients`, which of them may be `infinite`, and its `shape`,
#'   `method`, `dispersion`, `solver`, `call` and `format_version`.
#' @seealso [summary.ifr_reg()], [predict.ifr_reg()], [anova.ifr_reg()], [ifr_reg-methods],
#'   [tidy.ifr_reg()], [ifr_reg-packages] and `vignette("groups-and-covariates")`.
#' @examplesIf rlang::is_installed(c("survival", "MASS"))
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung)
#' summary(model)
#'
#' # Snails, each batch exposed for some weeks and then counted
#' ifr_reg(cbind(Deaths, N - Deaths) ~ Species + Temp + Rel.Hum, MASS::snails, threshold = Exposure)
#' @export
ifr_reg <- function(formula, data, threshold, weights, subset,
                    na.action, entry, event = NULL, # nolint: object_name_linter.
                    shape = "ifr", method = "mle", ..., contrasts = NULL,
                    sampling_weights, cluster) {
  known <- c("data", column_roles, "subset", "na.action", "event", "contrasts")
  settings <- check_model_settings(check_settings(shape, method = method, ..., known = known))
  if (missing(formula)) formula <- NULL
  if (!inherits(formula, "formula")) abort_argument("formula", "a formula", formula)
  input <- read_call(read_regression, environment(), parent.frame(), contrasts)
  fit_input(input, settings, match.call())
}

#' The `settings` (list), if they have a meaning in a regression
#' @noRd
check_model_settings <- function(settings) {
  if (shape_table()[[settings$shape]]$on_lattice) {
    abort_ifrfit("argument", c(
      "The shape {.val {settings$shape}} is fitted on a lattice, which a regression does not take.",
      i = "Use {.val ifra} or {.val dfra}, the next narrower shapes, or {.val monotone}."
    ))
  }
  if (!isFALSE(settings$plateau_argument)) {
    abort_ifrfit("argument", c(
      "A regression takes no {.arg plateau}: under proportional hazards it would differ between
       subjects.",
      i = "Use {.code shape = \"any\"}, whose curves may level off, or {.fn ifr_fit} by group."
    ))
  }
  if (!is.na(settings$known_background)) {
    abort_ifrfit("argument", c(
      "A regression takes no known {.arg background}: the covariates act on it too.",
      i = "Estimate it with {.code background = TRUE}, or use {.fn ifr_fit} by group."
    ))
  }
  settings
}
