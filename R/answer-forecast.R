#' Forecast the events among units still at risk
#'
#' How many of the units now in service will fail within each horizon? Each unit's chance is that of
#' one who has lasted to its age. A unit fails at most once, and none joins or leaves.
#'
#' The limits are *prediction* limits for the count. They carry both its own chance, for units that
#' fail independently, and the error of the curve. Only a penalised fit has them.
#'
#' @param object An `ifr_fit`, an [ifr_fits] or an `ifr_reg`.
#' @param horizon Numeric vector: lengths of time from now, on the scale of the fit.
#' @param age Numeric vector: the age of each unit now, which is 0 for a new one. By default the
#'   units are the data's right-censored rows, at the times when they were last seen. Of a
#'   follow-up that is split into spells, only the last counts; to be sure of that, fit with the
#'   subject as the `cluster`. Each counts as often as its `weights` say, whatever its
#'   `sampling_weights`.
#' @param newdata Data frame with a row for each `age`, or one for all: a model's covariates, or the
#'   units' groups. Without it, each of a set of fits is applied to all the units.
#' @param level Number: the chance that the count lies within the limits.
#' @param weights Whole numbers: how many units there are of each `age`. By default, one.
#' @param ... For `plot()`, arguments of [graphics::plot.default()]. Otherwise must be empty.
#' @return Data frame of class `ifr_forecast`: any `group`, the `horizon`, the units `at_risk`, the
#'   `expected` count, its `lower` and `upper` limits, and the share of it that is `extrapolated`
#'   to ages past the data. There is a warning if that is over a fifth, and the plots are then
#'   dashed. With five horizons or more they draw a band.
#' @seealso `vignette("maintenance")`; [predict.ifr_fit()] with `given` for one unit.
#' @examplesIf rlang::is_installed("survival")
#' fans <- ifr_fit(survival::Surv(hours, status) ~ 1, survival::genfan, method = "penalised")
#' forecast_events(fans, 2000)
#' # 300 new fans, and 200 that have run for 4,000 hours
#' plot(forecast_events(fans, 1:10 * 500, age = c(0, 4000), weights = c(300, 200)))
#' @export
forecast_events <- function(object, horizon, age = NULL, newdata = NULL, level = 0.95,
                            weights = NULL, ...) {
  check_no_dots(...)
  level <- check_level(level)
  grouped <- inherits(object, "ifr_fits")
  model <- if (inherits(object, "ifr_reg")) check_model(object)
  if (grouped) object <- check_fits(object)
  fit <- model$baseline %||% if (grouped) object[[1]] else check_fit(object)
  horizon <- check_horizon(if (!missing(horizon)) horizon, fit)
  fleet <- read_fleet(age, weights, newdata, fit)
  table <- if (grouped) {
    group_forecasts(object, horizon, fleet, newdata, level, parent.frame())
  } else if (is.null(model)) {
    if (!is.null(newdata)) abort_argument("newdata", "NULL for a single fit", newdata)
    fit_forecast(fit, horizon, fleet %||% survivors_of(fit), level)
  } else {
    model_forecast(model, horizon, fleet, newdata, level)
  }
  check_forecast(table, fit)
  if (fit$has_background && any(fleet$age <= fit$support[1])) {
    warn_ifrfit("result", c(
      "The forecast is for units that still work, so it leaves out new ones that fail at once.",
      i = "Their share is the background: the cdf at {format_number(fit$support[1])}."
    ))
  }
  if (!is.null(fit$source[["sampling"]]$clusters) && has_draws(fit)) {
    warn_ifrfit("result", c(
      "The limits allow for clusters in the data, but take the events to come as independent.",
      i = "If those come in clusters too, the count varies more than this."
    ))
  }
  structure(table,
    class = c("ifr_forecast", "data.frame"), threshold = threshold_label(fit),
    legend = if (grouped) attr(object, "grouping")$label
  )
}

