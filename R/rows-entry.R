#' Check the entries, and give no weight to rows with no time at risk
#'
#' @param rows Censored rows with an `entry`.
#' @inheritParams snap_to_ends
#' @return `rows`.
#' @noRd
settle_entries <- function(rows, support, span) {
  entry <- snap_to_ends(rows$entry, support, c(min(rows$entry, span[1]), span[2]))
  if (max(entry) <= min(support[1], 0)) {
    rows["entry"] <- list(NULL)
    return(rows)
  }
  rows$entry <- entry
  open <- rows$right >= support[2] & rows$left < rows$right
  exit <- replace(rows$right, open, rows$left[open])
  rounding <- 1e-13 * abs(exit)
  counted <- entry > support[1] & (rows$weights %||% 1) > 0
  empty <- counted & entry >= exit - rounding
  if (!any(empty)) {
    return(rows)
  }
  late <- empty & entry > exit + rounding
  if (any(late)) {
    abort_ifrfit("data", c(
      "The entry comes after the event, or after the last time seen, in
       {name_rows(late, rows$names)}.",
      i = "Measure both from the same start, such as birth. Do not give the time since entry."
    ))
  }
  if (any(empty & !open)) {
    warn_ifrfit("data", c(
      "The event came no later than the entry in {name_rows(empty & !open, rows$names)}, so there
       was no time at risk.",
      i = "Such rows are not used. If the times were rounded, move those entries a little earlier."
    ))
  }
  rows$weights <- (rows$weights %||% 1) * !empty
  rows
}

#' @param fit An `ifr_fit` of censored rows.
#' @return Double vector of two: the first stretch in which nobody is at risk though more enter
#'   later, if it follows an event or is long. `NULL` if there is none.
#' @noRd
risk_set_gap <- function(fit) {
  rows <- fit$rows
  if (is.null(rows[["entry"]])) {
    return(NULL)
  }
  used <- which(row_trials(fit) > 0)
  exits <- last_ends(rows)
  in_order <- function(chosen) chosen[order(rows$entry[chosen])]
  # A row within the span of another changes nothing, and a few rows show that of most.
  few <- in_order(used[seq(1, length(used), length.out = min(length(used), 500))])
  earlier <- findInterval(rows$entry, rows$entry[few], left.open = TRUE)
  spanned <- c(-Inf, cummax(exits[few]))[earlier + 1L]
  used <- in_order(used[(exits >= spanned)[used]])
  entry <- rows$entry[used][-1]
  reach <- function(ends) cummax(ends)[-length(used)]
  exit <- reach(exits[used])
  # At a tie, someone must outlive the time at which the next enters.
  outlived <- reach(replace(rows$left[used], rows$right[used] < Inf, -Inf))
  # A short gap after a censoring takes nothing from the curve.
  telling <- outlived < exit | entry - exit > 0.01 * diff(range(fit$knots$x))
  first <- match(TRUE, entry >= exit & entry > outlived & entry > fit$support[1] & telling)
  if (!is.na(first)) c(exit[first], entry[first])
}

#' What a fit loses where few are at risk, though more enter later
#'
#' @inheritParams risk_set_gap
#' @return List of the `share` of survivors that the curve loses in all such stretches, and the end
#'   (`to`) and subjects `at_risk` of the one that takes most. `NULL` if there is none.
#' @noRd
thin_risk_set <- function(fit) {
  rows <- subject_rows(fit)
  # As at the end of a curve, a spike takes in more subjects as the study grows.
  few <- min(100, max(5, sqrt(sum(rows$weights))))
  times <- c(pmax(rows$entry, fit$support[1]), rows$exit)
  sorted <- order(times)
  times <- times[sorted]
  at_risk <- cumsum(c(rows$weights, -rows$weights)[sorted])
  to_come <- sum(rows$weights) - cumsum(c(rows$weights, 0 * rows$weights)[sorted])
  thin <- which(at_risk <= few & to_come > few & c(diff(times) > 0, FALSE))
  if (length(thin) == 0) {
    return(NULL)
  }
  cumhaz <- function(x) core_evaluate(fit$curve, x, "cumhaz")
  rises <- cumhaz(times[thin + 1]) - cumhaz(times[thin])
  worst <- thin[which.max(rises)]
  list(share = -expm1(-sum(rises, na.rm = TRUE)), to = times[worst + 1], at_risk = at_risk[worst])
}

#' The earliest entry (number) in a fit (ifr_fit), or the lower end if anyone was at risk from there
#' @noRd
earliest_entry <- function(fit) {
  entry <- fit$rows[["entry"]]
  weights <- fit$rows[["weights"]]
  if (!is.null(entry) && !is.null(weights)) entry <- entry[weights > 0]
  max(fit$support[1], if (!is.null(entry)) min(entry))
}
