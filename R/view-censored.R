# See `view_of()`.
delayedAssign("censored_view", list(
  titles = c("Censored-data fit", "Censored-data fits"),
  nobody = "no weight or no time at risk",
  describe = describe_kinds,
  tally = function(fit) as.list(row_kinds(fit)),
  start = censored_start,
  last_seen = last_exits,
  last_atom = TRUE,
  doubts = censored_doubts,
  notes = censored_notes,
  model_doubts = censored_model_doubts,
  scatter = function(fit) NULL,
  resamples = TRUE,
  band = profile_band,
  guaranteed = FALSE,
  profile = function(fit, points, level, cutoff, inverse) {
    core_profile_limits(profiled_rows(fit), fit, points, cutoff, inverse)
  },
  marks = censored_marks
))

#' @inheritParams subject_rows
#' @return Named string.
#' @noRd
describe_kinds <- function(fit) {
  counts <- row_kinds(fit)
  censored <- counts[c("right", "left", "interval")]
  words <- c(
    count_of(counts[["exact"]], "exact time"),
    paste0(vapply(censored, format_count, ""), " ", names(censored), "-censored")
  )
  delayed <- counts[["delayed"]]
  late <- if (delayed > 0) paste0("; ", format_count(delayed), " with delayed entry")
  c(Data = paste0(toString(words[c(counts[["exact"]], censored) > 0]), late))
}

#' @inheritParams subject_rows
#' @return Number. Subjects who are followed from the lower end speak for the curve from there.
#' @noRd
censored_start <- function(fit) {
  first <- fit$knots$x[1]
  entry <- earliest_entry(fit)
  if (entry > fit$support[1]) {
    return(entry)
  }
  followed <- !any(fit$rows$left <= entry & fit$rows$right > entry & fit$rows$right < Inf)
  if (followed && entry > -Inf) entry else first
}

#' @inheritParams subject_rows
#' @param count Whole number.
#' @return List of `x`, `n` and `subjects`.
#' @noRd
last_exits <- function(fit, count) {
  rows <- subject_rows(fit)
  knots <- fit$knots$x
  x <- knots[max(1, length(knots) - count + 1):length(knots)]
  late <- which(rows$exit > x[1] - 1e-9 * abs(x[1]))
  knot <- findInterval(rows$exit[late], x[-1] - diff(x) / 2) + 1
  n <- vapply(seq_along(x), function(i) sum(rows$weights[late[knot == i]]), 0)
  list(x = x, n = n, subjects = sum(rows$weights))
}
