# Strata: a baseline for each, and shared coefficients. The variables of `strata()` are factors of
# the model's frame that get no columns of their own. A stratified model has
# * `covariates$strata`: character vector, the names of the strata;
# * `stratum`: integer vector, that of each row;
# * `strata`: list, the core's result for each.
# Its `baseline` has all the rows, the whole likelihood, and the curve of the first stratum.

#' Which variables (logical) of some `terms` are `strata()`
#' @noRd
is_strata <- function(terms) {
  vapply(arguments_of(attr(terms, "variables")), function_name, "") == "strata"
}

#' Which of the terms (logical) in some `terms` hold nothing else
#' @noRd
only_strata <- function(terms) {
  if (length(labels(terms)) == 0) {
    return(logical())
  }
  colSums(attr(terms, "factors")[!is_strata(terms), , drop = FALSE]) == 0
}

#' A call of `strata()` as one that needs no package, and names each level whatever the other rows
#' @noRd
as_crossing <- function(call) {
  given <- arguments_of(call)
  variables <- unname(given[!rlang::names2(given) %in% c("na.group", "shortlabel", "sep")])
  if (isTRUE(given[["na.group"]])) variables <- lapply(variables, function(one) call("addNA", one))
  as.call(c(quote(base::interaction), variables, drop = TRUE, sep = ", ", lex.order = TRUE))
}

#' The stratum (factor) of each row of a `frame` (list) under some `terms`, or `NULL` if it has none
#' @noRd
cross_strata <- function(terms, frame) {
  columns <- unclass(frame)[is_strata(terms)]
  if (length(columns)) cross_groups(columns)
}

#' The same as numbers (integer) among the strata of some `covariates`, which must know them
#' @noRd
stratum_numbers <- function(covariates, frame) {
  if (is.null(covariates[["strata"]])) {
    return(NULL)
  }
  found <- cross_strata(covariates$terms, frame)
  numbers <- match(levels(found), covariates$strata)[found]
  unknown <- is.na(numbers) & !is.na(found)
  if (any(unknown)) {
    abort_ifrfit("data", c(
      "{.arg newdata} has a stratum that the model has not seen, in {name_rows(unknown)}.",
      i = "Its strata are {first_few(covariates$strata, TRUE)}."
    ))
  }
  numbers
}

#' Refuse strata that cannot each have a baseline
#'
#' @param input An `input`, with its covariates.
#' @param problem List from `new_problem()`.
#' @param settings List from `with_support()`.
#' @noRd
check_strata <- function(input, problem, settings) {
  names <- input$covariates[["strata"]]
  if (length(names) > 50) {
    abort_ifrfit("limit", c(
      "There are {format_count(length(names))} strata, and the limit is 50.",
      i = "Each needs enough events for a baseline. For matched sets, use {.arg cluster}."
    ))
  }
  rows <- problem$rows
  used <- (rows$weights %||% 1) > 0
  lacking <- function(has) !seq_along(names) %in% problem$stratum[problem$from[has & used]]
  support <- settings$support
  idle <- names[lacking(rows$right < support[2]) | lacking(rows$left > support[1])]
  if (length(idle)) {
    abort_ifrfit("data", c(
      "There are no events, or nothing else, in the {cli::qty(idle)}strat{?um/a} {.val {idle}}, so
       there is no baseline to fit.",
      i = "Such a stratum tells nothing of the coefficients. Merge it with another, or leave it out
           with {.arg subset}."
    ))
  }
  for (s in seq_along(names)) {
    own <- list(rows = lapply(input$rows, `[`, problem$stratum == s), source = input$source)
    in_group(names[s], kind_of(own)$prepare(own, settings))
  }
}

#' A `model` (list) with the strata of a `problem` and of its `result` from `regress()`, if any
#' @noRd
with_strata <- function(model, problem, result) {
  if (is.null(problem[["stratum"]])) {
    return(model)
  }
  model$stratum <- problem$stratum
  model$strata <- stats::setNames(result$strata, model$covariates$strata)
  model$other_effect <- sum(vapply(result$strata, `[[`, 0, "other_effect"))
  excess <- function(own) c(own$verdict$evidence - own$verdict$bar, -Inf)[1]
  worst <- which.max(vapply(result$strata, excess, 0))
  model$baseline["verdict"] <- result$strata[[worst]]["verdict"]
  model
}

#' The `state` (list) of a model (ifr_reg) with the baseline of stratum `s` (integer, or `NULL`)
#' @noRd
stratum_state <- function(model, s) {
  own <- c("baseline", "x", "slopes")
  if (is.null(s)) model$state else replace(model$state, own, model$strata[[s]]$state[own])
}

#' One stratum of a model, as a model with one baseline
#'
#' @param model An `ifr_reg`.
#' @param s Integer, or `NULL` if the model has no strata.
#' @return An `ifr_reg` of the stratum's rows, which knows the `whole` that it is part of.
#' @noRd
stratum_model <- function(model, s) {
  if (is.null(s)) {
    return(model)
  }
  own <- which(model$stratum == s)
  fit <- model$baseline
  fit$rows <- lapply(fit$rows, `[`, own)
  fit$source["omitted"] <- list(NULL)
  sampling <- fit$source[["sampling"]]
  if (!is.null(sampling[["stratum"]])) {
    points <- c("x", "effects")
    fit$source$sampling[points] <- lapply(sampling[points], `[`, sampling$stratum == s)
  }
  result <- model$strata[[s]]
  fit[c("verdict", "turning_point")] <- result[c("verdict", "turning_point")]
  fit$curve <- result$state$baseline
  fit$background <- -expm1(-fit$curve$background)
  knots <- if (is_censored(fit)) list(x = result$x) else count_knots(fit$rows)
  knots <- lapply(knots, `[`, knots$x >= fit$support[1])
  fit$knots <- new_table(c(knots, list(cdf = core_evaluate(fit$curve, knots$x, "cdf"))))
  part <- model
  part$covariates$frame <- model$covariates$frame[own, , drop = FALSE]
  part[c("baseline", "state", "predictor", "whole")] <- list(
    fit, stratum_state(model, s), model$predictor[own], model
  )
  part["stratum"] <- list(NULL)
  part
}

#' Those of all the strata (list) of a model (ifr_reg), or the model itself if it has none
#' @noRd
stratum_models <- function(model) {
  if (is.null(model[["stratum"]])) {
    return(list(model))
  }
  lapply(seq_along(model$strata), stratum_model, model = model)
}

#' The `diagnostic()` that a function gives for the model of each stratum, which is named in it
#' @noRd
diagnose_strata <- function(model, diagnose) {
  named <- function(part, name) {
    lapply(diagnose(part), function(one) {
      replace(one, "what", sprintf("In stratum \"%s\": %s", name, one$what))
    })
  }
  if (is.null(model[["stratum"]])) {
    return(diagnose(model))
  }
  do.call(c, Map(named, stratum_models(model), names(model$strata)))
}
