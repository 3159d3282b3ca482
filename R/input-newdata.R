# A fit applies its threshold's and groups' expressions to new data, within the scope that it keeps.

#' @param terms List of expressions.
#' @param newdata List or data frame.
#' @param source List from `new_source()`.
#' @param env Environment of the user's call. Only a fit of format 1 looks there.
#' @return List of their values.
#' @noRd
evaluate_new <- function(terms, newdata, source, env) {
  scope <- thaw_scope(source$scope, if (is_migrated(source)) env else baseenv())
  evaluate_terms(terms, open_data(terms, newdata, scope, "newdata"))
}

#' @inheritParams predict.ifr_fit
#' @param fit An `ifr_fit`.
#' @inheritParams evaluate_new
#' @return Double vector of thresholds on the scale of the fit.
#' @noRd
thresholds_in <- function(newdata, fit, env) {
  source <- fit$source
  if (is.null(newdata)) {
    return(unname(stats::napredict(source$omitted, own_copy(row_thresholds(fit)))))
  }
  if (!is.list(newdata) || inherits(newdata, "POSIXt")) {
    return(as_numbers_in(newdata, source$units, "newdata"))
  }
  as_numbers_in(evaluate_threshold(newdata, source, env), source$units, source$threshold)
}

#' @inheritParams evaluate_new
#' @noRd
evaluate_threshold <- function(newdata, source, env) {
  absent <- setdiff(variables_in(source$expression), c(names(newdata), names(source$scope$values)))
  if (length(absent)) {
    ready <- intersect(c(source$threshold, if (source$response == "times") "time"), names(newdata))
    if (length(ready)) {
      return(newdata[[ready[1]]])
    }
    abort_ifrfit("data", c(
      "{.arg newdata} lacks the column{?s} {.field {absent}}.",
      i = "It has {first_few(names(newdata), TRUE)}. Rename, or give a vector of thresholds."
    ))
  }
  if (is_migrated(source)) check_fingerprints(source, env)
  evaluate_new(list(source$expression), newdata, source, env)[[1]]
}

#' @inheritParams thresholds_in
#' @param fits An `ifr_fits`.
#' @return Factor: the group of each row, or `NULL` if `newdata` has no grouping column.
#' @noRd
groups_in <- function(newdata, fits, env) {
  terms <- attr(fits, "grouping")$terms
  source <- fits[[1]]$source
  needed <- setdiff(unlist(lapply(terms, variables_in)), names(source$scope$values))
  if (!is.list(newdata) || !any(needed %in% names(newdata))) {
    return(NULL)
  }
  newdata <- with_formula_errors(as.data.frame(newdata, optional = TRUE), "newdata")
  found <- cross_groups(lapply(evaluate_new(terms, newdata, source, env), plain_term, "newdata"))
  group <- factor(found, names(fits))
  unknown <- is.na(group) & !is.na(found)
  if (any(unknown)) {
    abort_ifrfit("data", c(
      "{.arg newdata} has a group with no fit, in {name_rows(unknown)}.",
      i = "The groups are {first_few(names(fits), TRUE)}."
    ))
  }
  group
}

#' Make sure that the functions which a fit of format 1 finds are the ones that it was made with
#'
#' @param source List from `new_source()`.
#' @param env Environment in which they are looked up.
#' @noRd
check_fingerprints <- function(source, env) {
  term <- source$expression
  found <- lapply(setdiff(all.names(term), all.vars(term)), get0, envir = env, mode = "function")
  own <- Filter(function(f) typeof(f) == "closure" && !isNamespace(environment(f)), found)
  texts <- vapply(own, function(f) gsub("\\s", "", deparse1(f)), "")
  if (!identical(texts, source$fingerprints)) {
    abort_ifrfit("data", c(
      "A function in {.code {source$threshold}} is missing here, or differs from the one fitted.",
      i = "A fit from version 0.1 keeps no functions. Define it again, or give a vector of
           transformed thresholds."
    ))
  }
}
