# Every limit of a penalised fit is a quantile over draws from its posterior. A fit holds no draws,
# so that it stays plain data. They are made on first need, from a private stream, and kept here for
# the next question.

kept <- new.env(parent = emptyenv())
kept$draws <- list()

# The least recently used draws are dropped past this many numbers, which take 40 MB.
most_kept <- 5e6

# No level makes a fit draw more than this, unless `ifr_control()` asks for more.
most_draws <- 60000

#' Draws from the posterior of a penalised fit
#'
#' They take the place of a curve in `core_evaluate()`, `core_invert()`, `core_mean()` and
#' `core_best_choice()`, which then give an answer for each draw.
#'
#' @param fit A penalised `ifr_fit`.
#' @param tail Number: the chance beyond the limits that are wanted. A smaller one takes more draws.
#' @return List, which has the `plateau` and the `turning_point` of each draw.
#' @noRd
posterior_draws <- function(fit, tail = 0.025) {
  count <- draw_count(fit, tail)
  settings <- fit_settings(fit)
  model <- fit[["shared"]]$model
  model <- model[["whole"]] %||% model
  data <- if (!is.null(model)) {
    list(model$baseline$rows, model$predictor, model$state, model[["stratum"]])
  } else if (is_model_curve(fit)) {
    fit$posterior
  } else {
    fitted_data(fit)
  }
  key <- rlang::hash(list(data, settings, count, if (is.null(model) && is_sampled(fit)) fit$rows))
  draws <- remember(key, function() {
    inflation <- dispersion_factors(count, fit$dispersion_df)
    if (!is.null(model)) {
      model_draws(check_model(model), settings, inflation)
    } else if (is_model_curve(fit)) {
      c(core_draw_normal(data, settings, inflation), normal = TRUE)
    } else {
      core_draw(data, settings, inflation, if (is_sampled(fit)) scored_rows(fit))[[1]]
    }
  })
  draws$settings <- settings
  if (is_average(fit)) {
    draws <- remember(rlang::hash(list(key, fit$subjects)), function() average_draws(fit, draws))
  } else if (!is.null(model)) {
    draws <- subject_curve(model, fit$subjects, 1, draws)
  }
  c(draws, given = fit$curve[["given"]])
}

#' The draws (number) that put enough of them beyond a `tail` (number) of a fit (`ifr_fit`)
#' @noRd
draw_count <- function(fit, tail) {
  usual <- fit$control$draws
  min(max(usual, most_draws), usual * 2^max(0, ceiling(log2(0.02 / tail))))
}

#' Evenly spread factors (double) that give `count` draws the error of a dispersion on `df`
#' @noRd
dispersion_factors <- function(count, df) {
  if (df == Inf) rep(1, count) else sqrt(df / stats::qchisq(scattered(count), df))
}

#' Shares (double) of which any run is evenly spread over 0 to 1, by the golden ratio
#' @noRd
scattered <- function(count) (seq_len(count) * 0.6180339887) %% 1

#' The draws (list) of a model (`ifr_reg`): those of its first baseline, and of all its `strata`
#' @noRd
model_draws <- function(model, settings, inflation) {
  problem <- problem_of(model)
  from <- problem$from
  data <- c(problem$rows, list(
    z = subject_matrix(problem, !is.na(model$coefficients)), offset = problem$offset[from],
    stratum = problem[["stratum"]][from], others = lapply(model[["strata"]], `[[`, "others"),
    separated = if (any(model$infinite)) TRUE
  ))
  sampled <- if (is_sampled(model$baseline)) scored_rows(model)
  strata <- core_draw(data, settings, inflation, sampled)
  c(strata[[1]], if (length(strata) > 1) list(strata = strata))
}

#' The draws (list) that were made under this `name` (string), or else those of the function `make`
#' @noRd
remember <- function(name, make) {
  draws <- kept$draws[[name]] %||% make()
  all <- c(stats::setNames(list(draws), name), kept$draws[names(kept$draws) != name])
  sizes <- vapply(all, function(one) sum(rapply(one, length)), 0)
  kept$draws <- all[cumsum(sizes) <= max(most_kept, sizes[1])]
  draws
}
