#' What a user should be warned of, both when fitting and when reading a model
#'
#' @param model An `ifr_reg`.
#' @return List from `diagnostic()`.
#' @noRd
diagnose_model <- function(model) {
  diagnose <- function(model) view_of(model$baseline)$diagnose_model(fitted_rows(model))
  # Risk sets are those of a stratum, while counts scatter about the whole model.
  own <- if (is_censored(model$baseline)) diagnose_strata(model, diagnose) else diagnose(model)
  c(
    if (any(model$infinite)) {
      diagnostic(
        "infinite",
        sprintf(
          "The coefficient of %s may be infinite: the likelihood keeps rising with its size.",
          first_few(names(which(model$infinite)))
        ),
        paste(
          "Its estimate, error and Wald test mean nothing; drop1() still tests it. Look for a",
          "level with no events, or a covariate that separates them."
        )
      )
    },
    convergence_diagnostic(
      model$solver, "The coefficients may not be the most likely.",
      if (stretches(model$baseline)) {
        "Tied times can stall a stretch: give them as intervals. Or else raise `max_iterations`."
      }
    ),
    # No shape and no method can mend shares that fall.
    if (!identical(own, falling_share_diagnostic())) {
      shape <- diagnose_strata(model, baseline_diagnostic)
      c(inflation_diagnostic(model), shape, effect_diagnostic(model))
    },
    own, few_clusters_diagnostic(model$baseline, length(model$state$coefficients))
  )
}

#' The subjects (number) of a model (ifr_reg) who had the event
#' @noRd
event_count <- function(model) {
  fit <- model$baseline
  rows <- kind_of(fit)$as_censored(fit$rows)$rows
  sum((rows$right < fit$support[2]) * (rows$weights %||% 1))
}

#' Pearson's dispersion about a model (ifr_reg), and its degrees of freedom (list)
#' @noRd
model_dispersion <- function(model) {
  scatter <- view_of(model$baseline)$scatter(fitted_rows(model))
  if (is.null(scatter)) {
    abort_ifrfit("data", c(
      "The {.arg dispersion} cannot be estimated from these rows.",
      i = "That needs more rows of counts than the model has parameters, of several subjects each.
           Give one row a tank, litter or batch, or give a number."
    ))
  }
  list(max(1, scatter$pearson / scatter$df), scatter$df)
}
