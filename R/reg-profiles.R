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
      "The prediction in {name_rows(abs(predictor) > 100)} of {.arg newdata} is too far from the
       data's to compute.",
      i = "Check the units of the covariates."
    ))
  }
}

#' @inheritParams ifr_curves
#' @return List of the curves' `names`, the `label` of those, the `terms` that make them from data
#'   if any do, and a function that gives the `subjects` of one: see `standardise()`.
#' @noRd
curve_profiles <- function(model, newdata, average) {
  if (average) {
    return(average_profiles(model, newdata))
  }
  profiles <- if (is.null(newdata)) {
    typical_profiles(model)
  } else {
    c(list(matrix = new_matrix(model, newdata)), profile_names(model, newdata))
  }
  subjects <- standardise(model, profiles$matrix)
  check_profiles(subjects$predictor)
  profiles$outside <- profiles$matrix[["outside"]]
  c(profiles, subjects = function(i) take_subjects(subjects, i))
}

#' The `names`, `label` and `terms` (list) of the rows of `newdata` under a model (`ifr_reg`)
#' @noRd
profile_names <- function(model, newdata) {
  newdata <- as.data.frame(newdata, optional = TRUE)
  needed <- needed_columns(model_predvars(model), newdata, model$baseline$source)
  columns <- as.list(newdata)[intersect(needed, names(newdata))]
  simple <- length(columns) > 0 && all(lengths(columns) == nrow(newdata))
  if (is.character(attr(newdata, "row.names")) || !simple) {
    return(list(names = rownames(newdata), label = "profile"))
  }
  term <- function(name, column) {
    symbol <- as.symbol(name)
    if (is.double(column) && !is.object(column)) call("signif", symbol, 6) else symbol
  }
  terms <- unname(Map(term, names(columns), columns))
  values <- lapply(evaluate_new(terms, newdata, NULL), as_categories)
  list(
    names = do.call(paste, c(lapply(values, as.character), sep = ", ")),
    label = toString(names(columns)), terms = terms
  )
}

#' The model's own subjects, with the variables of each row of `newdata` set
#'
#' @inherit curve_profiles params return
#' @noRd
average_profiles <- function(model, newdata) {
  covariates <- model$covariates
  source <- model$baseline$source
  first <- own_spells(list(model$baseline), "first")[[1]]
  weights <- as.double(row_trials(model$baseline)) * first
  if (!is.null(newdata) && !is.list(newdata)) abort_argument("newdata", "a data frame", newdata)
  values <- with_formula_errors(as.data.frame(newdata, optional = TRUE), "newdata")
  terms <- model_predvars(model)
  needed <- lapply(terms, function(term) needed_columns(list(term), values, source))
  unknown <- setdiff(names(values), unlist(needed))
  if (length(unknown)) {
    abort_ifrfit("data", c(
      "{.arg newdata} sets {.field {unknown}}, which the model does not use.",
      i = "Give only the variables to set: some of {.field {unique(unlist(needed))}}."
    ))
  }
  if (!is.null(newdata)) check_profiles(ifelse(stats::complete.cases(values), 0, NA))
  set <- vapply(needed, function(names) any(names %in% names(values)), NA)
  subjects <- function(i) {
    size <- length(weights)
    data <- c(lapply(values, take_rows, rep(i, size)), covariates$data, covariates$frame)
    columns <- evaluate_new(terms[set], data[!duplicated(names(data))], source)
    frame <- covariates$frame
    frame[set] <- as_fitted(columns, list(frame = frame[set], units = covariates$units[set]), size)
    own <- standardise(model, frame_matrix(model, frame))
    check_profiles(own$predictor)
    own <- take_subjects(c(own, list(weights = weights)), which(weights > 0))
    pool_subjects(own, subject_pools[["estimate"]])[names(own)]
  }
  everyone <- list(names = "all", label = "subjects")
  profiles <- if (is.null(newdata)) everyone else profile_names(model, values)
  c(profiles, list(subjects = subjects, outside = check_inside(model, values)))
}

#' The `names`, `label` and `matrix` (list) of a few typical subjects of a model (`ifr_reg`)
#' @noRd
typical_profiles <- function(model) {
  frame <- model$covariates$frame
  weights <- row_trials(model$baseline)
  used <- which(weights > 0)
  stratum <- model[["stratum"]]
  chosen <- used[!duplicated(complex(real = model$predictor, imaginary = stratum %||% 0)[used])]
  at_shares <- function(rows, shares) {
    rows <- rows[order(model$predictor[rows])]
    rows[findInterval(shares * sum(weights[rows]), cumsum(weights[rows])) + 1]
  }
  if (length(frame) == 0) {
    profiles <- list(names = "all", label = "subjects")
  } else if (length(chosen) <= 6 && all(lengths(frame) == length(weights))) {
    chosen <- chosen[do.call(order, unname(lapply(frame, `[`, chosen)))]
    text <- function(column) if (is.factor(column)) column[chosen] else signif(column[chosen], 6)
    names <- do.call(paste, c(unname(lapply(frame, text)), sep = ", "))
    profiles <- list(names = names, label = toString(names(frame)))
  } else if (is.null(stratum)) {
    chosen <- at_shares(used, c(0.1, 0.5, 0.9))
    profiles <- list(names = c("10th", "50th", "90th"), label = "percentile of risk")
    if (stretches(model$baseline)) chosen <- rev(chosen)
  } else {
    chosen <- vapply(split(used, stratum[used]), at_shares, 0L, 0.5)
    profiles <- list(names = names(model$strata), label = "stratum, at median risk")
  }
  matrix <- problem_of(model)
  matrix <- matrix[names(matrix) %in% c("z", "offset", "stratum")]
  c(profiles, list(matrix = take_subjects(matrix, chosen)))
}
