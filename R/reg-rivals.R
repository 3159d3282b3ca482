# Two things can bias the coefficients unseen: few events under a free baseline, and a wrong shape.
# Where either may, a model keeps the coefficients of a rival fit, on the scale of its `state`.

#' @param model An `ifr_reg`.
#' @param problem List from `new_problem()`.
#' @param result List from `regress()`.
#' @param free The rival of any shape, which is fitted only if it is needed.
#' @return List: the model's `rivals` and `poor_fit`.
#' @noRd
check_baseline <- function(model, problem, result,
                           free = penalised_rival(model, problem, "monotone")) {
  list(
    rival_coefficients(model, problem, result$freed, free),
    is_poor_baseline(model, problem, result$misfit, free)
  )
}

#' @inheritParams check_baseline
#' @param freed Double vector: the core's rough coefficients under a baseline of any shape.
#' @return List of the penalised coefficients under the `same` shape and under `any`, or `NULL`s.
#' @noRd
rival_coefficients <- function(model, problem, freed, free) {
  own <- model$state$coefficients
  sound <- length(own) > 0 && model$solver$converged && !any(model$infinite)
  few <- model$shape != "cfr" && event_count(model) < 200
  suspect <- !isTRUE(all(abs(freed - own) <= 0.5 * state_errors(model)))
  list(
    same = if (sound && few) penalised_rival(model, problem, model$shape)$state$coefficients,
    any = if (sound && suspect) free$state$coefficients
  )
}

#' @inheritParams rival_coefficients
#' @param shape String. One with no penalised fit gives way to any hazard.
#' @return List from `regress()`, which is the model's own if it is that fit already.
#' @noRd
penalised_rival <- function(model, problem, shape) {
  changes <- list(
    method = "penalised", shape = if (shape_table()[[shape]]$penalised) shape else "monotone",
    interpolation = "smooth", tail = "continue"
  )
  settings <- unclass(model$baseline)
  if (identical(settings[names(changes)], changes)) {
    return(c(settings[c("log_kernel", "df")], model["state"]))
  }
  settings[names(changes)] <- changes
  regress(problem, settings, !is.na(model$coefficients), full = FALSE)
}

#' Do the data grossly contradict the shape of the baseline?
#'
#' The core's cheap screen takes the coefficients as known. Unless they nearly are, and its verdict
#' is plain, two smooth fits decide.
#' @inheritParams rival_coefficients
#' @param misfit Named double vector from that screen, or `NA`s if there was none.
#' @return Logical.
#' @noRd
is_poor_baseline <- function(model, problem, misfit, free) {
  fit <- model$baseline
  if (fit$shape == "monotone" || !model$solver$converged || any(model$infinite)) {
    return(FALSE)
  }
  p <- rough_p_value(misfit, fit)
  plain <- isTRUE(p < 1e-10) && event_count(model) > 500 * length(model$coefficients)
  if (!plain && !isTRUE(p >= 0.2)) {
    own <- penalised_rival(model, problem, fit$shape)
    # Many coefficients on few events steepen a free baseline, which gains about this by chance.
    df <- max(2, free$df - own$df) + 3 * length(model$coefficients)^2 / event_count(model)
    p <- rough_p_value(c(statistic = 2 * (free$log_kernel - own$log_kernel), df = df), fit)
  }
  p < 0.001
}

#' @inheritParams rival_coefficients
#' @return Double vector: the standard errors on the scale of the model's `state`.
#' @noRd
state_errors <- function(model) {
  sqrt(diag(matrix(model$state$covariance, length(model$state$coefficients))))
}

#' @inheritParams rival_coefficients
#' @param rival Double vector of coefficients, or `NULL`.
#' @param least Number of standard errors.
#' @param from Double vector: the coefficients that the rival is measured from.
#' @return String that names the coefficients which differ by more, or `NULL`.
#' @noRd
describe_moves <- function(model, rival, least, from = model$state$coefficients) {
  # With very many rows, a standard error is less than any change that matters.
  moved <- which(abs((rival %||% NA) - from) > pmax(least * state_errors(model), 0.03))
  if (length(moved)) {
    own <- model$coefficients[!is.na(model$coefficients)][moved]
    other <- (rival / model$state$scale)[moved]
    first_few(paste(names(own), "from", format_number(own, 3), "to", format_number(other, 3)))
  }
}

#' @inheritParams describe_moves
#' @return List from `doubt()`.
#' @noRd
few_events_doubt <- function(model, least = 0.75) {
  moves <- describe_moves(model, model$rivals$same, least)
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

#' @inherit few_events_doubt params return
#' @noRd
wrong_shape_doubt <- function(model) {
  rivals <- model$rivals
  moves <- describe_moves(model, rivals$any, 1, rivals$same %||% model$state$coefficients)
  if (!is.null(moves)) {
    doubt(
      "shape",
      sprintf(
        "The coefficients depend on the shape \"%s\": a baseline of any shape moves %s.",
        model$shape, moves
      ),
      "That is over a standard error. Unless you are sure of the shape, use \"monotone\"."
    )
  } else if (isTRUE(model[["poor_fit"]])) {
    doubt(
      "shape", sprintf("Poor fit: the data contradict a baseline of shape \"%s\".", model$shape),
      "Its curves are biased, and its coefficients may be. Try \"monotone\"."
    )
  }
}
