# The view of censored rows.

#' @param fit An `ifr_fit`.
#' @return List of the `left`, `right`, `entry` (or `NULL`) and `weights` of the rows that hold
#'   subjects; whether each has an `event`; and its `exit`, when it was last seen.
#' @noRd
subject_rows <- function(fit) {
  rows <- fit$rows[c("left", "right")]
  rows$entry <- fit$rows[["entry"]]
  rows$weights <- fit$rows[["weights"]] %||% rep(1, length(rows$left))
  if (min(rows$weights) == 0) rows <- lapply(rows, `[`, rows$weights > 0)
  rows$event <- rows$right < fit$support[2] | rows$left == rows$right
  rows$exit <- replace(rows$left, rows$event, rows$right[rows$event])
  rows
}

#' @inheritParams subject_rows
#' @return String.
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
  paste0(toString(words[c(counts[["exact"]], censored) > 0]), late)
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

#' @inheritParams subject_rows
#' @return List from `doubt()`.
#' @noRd
censored_doubts <- function(fit) {
  rows <- fit$rows
  events <- rows$right < fit$support[2]
  if (!is.null(rows[["weights"]])) events <- events & rows$weights > 0
  c(
    if (any(events)) c(rounding_doubt(fit), misfit_doubt(fit)) else no_events_doubt(),
    if (!is.null(rows[["entry"]])) entry_doubt(fit)
  )
}

#' Exact times that tie often were rounded, and a hazard that is fitted to them follows the rounding
#'
#' Kaplan and Meier's estimate is meant for such times.
#' @inherit censored_doubts params return
#' @noRd
rounding_doubt <- function(fit) {
  rows <- fit$rows
  exact <- which(rows$left == rows$right)
  # Ties that matter show in a sample of many single subjects.
  many <- is.null(rows[["weights"]]) && length(exact) > 1e4
  if (many && !anyDuplicated(rows$left[exact[seq(1, length(exact), length.out = 1000)]])) {
    return(NULL)
  }
  weights <- rows[["weights"]][exact] %||% rep(1, length(exact))
  times <- rows$left[exact]
  if (min(weights, 1) == 0 || min(times, Inf) <= fit$support[1]) {
    used <- weights > 0 & times > fit$support[1]
    times <- times[used]
    weights <- weights[used]
  }
  count <- sum(weights)
  distinct <- length(unique(times))
  free <- fit$shape == "monotone" && fit$method == "mle"
  if (free || count < 5 * max(1, distinct)) {
    return(NULL)
  }
  tie_chance <- sum((rowsum(weights, times) / count)^2)
  if (tie_chance > 0.08) {
    doubt(
      "data",
      sprintf(
        "The %s take only %s, so they look rounded, which biases the curve and its limits.",
        count_of(count, "exact time"), count_of(distinct, "value")
      ),
      "If so, give the interval of each, as in `Surv(left, right, type = \"interval2\")`."
    )
  }
}

#' @inherit censored_doubts params return
#' @param least Number: the smallest mass below the earliest entry that is worth a word.
#' @noRd
entry_doubt <- function(fit, least = 0.25) {
  entry <- earliest_entry(fit)
  mass <- if (entry > fit$support[1]) core_evaluate(fit$curve, entry, "cdf") else -1
  if (mass >= least) {
    doubt(
      "data",
      sprintf(
        "Nobody was at risk below %s, so the mass of %s that the fit puts there is extrapolated.",
        format_number(entry), format_percent(round(mass, 4), 2)
      ),
      "The cdf, quantiles and mean depend on it. The hazard from there on does not."
    )
  }
}

#' @inheritParams subject_rows
#' @return Character vector: a risk set that empties, and a late start too slight for a warning.
#' @noRd
censored_notes <- function(fit) {
  ends <- c(fit$support[1], earliest_entry(fit), max(fit$knots$x))
  late <- ends[2] > ends[1] && ends[2] - ends[1] > 0.05 * (ends[3] - ends[2])
  gap <- format_number(risk_set_gap(fit), 7)
  c(
    if (length(gap)) {
      sprintf("Nobody is at risk from %s to %s: only the shape bridges that gap.", gap[1], gap[2])
    },
    if (is.null(entry_doubt(fit))) doubts_in_words(entry_doubt(fit, if (late) 0 else 0.01))
  )
}

