#' Differences and ratios between groups
#'
#' Sets an answer for each group against that for a reference group. The groups may be fitted on
#' their own, or be the [curves of one model][ifr_curves], whose errors go together.
#'
#' The limits are approximate, and hold for each row on its own. Those of penalised fits come from
#' the contrast in each draw of the posterior. Those of independent maximum-likelihood fits add the
#' distances to the two pointwise limits in squares, for a ratio on the log scale; for a mean they
#' are wide. The maximum likelihood has none for a hazard, a density or the curves of a model.
#'
#' @param fits An [ifr_fits] of two or more groups.
#' @param type String: a `type` of [predict.ifr_fit()], `"quantile"` or `"mean"`.
#' @param at Numeric vector: the times; for a quantile the probabilities, by default 0.5; and for a
#'   mean the limits of restricted means, by default none.
#' @param scale String: `"difference"` or `"ratio"`.
#' @param reference The name or the number of a group.
#' @inheritParams predict.ifr_fit
#' @return Data frame of each `group` but the reference, `at`, the `estimate`, and its `lower` and
#'   `upper` limits. An estimate such as infinity less infinity is `NA`.
#' @seealso [compare_groups()] for a test, and `vignette("groups-and-covariates")`.
#' @examplesIf rlang::is_installed("survival")
#' # The days that women live longer than men, within two years
#' lung <- survival::lung
#' fits <- ifr_fit(survival::Surv(time, status) ~ sex, lung, method = "penalised")
#' group_contrast(fits, "mean", at = 730)
#' group_contrast(fits, "hazard", at = c(100, 400), scale = "ratio")
#'
#' # The same days, adjusted for age
#' model <- ifr_reg(survival::Surv(time, status) ~ sex + age, lung, method = "penalised")
#' group_contrast(ifr_curves(model, data.frame(sex = 1:2), average = TRUE), "mean", at = 730)
#' @export
group_contrast <- function(fits, type, at = NULL, scale = "difference", reference = 1,
                           level = 0.95, ...) {
  check_no_dots(...)
  fits <- check_comparable(fits)
  if (missing(type)) type <- NULL
  type <- check_choice(type, c(names(type_labels), "response", "quantile", "mean"))
  ratio <- check_choice(scale, c("difference", "ratio")) == "ratio"
  if (ratio && type %in% c("quantile", "mean")) check_ratio_scale(fits[[1]], "times")
  contrast_groups(fits, contrast_question(type, at, fits[[1]]), ratio, reference, level)
}

#' The relative potency of groups
#'
#' Each group's [effective dose][effective_dose] over that of a reference group. A ratio of 2 means
#' that the group needs twice the dose for the same response. The curves need not be parallel, so
#' the ratio may change with `p`. For lifetimes it is a ratio of quantiles.
#'
#' This is the [group_contrast()] of the doses, and has its limits.
#'
#' @param fits An [ifr_fits] of thresholds that start at 0 or above and are not transformed.
#' @param p Number between 0 and 1: the share that responds.
#' @inheritParams effective_dose
#' @inheritParams group_contrast
#' @return Data frame with a row for each `group` but the reference: the `estimate`, and its `lower`
#'   and `upper` limits. A ratio of two doses that are both 0 or both infinite is `NA`.
#' @seealso [compare_groups()]
#' @examples
#' # A simulated assay in which one strain tolerates 2.5 times the dose
#' set.seed(1)
#' assay <- expand.grid(dose = c(1, 2, 4, 8, 16), strain = c("wild", "resistant"))
#' assay$dead <- rbinom(10, 40, pweibull(assay$dose, 1.5, c(4, 10)[assay$strain]))
#' fits <- ifr_fit(cbind(dead, 40 - dead) ~ dose | strain, assay, method = "penalised")
#' dose_ratio(fits, reference = "wild")
#' @export
dose_ratio <- function(fits, p = 0.5, reference = 1, level = 0.95, risk = "extra", ...) {
  check_no_dots(...)
  fits <- check_comparable(fits)
  p <- check_number(p, 0, 1, open = TRUE)
  risk <- check_choice(risk, c("extra", "total", "relative"))
  check_ratio_scale(fits[[1]], "doses")
  table <- contrast_groups(fits, dose_question(p, risk, "dose"), TRUE, reference, level)
  table[names(table) != "at"]
}

#' Refuse a ratio of `what` (string), unless the thresholds of a fit (`ifr_fit`) have a true zero
#' @noRd
check_ratio_scale <- function(fit, what) {
  if (fit$support[1] < 0 || is_transformed(fit)) {
    abort_ifrfit("argument", c(
      "A ratio needs the {what} themselves, but {.code {fit$source$threshold}} is transformed or may
       be negative.",
      i = "Fit them untransformed; {.code shape = \"igfr\"} stands in for a log scale."
    ))
  }
}

# A question is a list of the points that it is asked `at`, and `what` it asks for (string);
# `table(fit, interval, level)`, its `estimate` and any limits; `drawn(draws)`, its answer in each
# draw; and `reach(estimate)`, the thresholds on which that rests, or `NULL` if it warns for itself.

#' The question (list) of a `type` (string) at `at` (any object), on the scale of a fit (`ifr_fit`)
#' @noRd
contrast_question <- function(type, at, fit) {
  if (type == "quantile") {
    return(dose_question(check_probabilities(at %||% 0.5, "at"), "total", type))
  }
  if (is.null(at) && type != "mean") abort_argument("at", "the times at which to compare", at)
  at <- as_numbers_in(at %||% Inf, fit$source$units, "at")
  if (type == "mean") {
    return(list(
      at = at, what = type, table = function(fit, ...) mean_table(fit, at, ...),
      drawn = function(draws) core_mean(draws, at), reach = function(estimate) NULL
    ))
  }
  type <- check_type(type)
  list(
    at = at, what = type, table = function(fit, ...) warned_predictions(fit, at, type, ...),
    drawn = function(draws) core_evaluate(draws, at, type), reach = function(estimate) at
  )
}

