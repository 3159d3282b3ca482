# What an adaptive study asks for is a `request`, as the core reads it: a list of the `goal`; its
# `share` or `costs`, if it has them; the `range`; and the rising `candidates`, which may be none.

goal_costs <- list(
  curve = character(), quantile = character(), price = "cost",
  replacement = c("cost_preventive", "cost_failure")
)

#' @inheritParams next_threshold
#' @param dots List: the caller's dots.
#' @return A `request`.
#' @noRd
check_request <- function(range, goal, p, candidates, dots) {
  goal <- check_choice(goal, names(goal_costs))
  p <- check_number(p, 0, 1, open = TRUE)
  given <- c(if (p != 0.5) "p", intersect(names(dots), unlist(goal_costs)))
  stray <- setdiff(given, if (goal == "quantile") "p" else goal_costs[[goal]])
  if (length(stray) > 0) {
    stray <- stray[1]
    abort_ifrfit("argument", c(
      "{.arg {stray}} has no meaning for the goal {.val {goal}}.",
      i = "Set {.arg goal} to {.val {switch(stray, p = 'quantile', cost = 'price', 'replacement')}},
           or leave it out."
    ))
  }
  costs <- switch(goal,
    price = check_number(dots[["cost"]] %||% 0, 0, arg = "cost"),
    replacement = check_replacement_costs(dots[["cost_preventive"]], dots[["cost_failure"]])
  )
  c(
    list(goal = goal, share = if (goal == "quantile") p, costs = costs),
    check_reach(range, candidates)
  )
}

#' A list of the `range` and the `candidates` (any objects) of `next_threshold()`, checked
#' @noRd
check_reach <- function(range, candidates) {
  if (!is.null(candidates)) {
    if (!is.numeric(candidates) || length(candidates) == 0 || !all(is.finite(candidates))) {
      abort_argument("candidates", "one or more finite numbers", candidates)
    }
    candidates <- sort(unique(as.double(candidates)))
    if (is.null(range) && length(candidates) > 1) range <- candidates[c(1, length(candidates))]
  }
  range <- check_range(range)
  if (!is.finite(diff(range))) {
    abort_argument("range", "finite, so that trials can be spread over it", range)
  }
  slack <- rounding_at(range, range)
  outside <- candidates[candidates < range[1] - slack[1] | candidates > range[2] + slack[2]]
  if (length(outside) > 0) {
    abort_ifrfit("argument", c(
      "Some {.arg candidates} lie outside the {.arg range}: {first_few(outside)}.",
      i = "Drop them, or leave {.arg range} out to use them all."
    ))
  }
  list(range = base::range(range, candidates), candidates = as.double(candidates))
}

#' The settings of the penalised fit that guides a study
#'
#' @inheritParams check_request
#' @param request A `request`.
#' @param x Double vector: any other thresholds that the default support must hold.
#' @param fit An `ifr_fit` whose settings are the defaults, or `NULL`.
#' @param known Character vector: the caller's own arguments.
#' @return List from `check_settings()`, with its `support`.
#' @noRd
study_settings <- function(dots, request, x, known, fit = NULL) {
  changes <- dots[!rlang::names2(dots) %in% goal_costs[[request$goal]]]
  unknown <- changes[!rlang::names2(changes) %in% setting_names]
  known <- c(known, goal_costs[[request$goal]], setting_names)
  do.call(check_no_dots, c(unknown, list(known = known)))
  if (anyDuplicated(names(dots))) {
    abort_ifrfit("argument", "Give {.arg {names(dots)[anyDuplicated(names(dots))]}} only once.")
  }
  if (rlang::is_string(changes[["method"]]) && tolower(changes[["method"]]) == "mle") {
    abort_ifrfit("argument", c(
      "The thresholds are chosen from the penalised fit, so {.arg method} cannot be {.val mle}.",
      i = "Leave it out. The finished study can be fitted by either method."
    ))
  }
  defaults <- if (!is.null(fit)) settings_of(fit)
  defaults[c("interpolation", "tail")] <- NULL
  defaults$method <- "penalised"
  settings <- c(changes, defaults[setdiff(names(defaults), names(changes))])
  shape <- check_shape(settings[["shape"]] %||% "ifr")
  if (!shape_table()[[shape]]$penalised) {
    abort_ifrfit("argument", c(
      "The thresholds are chosen from a penalised fit, and the shape {.val {shape}} has none.",
      i = "Give {.code shape = \"any\"}, which holds it. The finished study can be fitted with
           any shape."
    ))
  }
  settings <- do.call(check_settings, settings)
  with_support(settings, list(rows = list(x = c(request$range, x))))
}

#' Cut the range to the support, and refuse a goal that the model cannot have there
#'
#' @inheritParams study_settings
#' @param settings List from `study_settings()`.
#' @return `request`.
#' @noRd
request_within <- function(request, settings) {
  support <- settings$support
  range <- c(max(request$range[1], support[1]), min(request$range[2], support[2]))
  x <- request$candidates
  if (range[1] >= range[2] || (length(x) > 0 && !any(x > support[1] & x < support[2]))) {
    abort_ifrfit("argument", c(
      "No threshold that can be set lies inside the support, {support[1]} to {support[2]}.",
      i = "Outside it the result is known. Check the {.arg range}, any {.arg candidates} and the
           {.arg support}."
    ))
  }
  request$range <- range
  request$candidates <- x[x >= range[1] & x <= range[2]]
  switch(request$goal,
    quantile = check_quantile_goal(request$share, settings),
    price = check_price_goal(request),
    replacement = check_replacement_goal(request$costs, settings)
  )
  request
}

#' Refuse a share `p` (number) that no cdf under these `settings` (list) crosses
#' @noRd
check_quantile_goal <- function(p, settings) {
  plateau <- settings$plateau_argument
  ends <- c(max(0, settings$known_background, na.rm = TRUE), if (is.double(plateau)) plateau else 1)
  if (p <= ends[1] || p >= ends[2]) {
    abort_ifrfit("argument", c(
      "The cdf runs from {ends[1]} to {ends[2]}, so it never crosses {.arg p}, which is {p}.",
      i = "{.arg p} is a share of all subjects. Put it between the {.arg background} and the
           {.arg plateau}."
    ))
  }
}

#' Refuse a `request` (list) in whose range no price makes a profit
#' @noRd
check_price_goal <- function(request) {
  if (request$costs >= request$range[2]) {
    abort_ifrfit("argument", c(
      "No price makes a profit: the {.arg cost} is {request$costs}, and the {.arg range} ends at
       {request$range[2]}.",
      i = "Check that both are in the unit of the prices."
    ))
  }
}

#' Refuse `costs` (double) and `settings` (list) under which replacing early never pays
#' @noRd
check_replacement_goal <- function(costs, settings) {
  check_lifetimes(settings$support)
  ages <- !shape_table()[[settings$shape]]$hazard %in% c("falling", "constant")
  if (!ages || costs[1] == costs[2]) {
    abort_ifrfit("argument", c(
      "There is no best age to find: replacing early never pays
       {if (ages) 'if a failure costs no more' else 'if the hazard cannot rise'}.",
      i = "That needs a {.arg shape} such as {.val ifr}, and a {.arg cost_failure} above
           {.arg cost_preventive}."
    ))
  }
}

#' The goal of a `request` as a string, such as `"best price"`
#' @noRd
goal_in_words <- function(request) {
  switch(request$goal,
    quantile = paste(format_percent(request$share, 7), "quantile"),
    price = "best price",
    replacement = "best replacement age"
  )
}