#' The rows of those who ever have the event, to whom the shape applies
#'
#' Below a plateau, each survivor is kept with the fitted chance of being among them.
#' @inheritParams subject_rows
#' @return List of rows.
#' @noRd
susceptible_rows <- function(fit) {
  if (!has_plateau(fit)) {
    return(fit$rows)
  }
  rows <- subject_rows(fit)
  alive <- which(!rows$event)
  alive <- alive[order(rows$left[alive])]
  chance <- pmax(0, 1 - (1 - fit$plateau) / core_evaluate(fit$curve, rows$left[alive], "survival"))
  rows$weights[alive] <- diff(c(0, round(cumsum(rows$weights[alive] * chance))))
  rows
}

#' @inheritParams subject_rows
#' @param shape String.
#' @return List: the settings of a maximum-likelihood fit.
#' @noRd
plain_settings <- function(fit, shape) replace(judging_settings(fit, shape), "method", "mle")

#' @inheritParams plain_settings
#' @return Named double vector: the `statistic` of the shape against any cdf, and its rough `df`.
#' @noRd
sieve_misfit <- function(fit, shape = fit$shape) {
  core_sieve_ratio(susceptible_rows(fit), plain_settings(fit, shape), "monotone")
}

most_sieve_bins <- 20

#' @inherit count_comparison params return
#' @noRd
sieve_comparison <- function(fit, narrow, wider, quick) {
  rows <- susceptible_rows(fit)
  settings <- plain_settings(fit, narrow)
  # Resampling from the fit alone rejects too often, so a quick test takes the boundary case.
  boundary <- if (narrow == "cfr") FALSE else c(TRUE, if (!quick) FALSE)
  list(
    statistic = core_sieve_ratio(rows, settings, wider)[["statistic"]] / fit$dispersion,
    tie = 1e-4, size = length(rows$left), df = most_sieve_bins, simulate = core_sieve_simulate,
    nulls = function() lapply(boundary, function(straight) list(rows, settings, wider, straight))
  )
}

#' Kaplan and Meier's or Turnbull's estimate, and the numbers at risk where they are known
#'
#' With late entry that estimate starts from the fit's own value at the earliest entry.
#' @inheritParams subject_rows
#' @param x Double vector: where to count those at risk.
#' @return List of `steps` (`x` and `cdf`), and perhaps `at_risk` (`x` and `n`).
#' @noRd
censored_marks <- function(fit, x) {
  free <- core_fit(fit$rows, plain_settings(fit, "monotone"))$curve
  knots <- fit$knots$x
  if (length(knots) > 1000) knots <- knots[round(seq(1, length(knots), length.out = 1000))]
  from <- censored_start(fit)
  at <- c(from, knots, knots - 1e-7 * (max(knots) - from))
  at <- sort(unique(at[at >= from]))
  cumhaz <- core_evaluate(free, at, "cumhaz")
  if (earliest_entry(fit) > fit$support[1]) {
    cumhaz <- cumhaz - cumhaz[1] + core_evaluate(fit$curve, from, "cumhaz")
  }
  rows <- subject_rows(fit)
  at_risk <- function(at) {
    entry <- rows[["entry"]] %||% -Inf
    sum(rows$weights[rows$exit >= at & (entry < at | entry <= fit$support[1])])
  }
  list(
    steps = new_table(list(x = at, cdf = -expm1(-cumhaz))),
    at_risk = if (all(rows$left == rows$exit)) new_table(list(x = x, n = vapply(x, at_risk, 0)))
  )
}

censored_view <- list(
  title = "Censored-data",
  tally = function(fit) as.list(row_kinds(fit)),
  describe = describe_kinds,
  nobody = "no weight or no time at risk",
  start = censored_start,
  last_seen = last_exits,
  doubts = censored_doubts,
  notes = censored_notes,
  misfit = function(fit) if (isTRUE(fit$misfit[[1]] >= 0)) fit$misfit else sieve_misfit(fit),
  shape_misfit = sieve_misfit,
  comparison = sieve_comparison,
  band = profile_band,
  profile = function(fit, points, level, cutoff, inverse) {
    core_profile_limits(fit$rows, fit, points, cutoff, inverse)
  },
  marks = censored_marks
)