#' The `horizon` (any object) as doubles, on the scale of a fit (`ifr_fit`)
#' @noRd
check_horizon <- function(horizon, fit) {
  values <- if (length(horizon)) as_numbers_in(horizon, fit$source$units, "horizon")
  if (!isTRUE(length(values) && all(values >= 0 & values < Inf))) {
    abort_argument("horizon", "finite lengths of time from now, of 0 or more", horizon)
  }
  values
}

#' @inheritParams forecast_events
#' @param fit An `ifr_fit`.
#' @return A *fleet*: a list of each `age`, any `weights`, and the row of any `newdata` that it
#'   comes `from`. `NULL` if no age is given.
#' @noRd
read_fleet <- function(age, weights, newdata, fit) {
  if (is.null(age)) {
    if (is.null(newdata) && is.null(weights)) {
      return(NULL)
    }
    abort_argument("age", "given with `newdata` or `weights`: the age of each unit now", age)
  }
  if (!is.data.frame(newdata %||% data.frame())) abort_argument("newdata", "a data frame", newdata)
  age <- check_ages(age, fit)
  if (!is.null(weights) && !(is.numeric(weights) && core_are_counts(as.double(weights)))) {
    abort_argument("weights", "whole numbers of units", weights)
  }
  sizes <- c(age = length(age), weights = nrow(cbind(weights)), newdata = nrow(newdata))
  size <- if (all(sizes > 0)) max(sizes) else 0
  if (!all(sizes %in% c(1, size))) {
    abort_ifrfit("argument", c(
      "{.arg {names(sizes)}} have {sizes} values or rows.",
      i = "Give one for each unit, or one for all."
    ))
  }
  each <- function(values) if (length(values) == size) values else rep_len(values, size)
  fleet <- list(age = each(age), weights = if (!is.null(weights)) each(as.double(weights)))
  if (!is.null(newdata)) fleet$from <- each(seq_len(nrow(newdata)))
  if (any(weights == 0)) take_units(fleet, fleet$weights > 0) else fleet
}

#' The `age` (any object) of each unit as doubles, on the scale of a fit (`ifr_fit`)
#' @noRd
check_ages <- function(age, fit) {
  age <- as_numbers_in(age, fit$source$units, "age")
  lowest <- min(0, fit$support[1])
  if (length(age) && !isTRUE(max(age) < Inf && min(age) > -Inf && min(age) >= lowest)) {
    abort_ifrfit("data", c(
      "{.arg age} is missing, infinite or below {lowest} in
       {name_rows(!(is.finite(age) & age >= lowest))}.",
      i = "Give the age of each unit now, which is 0 for a new one."
    ))
  }
  age
}

#' The right-censored rows of a fit (`ifr_fit`) as a fleet, with the row that each comes `from`
#'
#' @param last Logical vector: whether each row is its subject's last.
#' @noRd
survivors_of <- function(fit, last = own_spells(list(fit), "last")[[1]]) {
  if (is_model_curve(fit) || has_imperfect_test(fit)) {
    abort_ifrfit("argument", c(
      if (is_model_curve(fit)) "The curve of a regression has no units of its own.",
      if (!is_model_curve(fit)) "With an imperfect test, nobody is known to be still at risk.",
      i = "Give the {.arg age} of each unit."
    ))
  }
  censored <- kind_of(fit)$as_censored(as_sampled(fit)$rows)
  rows <- censored$rows
  weights <- rep_len(as.double(rows$weights %||% 1), length(rows$left))
  alive <- rows$right >= fit$support[2] & rows$left < fit$support[2] & is.finite(rows$left)
  alive <- alive & rep_len(last, length(fit$rows[[1]]))[censored$from]
  take_units(list(age = rows$left, weights = weights, from = censored$from), alive & weights > 0)
}

#' The units of a `fleet` (list) that are `chosen` (logical or whole numbers)
#' @noRd
take_units <- function(fleet, chosen) lapply(fleet, `[`, chosen)

