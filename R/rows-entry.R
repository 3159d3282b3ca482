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
  used <- used[order(rows$entry[used])]
  entry <- rows$entry[used][-1]
  reach <- function(ends) cummax(ends[used])[-length(used)]
  exit <- reach(last_ends(rows))
  # At a tie, someone must outlive the time at which the next enters.
  outlived <- reach(replace(rows$left, rows$right < Inf, -Inf))
  # A short gap after a censoring takes nothing from the curve.
  telling <- outlived < exit | entry - exit > 0.01 * diff(range(fit$knots$x))
  first <- match(TRUE, entry >= exit & entry > outlived & entry > fit$support[1] & telling)
  if (!is.na(first)) c(exit[first], entry[first])
}

#' @inheritParams risk_set_gap
#' @noRd
warn_if_risk_set_empties <- function(fit) {
  gap <- risk_set_gap(fit)
  if (!is.null(gap)) {
    warn_ifrfit("data", c(
      "The risk set empties: nobody is at risk from {format_number(gap[1], 7)} until the next
       entry, at {format_number(gap[2], 7)}.",
      i = "All later survival rests on the few before that gap, and on the shape. To start after it,
           drop the rows that end before it."
    ))
  }
}

#' @inheritParams subject_rows
#' @return Number: the earliest entry, or the lower end if anyone was at risk from there.
#' @noRd
earliest_entry <- function(fit) {
  entry <- fit$rows[["entry"]]
  weights <- fit$rows[["weights"]]
  if (!is.null(entry) && !is.null(weights)) entry <- entry[weights > 0]
  max(fit$support[1], if (!is.null(entry)) min(entry))
}
