#' Read a `Surv` object that holds current-status data
#'
#' It is read as the matrix that it is, so that survival need not be loaded.
#' @param surv Matrix with a `type` attribute, and no missing values.
#' @param names The rows' names.
#' @inheritParams ifr_fit
#' @return List of the thresholds `x`, the 0/1 `share`, and `event` in words.
#' @noRd
read_surv <- function(surv, names, event, support) {
  check_no_event(event)
  ends <- surv_ends(unclass(surv))
  left <- ends$left
  right <- ends$right
  # An interval that starts at the lower end, or ends at the upper, is open on that side.
  lowest <- support[1] %||% if (any(c(left, right) < 0 & c(left, right) > -Inf)) -Inf else 0
  failed <- left <= lowest & right < Inf
  alive <- !failed & right >= (support[2] %||% Inf) & left < right
  exact <- left == right & !failed
  if (any(exact)) {
    abort_ifrfit("data", c(
      "The {.cls Surv} object holds exact event times, in {name_rows(exact, names)}.",
      i = "Current-status data says only whether the event had happened by an inspection. If the
           times are those of inspections, write {.code status ~ time}. Otherwise use
           {.fn survival::survfit}."
    ))
  }
  two_sided <- !failed & !alive
  if (any(two_sided)) {
    abort_ifrfit("data", c(
      "The {.cls Surv} object holds two-sided intervals, in {name_rows(two_sided, names)}.",
      i = "That is interval-censored data, from repeated inspections: see the icenReg package. If
           the left end stands for the start of life, give it as the lower end of {.arg support}."
    ))
  }
  list(
    x = ifelse(failed, right, left), share = as.double(failed),
    event = "left-censored, so at or before the time"
  )
}

#' @param surv Matrix with a `type` attribute.
#' @return List of `left` and `right`: the ends of each row's interval, equal for an exact time.
#' @noRd
surv_ends <- function(surv) {
  type <- attr(surv, "type")
  if (!isTRUE(type %in% c("right", "left", "interval"))) {
    abort_ifrfit("data", c(
      "The {.cls Surv} object is of type {.val {type}}: follow-up periods or several states.",
      i = "Current-status data has one inspection a subject. For the ends of intervals, write
           {.code Surv(left, right, type = \"interval2\")}."
    ))
  }
  time <- as.vector(surv[, 1])
  # The codes of type "interval": 0 right-censored, 1 exact, 2 left-censored, 3 between two times.
  code <- as.vector(surv[, ncol(surv)])
  if (type == "left") code <- 2 - code
  list(
    left = ifelse(code == 2, -Inf, time),
    right = ifelse(code == 0, Inf, ifelse(code == 3, surv[, 2], time))
  )
}

#' Refuse `Surv(...) ~ age`, which asks for a regression and would give a fit for each age
#'
#' @inheritParams read_response
#' @noRd
check_surv_groups <- function(columns, labels) {
  group <- columns[["x"]]
  if (is.numeric(group) && length(unique(group)) > 10) {
    abort_ifrfit("argument", c(
      "With {.fn Surv}, the right side names groups, but {.var {labels[['x']]}} looks like a
       covariate.",
      i = "Covariates are not supported. For one fit a value, wrap it in {.fn factor}."
    ))
  }
}
