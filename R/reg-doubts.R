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
          "Its estimate, error and Wald test mean nothing; drop1() still tests it. Look for a level",
          "with no events, or a covariate that separates them."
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
    few_events_doubt(model),
    scatter_doubt(model)
  )
}

#' @inheritParams model_doubts
#' @return Number of subjects who had the event.
#' @noRd
event_count <- function(model) {
  fit <- model$baseline
  rows <- kind_of(fit)$as_censored(fit$rows)$rows
  sum((rows$right < fit$support[2]) * (rows$weights %||% 1))
}

#' The coefficients that the same rows give under other settings
#'
#' @inheritParams model_doubts
#' @param problem List from `new_problem()`.
#' @param ... Settings, as a fit holds them.
#' @return Double vector, on the scale of the model's `state`.
#' @noRd
coefficients_under <- function(model, problem, ...) {
  changes <- list(interpolation = "linear", tail = "continue", ...)
  settings <- replace(unclass(model$baseline), names(changes), changes)
  regress(problem, settings, !is.na(model$coefficients), errors = FALSE)$state$coefficients
}

#' @inheritParams coefficients_under
#' @return Double vector: the penalised coefficients, if the model's own may be inflated by few
#'   events. Otherwise `NULL`.
#' @noRd
smooth_coefficients <- function(model, problem) {
  shape <- model$shape
  free <- model$method == "mle" && shape != "cfr" && length(model$state$coefficients) > 0
  if (free && model$solver$converged && !any(model$infinite) && event_count(model) < 200) {
    if (!shape_table()[[shape]]$penalised) shape <- "monotone"
    coefficients_under(model, problem, method = "penalised", shape = shape)
  }
}

#' @inheritParams model_doubts
#' @param others Double vector from `coefficients_under()`, or `NULL`.
#' @param least Number of standard errors.
#' @return String that names the coefficients which differ by more, or `NULL`.
#' @noRd
describe_moves <- function(model, others, least) {
  state <- model$state
  kept <- !is.na(model$coefficients)
  errors <- sqrt(diag(matrix(state$covariance, sum(kept))))
  moved <- which(abs((others %||% NA) - state$coefficients) > least * errors & !model$infinite[kept])
  if (length(moved)) {
    own <- model$coefficients[kept][moved]
    other <- (others / state$scale)[moved]
    first_few(paste(names(own), "from", format_number(own, 3), "to", format_number(other, 3)))
  }
}

#' @inherit model_doubts params return
#' @inheritParams describe_moves
#' @noRd
few_events_doubt <- function(model, least = 0.75) {
  moves <- describe_moves(model, model$smooth, least)
  if (!is.null(moves)) {
    doubt(
      "result",
      sprintf(
        "With %s the free baseline can inflate the coefficients: a smooth one moves %s.",
        count_of(event_count(model), "event"), moves
      ),
      "Prefer `method = \"penalised\"`."
    )
  }
}

#' @inheritParams model_doubts
#' @return String, if the coefficients depend on the shape; or `NULL`.
#' @noRd
shape_note <- function(model) {
  if (model$shape == "monotone" || length(model$state$coefficients) == 0) {
    return(NULL)
  }
  free <- coefficients_under(model, problem_of(model), method = "penalised", shape = "monotone")
  moves <- describe_moves(model, free, 1)
  if (!is.null(moves) && is.null(few_events_doubt(model))) {
    paste0(
      "The coefficients depend on the shape \"", model$shape, "\": a smooth baseline of any shape ",
      "moves ", moves, ", which is over a standard error. Unless you are sure of the shape, use ",
      "\"monotone\"."
    )
  }
}

#' How far rows of several subjects scatter about a model
#'
#' @inheritParams model_doubts
#' @return List of the `pearson` and `deviance` statistics and their `df`, or `NULL` if there are too
#'   few such rows. Rows that all hold one outcome each are single subjects, tallied.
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
