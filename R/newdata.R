# A fit keeps its threshold's expression without its environment, and applies it to new data.

#' The single values that a threshold such as `I(age - start)` takes from outside the data
#'
#' A fit keeps these in place of the formula's environment.
#' @param expression Call or symbol.
#' @inheritParams model_frame
#' @return Named list.
#' @noRd
constants_in <- function(expression, data, env) {
  if (is.symbol(expression)) {
    return(list())
  }
  outside <- setdiff(all.vars(expression), names(data))
  values <- lapply(stats::setNames(nm = outside), get0, envir = env)
  Filter(function(value) is.atomic(value) && length(value) == 1, values)
}

#' The text of the user's own functions in a threshold, by which `predict()` can tell them again
#'
#' @inheritParams constants_in
#' @return Character vector.
#' @noRd
fingerprints <- function(expression, env) {
  if (is.symbol(expression)) {
    return(character())
  }
  found <- lapply(functions_in(expression), get0, envir = env, mode = "function")
  own <- Filter(function(f) typeof(f) == "closure" && !isNamespace(environment(f)), found)
  vapply(own, function(f) gsub("\\s", "", deparse1(f)), "")
}

#' @inheritParams predict.ifr_fit
#' @param fit An `ifr_fit`.
#' @param env Environment in which the formula's functions are looked up.
#' @return Double vector of thresholds on the scale of the fit.
#' @noRd
thresholds_in <- function(newdata, fit, env) {
  source <- fit$source
  if (is.null(newdata)) {
    return(unname(stats::napredict(source$omitted, fit$rows$x)))
  }
  label <- "newdata"
  if (is.list(newdata) && !inherits(newdata, "POSIXt")) {
    label <- source$threshold
    newdata <- evaluate_threshold(newdata, source, env)
  }
  if (inherits(newdata, "difftime")) {
    if (is.null(source$units)) {
      abort_ifrfit("data", c(
        "{.var {label}} is a time difference, but the fit's thresholds had no units.",
        i = "Give plain numbers in the unit of the data: {.code as.numeric(x, units = \"days\")}."
      ))
    }
    newdata <- as.numeric(newdata, units = source$units)
  }
  as_numbers(newdata, label)
}

#' @param newdata List or data frame.
#' @param source List from `new_source()`.
#' @inheritParams thresholds_in
#' @noRd
evaluate_threshold <- function(newdata, source, env) {
  constants <- source$constants
  absent <- setdiff(all.vars(source$expression), c(names(newdata), names(constants)))
  if (length(absent)) {
    if (source$threshold %in% names(newdata)) {
      return(newdata[[source$threshold]])
    }
    abort_ifrfit("data", c(
      "{.arg newdata} lacks the column{?s} {.field {absent}}.",
      i = "It has {first_few(names(newdata), TRUE)}. Rename, or give a vector of thresholds."
    ))
  }
  if (!identical(fingerprints(source$expression, env), source$functions)) {
    abort_ifrfit("data", c(
      "A function in {.code {source$threshold}} is missing here, or differs from the one fitted.",
      i = "A fit keeps no functions. Define it again, or give a vector of transformed thresholds."
    ))
  }
  with_formula_errors(eval(source$expression, c(as.list(newdata), constants), env), "newdata")
}