#' @param fits An `ifr_fits`.
#' @param fleet List from `read_fleet()`.
#' @param env Environment of the user's call.
#' @inherit fit_forecast params return
#' @noRd
group_forecasts <- function(fits, horizon, fleet, newdata, level, env) {
  group <- groups_in(newdata, fits, env)
  if (!is.null(newdata) && (is.null(group) || anyNA(group))) {
    abort_ifrfit("data", c(
      "{.arg newdata} must give the group of every unit, by
       {.field {attr(fits, 'grouping')$label}}.",
      i = "Leave it out to apply each fit to all the units."
    ))
  }
  last <- if (is.null(fleet) && !is_model_curve(fits[[1]])) own_spells(fits, "last")
  forecast <- function(name) {
    fit <- fits[[name]]
    own <- if (is.null(group)) fleet else take_units(fleet, group[fleet$from] == name)
    fit_forecast(fit, horizon, own %||% survivors_of(fit, last[[match(name, names(fits))]]), level)
  }
  stack_groups(map_groups(stats::setNames(nm = names(fits)), forecast))
}

#' @inheritParams forecast_events
#' @param fit An `ifr_fit`.
#' @param fleet List from `read_fleet()`.
#' @param count Function of `NULL` or the fit's draws, that gives `count_events()` of the fleet.
#' @return Data frame with the columns of a forecast.
#' @noRd
fit_forecast <- function(fit, horizon, fleet, level, count = NULL) {
  last <- firm_range(fit)[2]
  count <- count %||% function(draws) count_events(draws %||% fit$curve, fleet, horizon, 128, last)
  at_risk <- sum(fleet$weights %||% length(fleet$age))
  counts <- matrix(if (at_risk > 0) count(NULL) else 0, 4, length(horizon))
  limits <- if (at_risk == 0) {
    list(lower = counts[1, ], upper = counts[1, ])
  } else if (has_draws(fit)) {
    count_limits(count(limits_of(fit, "pointwise", level)$draws), length(horizon), level, at_risk)
  } else {
    no_limits(length(horizon))
  }
  extrapolated <- ifelse(counts[1, ] > 0, 1 - counts[4, ] / counts[1, ], 0)
  new_table(c(
    list(horizon = horizon, at_risk = at_risk + 0 * horizon, expected = counts[1, ]), limits,
    list(extrapolated = extrapolated)
  ))
}

#' The count's mean, variance, skew and mean within the data; for each horizon, of each draw
#'
#' @param curves List: a curve, or its draws.
#' @param bins Whole number: into how many the ages are pooled in each draw. The estimate, which is
#'   one curve, can afford 32 times as many.
#' @param last Number: the age at which the data end.
#' @inheritParams fit_forecast
#' @return Double vector.
#' @noRd
count_events <- function(curves, fleet, horizon, bins, last) {
  drawn <- !is.null(curves$parameters)
  if (!drawn) check_outlived(curves, max(fleet$age))
  core_count_events(curves, fleet, horizon, if (drawn) bins else 32 * bins, last)
}

