#' Regression on a baseline with a failure-rate shape
#'
#' The baseline `h0` has the given `shape` and no parametric form. The covariates multiply its
#' hazard, `h(x | z) = h0(x) exp(z'b)`, or stretch its time, `F(x | z) = F0(x exp(-z'b))`. It takes
#' every kind of data that [ifr_fit()] does. The coefficients' standard errors come with the fit,
#' and [ifr_curves()] turns a model into distributions.
#'
#' @section Which effect:
#' With `effect = "hazard"` the coefficients are log hazard ratios, as in `coxph()`. With `"time"`
#' they are log time ratios, with the sign of `survreg()`'s: a positive one lengthens life. That is
#' the model of an accelerated life test, and for counts that of a parallel assay, whose
#' coefficients are log ratios of equally effective doses. A model warns if coarse fits put the
#' other effect ahead by 6 in AIC, unless the times look rounded. On a Weibull baseline the two are
#' one model.
#'
#' `"time"` is fitted by the penalised method. It stretches from the lower end of the support, which
#' must be finite, and takes no upper end. An `offset()` is then a known log time ratio. A row with
#' delayed entry is taken to have had its covariates from the start, so covariates that change over
#' time give a warning.
#'
#' @section Formulas:
#' The left side is as in [ifr_fit()]. For counts, name the threshold with `threshold`. The right
#' side is an ordinary model formula, with factors, interactions, splines and `offset()`. There is
#' no intercept, as the baseline holds it. A dot stands for the columns that have no other role.
#'
#' A column that the others determine gets the coefficient `NA`, as does one that only marks the
#' period of a split follow-up, which the baseline holds. A coefficient that may be infinite
#' gives a warning. `tt()` and penalised terms are refused. For a covariate
#' that changes over time, give one row a spell: `Surv(start, stop, status)`, with the subject as
#' the `cluster` if you will ask for forecasts or average curves.
#'
#' @section Strata:
#' A term `strata(site)` gives each site its own baseline, of the same shape, while all share the
#' coefficients. Use it for a factor whose own effect is not constant. `z:strata(site)` lets an
#' effect differ too. There can be up to 50 strata. Unlike `coxph()`, the model estimates each
#' baseline, so many small strata inflate the coefficients: it warns unless the events number at
#' least twice the square of the strata.
#'
#' @section Which method:
#' The errors of `"mle"` come from the curvature of the profile likelihood, and those of
#' `"penalised"` from its posterior. With few events the free baseline of `"mle"` inflates the
#' coefficients, so prefer `"penalised"` there: `vignette("groups-and-covariates")` has figures.
#' With fewer than 50 events a coefficient the two are compared, and a model warns if they lie three
#' quarters of a standard error apart. By either method, five or more coefficients with fewer than
#' ten events each come out too large, which also gives a warning.
#'
#' A wrong shape biases the coefficients too. A model warns of one as a fit does (see
#' [shape_test()]), and says how they move without it. [proportional_test()] checks that each effect
#' is constant.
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
#' @param effect String: `"hazard"` or `"time"`, which implies `method = "penalised"`.
#' @return An `ifr_reg`. It is plain data, and once saved it opens in every later version of the
#'   package. You may read its `coefficients`, which of them may be `infinite`, and its `shape`,
#'   `method`, `dispersion`, `solver`, `call` and `format_version`.
#' @seealso [summary.ifr_reg()], [predict.ifr_reg()], [anova.ifr_reg()], [ifr_reg-methods],
#'   [tidy.ifr_reg()], [ifr_reg-packages] and `vignette("groups-and-covariates")`.
#' @examplesIf rlang::is_installed(c("survival", "MASS"))
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung)
#' summary(model)
#'
#' # Motors under heat, by Arrhenius' law
#' ifr_reg(survival::Surv(time, status) ~ I(1000 / (temp + 273.15)), survival::imotor,
#'   effect = "time", shape = "igfr"
#' )
#'
#' # Snails, each batch exposed for some weeks and then counted
#' ifr_reg(cbind(Deaths, N - Deaths) ~ Species + Temp + Rel.Hum, MASS::snails, threshold = Exposure)
#' @export
ifr_reg <- function(formula, data, threshold, weights, subset,
                    na.action, entry, event = NULL, # nolint: object_name_linter.
                    shape = "ifr", method = "mle", ..., contrasts = NULL,
                    sampling_weights, cluster, effect = "hazard") {
  known <- c("data", column_roles, "subset", "na.action", "event", "contrasts", "effect")
  time <- check_choice(effect, c("hazard", "time")) == "time"
  if (time && missing(method)) method <- "penalised"
  settings <- check_model_settings(check_settings(shape, method = method, ..., known = known))
  if (missing(formula)) formula <- NULL
  if (!inherits(formula, "formula")) abort_argument("formula", "a formula", formula)
  input <- read_call(read_regression, environment(), parent.frame(), contrasts)
  if (time) settings$effect <- "time"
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
      "A regression takes no {.arg plateau}: it has no covariates for the share who are spared.",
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
