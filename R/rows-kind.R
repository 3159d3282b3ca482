# A fit's rows are of one of two kinds.
# * Counts: `x`, `y` and `n`. Current-status data takes this form however it was coded. To spare
#   memory the counts may be integers, and one `n` may serve all rows.
# * Censored: `left`, `right` and `entry` (or `NULL`). The event lies in `(left, right]`, or is
#   exact if the two are equal, and an open side is infinite.
# Both have `weights` and `names`, either of which may be `NULL`; and see `sampling.R`.

#' Whether the rows of a fit (ifr_fit) or an `input` are censored times, and not counts
#' @noRd
is_censored <- function(fit) !is.null(fit$rows[["left"]])

#' What differs between the kinds of rows
#'
#' @inheritParams is_censored
#' @return List of the `residual_types`, the default first; whether censored rows may be `folded`
#'   into this kind; the `columns` that its rows and its knots must have; and of functions:
#' * `span(rows)`: the least and the greatest finite value.
#' * `settle(input, support, fold)`: the input as that support makes it read.
#' * `prepare(input, settings)`: a checked task for the core; see `prepare_task()`.
#' * `knots(data, x)`: a fit's, from the data of that task and the core's points.
#' * `pooled(fit)`: its rows, with those that are alike joined if that comes free.
#' * `as_censored(rows)`: the same subjects as censored `rows`, and the row that each comes `from`.
#' * `thresholds(rows)` and `trials(rows)`: for each row, where it was last seen and its subjects.
#' * `residuals(fit, type)`, `deviance(fit)`, and the likelihood's `log_constant(rows)`.
#' @noRd
kind_of <- function(fit) if (is_censored(fit)) censored_kind else counts_kind

#' The subjects (numeric) of each row of a fit (ifr_fit)
#' @noRd
row_trials <- function(fit) kind_of(fit)$trials(fit$rows)

#' The threshold, or the last finite end (double), of each row of a fit (ifr_fit)
#' @noRd
row_thresholds <- function(fit) kind_of(fit)$thresholds(fit$rows)

#' Each row's own distribution. Only these two know how a linear predictor acts on a baseline.
#'
#' @param fit An `ifr_fit`. In a regression its rows have an `offset`, their linear predictor.
#' @param x,cumhaz Double vectors: a value for each row, or several such sets in turn.
#' @param type String: a type of prediction.
#' @param predictor Double vector: the linear predictors, if not those of the fit's rows.
#' @return Double vector: the values at `x`, or the first thresholds that reach `cumhaz`.
#' @noRd
evaluate_rows <- function(fit, x, type, predictor = fit$rows[["offset"]] %||% 0) {
  if (stretches(fit)) {
    values <- on_baselines(fit, core_evaluate, stretch_times(x, fit, -predictor), type)
    return(if (is_rate(type)) values * exp(-predictor) else values)
  }
  scaled <- function(type) on_baselines(fit, core_evaluate, x, type) * exp(predictor)
  switch(type,
    cdf = -expm1(-scaled("cumhaz")),
    survival = exp(-scaled("cumhaz")),
    density = ifelse(scaled("cumhaz") == Inf, 0, scaled("hazard") * exp(-scaled("cumhaz"))),
    scaled(type)
  )
}

#' @rdname evaluate_rows
#' @noRd
invert_rows <- function(fit, cumhaz, predictor = fit$rows[["offset"]] %||% 0) {
  if (stretches(fit)) {
    return(stretch_times(on_baselines(fit, core_invert, cumhaz), fit, predictor))
  }
  on_baselines(fit, core_invert, cumhaz / exp(predictor))
}

#' `answer(curve, values, ...)` (double), with each row of a fit (ifr_fit) on its stratum's curve
#' @noRd
on_baselines <- function(fit, answer, values, ...) {
  stratum <- fit$rows[["stratum"]]
  if (is.null(stratum)) {
    return(answer(fit$curve, values, ...))
  }
  values <- rep_len(values, length(stratum))
  for (s in unique(stratum)) {
    values[stratum == s] <- answer(fit$curves[[s]], values[stratum == s], ...)
  }
  values
}

#' The name (integer or character) of each row of a fit (ifr_fit)
#' @noRd
row_names <- function(fit) fit$rows$names %||% seq_along(fit$rows[[1]])

#' A copy of the rows of a fit (ifr_fit), as a data frame
#' @noRd
row_table <- function(fit) {
  rows <- Filter(length, fit$rows[names(fit$rows) != "names"])
  table <- new_table(lapply(rows, function(column) rep_len(own_copy(column), length(rows[[1]]))))
  names(table) <- make.unique(replace(names(rows), names(rows) == "x", fit$source$threshold))
  table
}

#' The fitted value (double) of each row of a fit (ifr_fit)
#' @noRd
row_fitted <- function(fit) {
  positive_chance(fit, evaluate_rows(fit, row_thresholds(fit), "cdf"))
}

#' The residuals (double) of a fit (ifr_fit), of the `type` that the argument `arg` (string) gave
#' @noRd
row_residuals <- function(fit, type, arg = "type") {
  check_own_rows(fit)
  kind <- kind_of(fit)
  if (rlang::is_string(type) && tolower(type) %in% c("cox-snell", "cox_snell")) type <- "coxsnell"
  kind$residuals(fit, check_choice(type %||% kind$residual_types[1], kind$residual_types, arg))
}

#' Refuse a fit (ifr_fit) of censored rows, with a `message` (character) that gives the way out
#' @noRd
refuse_censored <- function(fit, message) if (is_censored(fit)) abort_ifrfit("argument", message)