#' The question (list), called `what` (string), of the `effective_dose()` of `p` and `risk`
#' @noRd
dose_question <- function(p, risk, what) {
  list(
    at = p, what = what, table = function(fit, ...) threshold_table(fit, p, risk, ...),
    drawn = function(draws) drawn_thresholds(draws, p, risk), reach = identity
  )
}

#' @inheritParams group_contrast
#' @param question List, as above.
#' @param ratio Logical: divide, and not subtract?
#' @noRd
contrast_groups <- function(fits, question, ratio, reference, level) {
  place <- reference_place(reference, names(fits))
  level <- check_level(level)
  dependent <- is_model_curve(fits[[1]])
  if (!dependent) warn_if_clusters_shared(fits)
  drawn <- all(vapply(fits, has_draws, NA))
  combined <- !drawn && !dependent && !is_rate(question$what)
  tables <- map_groups(fits, question$table, if (combined) "pointwise" else "none", level)
  warn_if_contrast_extrapolated(fits, question, tables)
  contrast <- if (ratio) `/` else `-`
  limits <- if (drawn) {
    drawn_contrasts(fits, question, contrast, place, level)
  } else if (combined) {
    lapply(tables[-place], combined_limits, tables[[place]], ratio)
  } else {
    warn_no_limits(paste("a contrast of", if (dependent) "a model's curves" else "slopes"))
    list(no_limits(length(question$at)))
  }
  row <- function(table, limits) {
    estimate <- contrast(table$estimate, tables[[place]]$estimate)
    known <- !is.na(estimate)
    held <- Map(ifelse, list(known), holding(limits, estimate), limits)
    new_table(list(
      at = question$at, estimate = replace(estimate, !known, NA), lower = held[[1]],
      upper = held[[2]]
    ))
  }
  stack_groups(Map(row, tables[-place], limits))
}

#' The number of the `reference` (any object) among the `groups` (character)
#' @noRd
reference_place <- function(reference, groups) {
  if (is.factor(reference)) reference <- as.character(reference)
  place <- match(reference, if (is.character(reference)) groups else seq_along(groups))
  if (length(place) != 1 || is.na(place) || is.logical(reference)) {
    rule <- paste("one of the groups", first_few(groups, TRUE), "in quotes, or its number")
    abort_argument("reference", rule, reference)
  }
  place
}

#' Warn if a `question` (list) reaches past the data of some `fits`, given its `tables` (list)
#' @noRd
warn_if_contrast_extrapolated <- function(fits, question, tables) {
  outside <- function(fit, table) any(is_extrapolated(fit, question$reach(table$estimate)))
  outside <- names(fits)[which(unlist(Map(outside, fits, tables)))]
  if (length(outside)) {
    warn_ifrfit("result", c(
      "The {question$what} is extrapolated for {first_few(outside, TRUE)}.",
      i = "A contrast with it rests on the form of the curve. Ask where the data reach."
    ))
  }
}

#' @inheritParams contrast_groups
#' @param contrast Function of two answers.
#' @param place Whole number: that of the reference.
#' @return List of the `lower` and `upper` limits of each other group.
#' @noRd
drawn_contrasts <- function(fits, question, contrast, place, level) {
  if (is_model_curve(fits[[1]]) && is.null(fits[[1]][["shared"]])) {
    abort_ifrfit("object", c(
      "These curves were saved without their model, so how their errors go together is unknown.",
      i = "Make them again with {.fn ifr_curves}."
    ))
  }
  draws <- function(fit) limits_of(fit, "pointwise", level)$draws
  answers <- map_groups(fits, function(fit) question$drawn(draws(fit)))
  # Every sampler starts from one seed, which would tie the draws of independent groups together.
  # The later of a pair is shuffled, so that either may be the reference.
  shuffled <- function(i, other) {
    tied <- i > other && !is_model_curve(fits[[1]])
    answers[[i]][, if (tied) order(scattered(ncol(answers[[i]]))) else TRUE, drop = FALSE]
  }
  lapply(seq_along(fits)[-place], function(i) {
    own <- shuffled(i, place)
    base <- shuffled(place, i)
    values <- contrast(own, base)
    # Infinity against infinity might be anything.
    open <- is.nan(values) & !is.na(own) & !is.na(base)
    side <- function(extreme) draw_limits(replace(values, open, extreme), level)
    list(lower = side(contrast(0, Inf))$lower, upper = side(Inf)$upper)
  })
}

#' Limits for independent answers, whose distances from their own limits add in squares
#'
#' @param own,base Lists of `estimate`, `lower` and `upper`.
#' @inheritParams contrast_groups
#' @return List of `lower` and `upper`.
#' @noRd
combined_limits <- function(own, base, ratio) {
  scaled <- function(table) lapply(table[c("estimate", "lower", "upper")], if (ratio) log else c)
  own <- scaled(own)
  base <- scaled(base)
  estimate <- own$estimate - base$estimate
  limits <- add_in_squares(
    list(lower = own$lower - base$estimate, upper = own$upper - base$estimate),
    list(lower = own$estimate - base$upper, upper = own$estimate - base$lower),
    estimate, c(-Inf, Inf)
  )
  # With an infinite estimate, only the outer limits are left.
  open <- !is.finite(estimate)
  limits$lower[open] <- (own$lower - base$upper)[open]
  limits$upper[open] <- (own$upper - base$lower)[open]
  limits <- Map(function(side, end) replace(side, is.nan(side), end), limits, c(-Inf, Inf))
  if (ratio) lapply(limits, exp) else limits
}
