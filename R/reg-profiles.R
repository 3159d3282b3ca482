# The subjects whose curves a model gives.

#' Refuse the log relative hazards (double) of curves, unless there are some and all are known
#' @noRd
check_profiles <- function(predictor) {
  if (length(predictor) == 0 || anyNA(predictor)) {
    abort_ifrfit("data", c(
      if (length(predictor) == 0) "{.arg newdata} has no rows.",
      if (anyNA(predictor)) "{.arg newdata} has missing values in {name_rows(is.na(predictor))}.",
      i = "Each curve needs a row with a value for every covariate."
    ))
  }
  check_predictor(predictor)
}

#' Refuse log relative hazards (double) of new rows so extreme that their curves would overflow
#' @noRd
check_predictor <- function(predictor) {
  if (any(abs(predictor) > 100, na.rm = TRUE)) {
    abort_ifrfit("data", c(
      "The hazard in {name_rows(abs(predictor) > 100)} of {.arg newdata} is too far from the data's
       to compute.",
      i = "Check the units of the covariates."
    ))
  }
}

#' @inheritParams ifr_curves
#' @return List of the curves' `matrix` (see `model_matrix()`), their `names`, the `label` of those,
#'   and the `terms` that make them from data, if any do.
#' @noRd
new_profiles <- function(model, newdata) {
  matrix <- new_matrix(model, newdata)
  newdata <- as.data.frame(newdata, optional = TRUE)
  needed <- needed_columns(model_predvars(model), newdata, model$baseline$source)
  columns <- as.list(newdata)[needed]
  simple <- length(columns) > 0 && all(lengths(columns) == nrow(newdata))
  if (is.character(attr(newdata, "row.names")) || !simple) {
    return(list(matrix = matrix, names = rownames(newdata), label = "profile"))
  }
  term <- function(name, column) {
    symbol <- as.symbol(name)
    if (is.double(column) && !is.object(column)) call("signif", symbol, 6) else symbol
  }
  terms <- unname(Map(term, names(columns), columns))
  values <- lapply(evaluate_new(terms, newdata, NULL), as_categories)
  list(
    matrix = matrix, names = do.call(paste, c(lapply(values, as.character), sep = ", ")),
    label = toString(names(columns)), terms = terms
  )
}

#' The same as `new_profiles()`, for typical subjects of a model (ifr_reg)
#' @noRd
typical_profiles <- function(model) {
  frame <- model$covariates$frame
  weights <- row_trials(model$baseline)
  used <- which(weights > 0)
  chosen <- used[!duplicated(model$predictor[used])]
  if (length(frame) == 0) {
    profiles <- list(names = "all", label = "subjects")
  } else if (length(chosen) <= 6 && all(lengths(frame) == length(weights))) {
    chosen <- chosen[do.call(order, unname(lapply(frame, `[`, chosen)))]
    text <- function(column) if (is.factor(column)) column[chosen] else signif(column[chosen], 6)
    names <- do.call(paste, c(unname(lapply(frame, text)), sep = ", "))
    profiles <- list(names = names, label = toString(names(frame)))
  } else {
    used <- used[order(model$predictor[used])]
    chosen <- used[findInterval(c(0.1, 0.5, 0.9) * sum(weights), cumsum(weights[used])) + 1]
    profiles <- list(names = c("10th", "50th", "90th"), label = "percentile of risk")
  }
  matrix <- problem_of(model)
  c(profiles, list(matrix = lapply(matrix[c("z", "offset")], take_rows, chosen)))
}
