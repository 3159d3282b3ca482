# What older fits and models kept of their formulas, brought up to date.

#' The `source` (list) of a fit of format `version` (integer), in the current format
#' @noRd
migrate_source <- function(source, version) {
  if (version == 1 && is.list(source)) {
    values <- lapply(source$constants, function(value) list(value = value))
    source$scope <- list(values = values, functions = list())
    source$fingerprints <- as.character(source$functions)
    source <- source[!names(source) %in% c("constants", "functions")]
  }
  if (version <= 2 && is.list(source) && is.call(source[["formula"]])) {
    # These took `stats::offset()` for an offset.
    source$formula <- replace_term(source$formula, quote(stats::offset), quote(offset))
    source$row_dependent <- ranking_terms(source$formula[[3]])
  }
  source
}

#' The calls (character) in an expression that are seen to depend on other rows without the data
#' @noRd
ranking_terms <- function(term) {
  ranking <- c("rank", "order", "cumsum", "cummax", "cummin", "ave", "ecdf", "seq_along")
  if (any(functions_in(term) %in% ranking)) {
    c(deparse1(term), unlist(lapply(arguments_of(term), ranking_terms)))
  }
}

#' The `covariates` (list) of a model of format 1, in the current format
#' @noRd
migrate_covariates <- function(covariates) {
  terms <- covariates$terms
  attr(terms, "predvars") <- as.call(c(quote(list), unname(covariates$variables)))
  frame <- new_table(covariates$frame, seq_len(attr(covariates$frame, "size")))
  list(terms = terms, frame = frame, units = covariates$units, data = list())
}

#' Whether a source (list) is of format 1, which kept its threshold's constants but no functions
#' @noRd
is_format_1 <- function(source) !is.null(source[["fingerprints"]])

#' Make sure that the functions which such a source finds in `env` are those that it was made with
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