#' The counts of subjects with like risks add up, draw by draw
#'
#' @param model An `ifr_reg`.
#' @inherit group_forecasts params return
#' @noRd
model_forecast <- function(model, horizon, fleet, newdata, level) {
  if (is.null(fleet)) {
    fleet <- survivors_of(model$baseline)
    subjects <- standardise(model, problem_of(model))
  } else {
    subjects <- standardise(model, new_matrix(model, newdata %||% data.frame(row.names = 1)))
    check_profiles(subjects$predictor)
  }
  subjects <- take_subjects(subjects, fleet$from %||% rep(1, length(fleet$age)))
  subjects$weights <- fleet$weights %||% rep(1, length(fleet$age))
  fit <- model$baseline
  reach <- function(part) {
    if (stretches(fit)) max(baseline_knots(part)) else firm_range(part$baseline)[2]
  }
  reaches <- vapply(stratum_models(model), reach, 0)
  count <- function(draws) {
    pooled <- pool_subjects(subjects, subject_pools[[if (is.null(draws)) "estimate" else "draws"]])
    units <- split(seq_along(fleet$age), pooled$pool)
    add <- function(total, i) {
      curves <- subject_curve(model, pooled, i, draws)
      last <- reaches[pooled[["stratum"]][i] %||% 1]
      own <- if (stretches(fit)) stretch_times(last, fit, pooled$predictor[i]) else last
      total + count_events(curves, take_units(fleet, units[[i]]), horizon, 32, own)
    }
    Reduce(add, seq_along(units), 0)
  }
  # Any curve of a model leads to the draws of them all.
  centre <- list(z = matrix(0 * model$state$coefficients, 1), offset = 0, predictor = 0)
  centre$stratum <- if (!is.null(model[["stratum"]])) 1L
  curve <- curve_maker(stratum_model(model, centre$stratum), FALSE)(centre, list())
  fit_forecast(check_fit(curve), horizon, fleet, level, count)
}

#' Quantiles of the count, over the draws and its chance in each
#'
#' In one draw it is a sum of unlike Bernoulli trials. The shifted binomial with its first three
#' moments is close to that (Pekoz and others, 2009), and exact for like ones.
#' @param counts Double vector from `count_events()`.
#' @param horizons,at_risk Whole numbers.
#' @param level Number.
#' @return List of `lower` and `upper`.
#' @noRd
count_limits <- function(counts, horizons, level, at_risk) {
  dim(counts) <- c(4, horizons, length(counts) / 4 / horizons)
  limits <- vapply(seq_len(horizons), function(i) {
    own <- counts[, i, !is.na(counts[1, i, ])]
    p <- pmin(pmax(own[3, ] / own[2, ], 1e-12, na.rm = TRUE), 1 - 1e-12)
    trials <- own[2, ] / (p * (1 - p))
    shift <- own[1, ] - trials * p
    cdf <- function(count) {
      events <- count - shift
      inside <- events > -1 & events < trials
      below <- stats::pbeta(1 - p[inside], (trials - events)[inside], events[inside] + 1)
      (sum(below) + sum(events >= trials)) / length(p)
    }
    reach <- 10 * sqrt(own[2, ]) + 10
    ends <- c(max(-1, floor(min(own[1, ] - reach))), min(at_risk, ceiling(max(own[1, ] + reach))))
    vapply((1 + c(-level, level)) / 2, first_count, 0, cdf, ends)
  }, c(0, 0))
  list(lower = limits[1, ], upper = limits[2, ])
}

#' The least whole number within `ends` (the first left out) at which a `cdf` reaches a `share`
#' @noRd
first_count <- function(share, cdf, ends) {
  while (diff(ends) > 1) {
    middle <- floor(mean(ends))
    ends[1 + (cdf(middle) >= share)] <- middle
  }
  ends[2]
}

#' Refuse a forecast (data frame) for nobody, and warn of what that of a fit (`ifr_fit`) lacks
#' @noRd
check_forecast <- function(table, fit) {
  if (all(table$at_risk == 0)) {
    abort_ifrfit("data", c(
      "Nobody is left at risk, so there is nothing to forecast.",
      i = "The units are the data's right-censored rows, unless you give the {.arg age} of each."
    ))
  }
  if (!has_draws(fit)) warn_no_limits("a forecast")
  worst <- which.max(table$extrapolated)
  if (table$extrapolated[worst] > much_extrapolated) {
    warn_ifrfit("tail", c(
      "Within the horizon {format_number(table$horizon[worst])},
       {format_percent(table$extrapolated[worst], 2)} of the expected events come at ages past the
       data.",
      i = "They rest on the form of the curve. The column {.field extrapolated} has each share."
    ))
  }
}
