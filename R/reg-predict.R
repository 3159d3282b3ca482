#' Predict from a regression
#'
#' Relative hazards, or each subject's distribution at some `times`. For limits, means, plots and
#' decisions, get the curves of a few subjects from [ifr_curves()].
#'
#' @param object An `ifr_reg`.
#' @param newdata Data frame of covariates, or `NULL` for the rows that were fitted.
#' @param type String: `"lp"` (the log relative hazard, or with `effect = "time"` the log time
#'   ratio) or `"risk"` (the relative hazard); with
#'   `times`, `"survival"`, `"cdf"`, `"cumhaz"`, `"hazard"` or `"density"`; with `p`, `"quantile"`.
#' @param se.fit Logical: give the standard errors of `"lp"` or `"risk"` too?
#' @param reference String: whose relative hazard is 1. `"sample"` is a subject at the mean of every
#'   column of the model matrix and of the offset, and `"zero"` one at 0.
#' @param times Numeric vector of times or thresholds.
#' @param p Numeric vector of probabilities.
#' @param ... Must be empty.
#' @return For `"lp"` and `"risk"` a vector, one value a row; with `se.fit`, a list of `fit` and
#'   `se.fit`. Otherwise a matrix, with a row a subject and a column for each of `times` or `p`. A
#'   missing covariate gives `NA`.
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung)
#' patients <- data.frame(age = 60, sex = 1:2, row.names = c("man", "woman"))
#' predict(model, patients, type = "risk")
#' predict(model, patients, type = "survival", times = c(180, 365))
#' predict(model, patients, type = "quantile", p = 0.5)
#' @export
predict.ifr_reg <- function(object, newdata = NULL, type = "lp",
                            se.fit = FALSE, # nolint: object_name_linter.
                            reference = "sample", times = NULL, p = NULL, ...) {
  check_no_dots(...)
  model <- check_model(object)
  type <- check_choice(type, c("lp", "risk", names(type_labels), "response", "quantile"))
  relative <- type %in% c("lp", "risk")
  if (type == "risk" && stretches(model$baseline)) {
    abort_ifrfit("argument", c(
      "Covariates that stretch time have no single relative hazard.",
      i = "The exponential of {.code type = \"lp\"} is the time ratio. See also {.val hazard}."
    ))
  }
  check_prediction_points(type, list(times = times, p = p), check_flag(se.fit))
  if (check_choice(reference, c("sample", "zero")) == "zero" && relative) {
    model$state$centre[] <- 0
    model$state$offset_centre <- 0
  }
  own <- is.null(newdata)
  rows <- standardise(model, if (own) problem_of(model) else new_matrix(model, newdata))
  named <- function(values) {
    if (own) by_row(values, model$baseline) else with_row_names(values, rownames(newdata))
  }
  if (!relative) {
    return(named(stratum_answers(model, rows, type, times %||% p)))
  }
  fit <- if (type == "risk") exp(rows$predictor) else rows$predictor
  if (!se.fit) {
    return(named(fit))
  }
  error <- sqrt(rowSums(rows$z %*% matrix(model$state$covariance, ncol(rows$z)) * rows$z))
  list(fit = named(fit), se.fit = named(if (type == "risk") fit * error else error))
}

#' Refuse `points` (list of `times` and `p`) and `errors` (logical) that do not suit a `type`
#' @noRd
check_prediction_points <- function(type, points, errors) {
  needed <- c("times"[!type %in% c("lp", "risk", "quantile")], "p"[type == "quantile"])
  if (!identical(names(Filter(Negate(is.null), points)), needed)) {
    abort_ifrfit("argument", c(
      if (length(needed)) "The type {.val {type}} needs {.arg {needed}}, and that alone.",
      if (!length(needed)) "The type {.val {type}} takes neither {.arg times} nor {.arg p}.",
      i = "Write, for instance, {.code type = \"survival\", times = 365} or
           {.code type = \"quantile\", p = 0.5}."
    ))
  }
  if (errors && length(needed)) {
    abort_ifrfit("argument", c(
      "The type {.val {type}} has no standard errors, as its errors are not normal.",
      i = "Get limits from the curves of {.code ifr_curves(model, newdata)}."
    ))
  }
}

#' The `subject_answers()` of `subjects` from `standardise()`, each in its stratum of a `model`
#' @noRd
stratum_answers <- function(model, subjects, type, at) {
  check_predictor(subjects$predictor)
  stratum <- subjects[["stratum"]]
  known <- if (is.null(stratum)) subjects$predictor else subjects$predictor * NA
  answers <- subject_answers(model$baseline, known, type, at)
  for (s in stats::na.omit(unique(stratum))) {
    own <- which(stratum == s)
    fit <- stratum_model(model, s)$baseline
    answers[own, ] <- subject_answers(fit, subjects$predictor[own], type, at)
  }
  answers
}

#' One answer for many subjects
#'
#' @param fit The baseline of a model.
#' @param predictor Double vector: each subject's linear predictor.
#' @param type String: a type of `predict.ifr_fit()`, or `"quantile"`.
#' @param at The user's times, or probabilities.
#' @return Double matrix, with a row a subject and a column for each of `at`.
#' @noRd
subject_answers <- function(fit, predictor, type, at) {
  inverse <- type == "quantile"
  at <- if (inverse) check_probabilities(at, "p") else as_numbers_in(at, fit$source$units, "times")
  size <- length(predictor)
  if (as.double(size) * length(at) > 1e8) {
    abort_ifrfit("limit", c(
      "{count_of(size, 'row')} times {length(at)} columns pass the limit of 100 million.",
      i = "Ask for fewer at a time."
    ))
  }
  each <- rep(at, each = size)
  under <- function(curve) replace(fit, "curve", list(curve))
  if (inverse) {
    values <- invert_rows(fit, cumhaz_of(each), predictor)
    short <- ifelse(each < 1, cumhaz_of(each), NA)
    warn_if_thin(fit, "quantile", function(curve) invert_rows(under(curve), short, predictor))
  } else {
    warn_if_stepped(fit, type)
    values <- evaluate_rows(fit, each, check_type(type), predictor)
    cdf <- function(curve) evaluate_rows(under(curve), each, "cdf", predictor)
    warn_if_thin(fit, "prediction", cdf, scale = 1)
  }
  labels <- if (inverse) format_percent(at, 7) else at
  matrix(values, size, length(at), dimnames = list(NULL, labels))
}
