#' What a user should be warned of, both when fitting and when reading a model
#'
#' @param model An `ifr_reg`.
#' @return List from `doubt()`.
#' @noRd
model_doubts <- function(model) {
  solver <- model$solver
  c(
    if (any(model$infinite)) {
      doubt(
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
    if (!solver$converged) {
      doubt(
        "convergence",
        sprintf("The solver did not converge in %s.", count_of(solver$iterations, "iteration")),
        "The coefficients may not be the most likely. Raise `max_iterations`."
      )
    },
    if (is_censored(model$baseline)) rounding_doubt(model$baseline),
    if (share_falls(model)) {
      falling_share_doubt()
    } else {
      c(few_events_doubt(model), wrong_shape_doubt(model), scatter_doubt(model))
    }
  )
}

#' Does the share of events fall with the threshold, by more than the covariates explain?
#'
#' @inheritParams model_doubts
#' @return Logical.
#' @noRd
share_falls <- function(model) {
  fit <- fitted_rows(model)
  if (is_censored(fit)) {
    return(FALSE)
  }
  trials <- row_trials(fit)
  share <- fit$rows$y / pmax(fit$rows$n, 1)
  average <- function(values) sum(trials * values) / sum(trials)
  score <- findInterval(fit$rows$x, fit$knots$x)
  score <- score - average(score)
  # A test of trend in what is left over, at the one-sided 1% point.
  falls_against <- function(chance) {
    variance <- fit$dispersion * sum(trials * chance * (1 - chance) * score^2)
    isTRUE(sum(trials * (share - chance) * score) < -2.326 * sqrt(variance))
  }
  falls_against(average(share)) && falls_against(row_fitted(fit))
}

#' @inheritParams model_doubts
#' @return Number of subjects who had the event.
#' @noRd
event_count <- function(model) {
  fit <- model$baseline
  rows <- kind_of(fit)$as_censored(fit$rows)$rows
  sum((rows$right < fit$support[2]) * (rows$weights %||% 1))
}

#' How far rows of several subjects scatter about a model
#'
#' @inheritParams model_doubts
#' @return List of the `pearson` and `deviance` statistics and their `df`, or `NULL` if there are
#'   too few such rows. Rows that all hold one outcome each are single subjects, tallied.
#' @noRd
model_scatter <- function(model) {
  fit <- fitted_rows(model)
  rows <- fit$rows
  if (is_censored(fit) || all(rows$y == 0 | rows$y == rows$n)) {
    return(NULL)
  }
  copies <- (rows$weights %||% 1) * (rows$n > 1)
  df <- sum(copies) * (1 - fit$df / sum((rows$weights %||% 1) * (rows$n > 0)))
  total <- function(type) sum(row_residuals(fit, type)[copies > 0]^2)
  if (df >= 1) list(pearson = total("pearson"), deviance = total("deviance"), df = df)
}

#' @inheritParams model_doubts
#' @return List of the dispersion and its degrees of freedom.
#' @noRd
model_dispersion <- function(model) {
  scatter <- model_scatter(model)
  if (is.null(scatter)) {
    abort_ifrfit("data", c(
      "The {.arg dispersion} cannot be estimated from these rows.",
      i = "That needs more rows of counts than the model has parameters, of several subjects each.
           Give one row a tank, litter or batch, or give a number."
    ))
  }
  list(max(1, scatter$pearson / scatter$df), scatter$df)
}

#' @inherit model_doubts params return
#' @noRd
scatter_doubt <- function(model) {
  scatter <- if (model$baseline$dispersion_df == Inf) model_scatter(model)
  if (is.null(scatter)) {
    return(NULL)
  }
  # Small counts inflate one statistic or the other, but not both.
  statistic <- min(scatter$pearson, scatter$deviance) / model$dispersion
  if (statistic > max(1.5 * scatter$df, stats::qchisq(0.999, scatter$df))) {
    doubt(
      "data",
      sprintf(
        "The counts vary about the model %s times as much as chance allows.",
        format_number(statistic / scatter$df, 2)
      ),
      "Its errors are too small. Add terms, widen the shape, or use `dispersion = \"estimate\"`."
    )
  }
}
