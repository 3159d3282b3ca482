#' Tidy tables of a regression
#'
#' @param x An `ifr_reg`.
#' @param exponentiate Logical: give the estimates and limits as hazard, time or dose ratios?
#' @param conf.int Logical: add confidence limits?
#' @param newdata Data frame of new covariates, in place of `data`.
#' @param type.predict String: `"lp"` or `"risk"`; see [predict.ifr_reg()].
#' @inheritParams tidy.ifr_fit
#' @return A data frame.
#' * `tidy()`: one row a coefficient, with `term`, `estimate`, `std.error`, `statistic` and
#'   `p.value`; and `conf.low` and `conf.high` if asked for.
#' * `glance()`: one row, with `shape`, `method`, `nevent`, the `statistic` and `p.value` of a
#'   [test][anova.ifr_reg] of all coefficients, `df`, `logLik`, `AIC`, `BIC`, `dispersion`, `nobs`
#'   and `converged`.
#' * `augment()`: one row an observation, with `.fitted` and `.se.fit` as from [predict.ifr_reg()],
#'   and for the rows that were fitted `.resid`.
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung)
#' tidy(model, exponentiate = TRUE, conf.int = TRUE)
#' glance(model)
#' head(augment(model))
#' @export
tidy.ifr_reg <- function(x, exponentiate = FALSE, conf.int = FALSE, # nolint: object_name_linter.
                         conf.level = 0.95, ...) { # nolint: object_name_linter.
  check_no_typos(...)
  table <- coefficient_table(check_model(x), check_level(conf.level, "conf.level"))
  limits <- c("conf.low", "conf.high")
  if (check_flag(exponentiate)) table[c("estimate", limits)] <- exp(table[c("estimate", limits)])
  if (check_flag(conf.int)) table else table[!names(table) %in% limits]
}

#' @rdname tidy.ifr_reg
#' @export
glance.ifr_reg <- function(x, ...) {
  check_no_typos(...)
  model <- check_model(x)
  likelihood <- logLik(model)
  test <- overall_test(model)
  sampled <- replace(model, "baseline", list(as_sampled(model$baseline)))
  new_table(list(
    shape = model$shape, method = model$method, nevent = event_count(sampled),
    statistic = test$statistic, p.value = test$p.value, df = attr(likelihood, "df"),
    logLik = as.numeric(likelihood), AIC = stats::AIC(likelihood), BIC = stats::BIC(likelihood),
    dispersion = model$dispersion, nobs = nobs(model), converged = model$solver$converged
  ))
}

#' @rdname tidy.ifr_reg
#' @export
augment.ifr_reg <- function(x, data = NULL, newdata = NULL,
                            type.predict = "lp", # nolint: object_name_linter.
                            type.residuals = NULL, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  model <- check_model(x)
  type <- check_choice(type.predict, c("lp", "risk"))
  if (!is.null(newdata)) {
    if (!is.data.frame(newdata)) abort_argument("newdata", "a data frame", newdata)
    newdata[c(".fitted", ".se.fit")] <- lapply(predict(model, newdata, type, TRUE), unname)
    return(newdata)
  }
  position <- if (is.null(data)) TRUE else match_rows(data, model, parent.frame())
  data <- data %||% model_rows(model)
  model$baseline$source["omitted"] <- list(NULL)
  columns <- c(
    predict(model, NULL, type, TRUE),
    list(row_residuals(fitted_rows(model), type.residuals, "type.residuals"))
  )
  data[c(".fitted", ".se.fit", ".resid")] <- lapply(columns, function(all) unname(all[position]))
  data
}

#' The rows that a model (ifr_reg) holds, then its covariates, as a data frame
#' @noRd
model_rows <- function(model) {
  rows <- row_table(model$baseline)
  frame <- model$covariates$frame
  names(rows) <- utils::tail(make.unique(c(names(frame), names(rows))), length(rows))
  new_table(c(rows, frame), row_names(model$baseline))
}
