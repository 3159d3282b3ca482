#' @rdname ifr_fit-methods
#' @export
simulate.ifr_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  check_own_rows(fit)
  refuse_sampled(fit, "a fit does not say how the data arose, so it cannot simulate them",
    way_out = "Draw independent times with {.code quantile(fit, runif(n))}."
  )
  simulator <- (if (is_censored(fit)) censored_simulator else count_simulator)(fit)
  nsim <- check_number(nsim, 1, max(1, floor(1e9 / length(simulator$names))), whole = TRUE)
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) stats::runif(1)
  state <- get(".Random.seed", globalenv())
  if (!is.null(seed)) {
    on.exit(rlang::env_poke(globalenv(), ".Random.seed", state))
    set.seed(check_number(seed, -.Machine$integer.max, .Machine$integer.max, whole = TRUE))
  }
  draws <- replicate(nsim, simulator$draw(), simplify = FALSE)
  structure(
    new_table(stats::setNames(draws, paste0("sim_", seq_len(nsim))), simulator$names),
    seed = if (is.null(seed)) state else structure(seed, kind = as.list(RNGkind()))
  )
}

#' @rdname ifr_reg-methods
#' @export
simulate.ifr_reg <- function(object, nsim = 1, seed = NULL, ...) {
  simulate(fitted_rows(check_model(object)), nsim, seed, ...)
}

#' For a fit (ifr_fit) of counts, a list of its rows' `names` and a function to `draw` a response
#' @noRd
count_simulator <- function(fit) {
  n <- row_trials(fit)
  fitted <- row_fitted(fit)
  draw <- function() {
    chance <- if (fit$dispersion > 1) scatter_chances(fitted, n, fit$dispersion) else fitted
    as_counted(stats::rbinom(length(n), n, chance), n, fit$source)
  }
  list(names = row_names(fit), draw = draw)
}

#' Beta chances (double) that give counts of `n` the `dispersion` (number), with the mean `chance`
#'
#' A row of fewer subjects than that varies as much as it can: they all share one result.
#' @noRd
scatter_chances <- function(chance, n, dispersion) {
  precision <- (n - dispersion) / (dispersion - 1)
  free <- precision > 0 & chance > 0 & chance < 1
  shapes <- list(precision[free] * chance[free], precision[free] * (1 - chance[free]))
  chance[free] <- stats::rbeta(sum(free), shapes[[1]], shapes[[2]])
  chance[precision <= 0] <- stats::rbinom(sum(precision <= 0), 1, chance[precision <= 0])
  chance
}

#' The same as `count_simulator()` for censored rows, with a row for each subject
#' @noRd
censored_simulator <- function(fit) {
  subjects <- row_trials(fit)
  check_row_count(sum(subjects))
  if (!all(suppressWarnings(own_spells(list(fit), "last"))[[1]])) {
    warn_ifrfit("result", c(
      "Some rows are spells of one subject. Each is drawn alone, so several may hold an event.",
      i = "If the event can happen only once, drop a subject's rows after its first."
    ))
  }
  from <- rep(seq_along(subjects), subjects)
  names <- row_names(fit)[from]
  fit$rows <- lapply(fit$rows[names(fit$rows) != "weights"], `[`, from)
  rows <- subject_rows(fit)
  lower <- fit$support[1]
  start <- pmax(rows$entry %||% rep(lower, length(from)), lower)
  survived <- ifelse(start > lower, evaluate_rows(fit, start, "cumhaz"), 0)
  draw_ends <- follow_up_sampler(rows, start)
  observe <- inspector(rows, start)
  type <- attr(as_surv(rows), "type")
  draw <- function() {
    times <- pmax(invert_rows(fit, survived + stats::rexp(length(from))), start)
    times[is.na(times)] <- Inf
    as_surv(c(observe(times, draw_ends()), list(entry = rows$entry)), type)
  }
  list(names = if (anyDuplicated(from)) make.unique(as.character(names)) else names, draw = draw)
}

#' A function that draws the end of each subject's follow-up (double)
#'
#' That of a censored subject is known. One who had the event gets a later end, from Kaplan-Meier's
#' estimate of the ends, or else the last time of the study.
#' @param rows List from `subject_rows()`, with one subject a row.
#' @param start Double vector: the time from which each was at risk.
#' @noRd
follow_up_sampler <- function(rows, start) {
  event <- rows$event
  ends <- sort(unique(rows$exit[!event]))
  lost <- tabulate(match(rows$exit[!event], ends), length(ends))
  entered <- findInterval(ends, sort(start), left.open = TRUE)
  followed <- entered - findInterval(ends, sort(rows$exit))
  cumhaz <- cumsum(log1p(lost / pmax(followed, 1e-9)))
  passed <- c(0, cumhaz)[findInterval(rows$exit[event], ends, left.open = TRUE) + 1]
  last <- if (length(ends)) max(rows$exit) else Inf
  function() {
    drawn <- c(ends, last)[findInterval(passed + stats::rexp(length(passed)), cumhaz) + 1]
    replace(rows$exit, event, drawn)
  }
}

#' A function of event `times` and `ends` of follow-up, that gives the `left` and `right` then seen
#'
#' A row keeps its own ends if they hold the new time. Otherwise it is seen at the visits that all
#' subjects share. If they share none, its visits go on at its own spacing, or at another row's if
#' it shows none. An exact time has the spacing 0.
#' @inheritParams follow_up_sampler
#' @noRd
inspector <- function(rows, start) {
  spaced <- rows$event & (rows$left > start | rows$left == rows$right)
  spacings <- (rows$right - rows$left)[spaced]
  visits <- sort(unique(c(rows$left[spaced], rows$right[spaced])))
  steps <- match(rows$right[spaced], visits) - match(rows$left[spaced], visits)
  shared <- length(steps) > 0 && all(steps == 1)
  function(times, ends) {
    if (!any(spaced)) {
      ends <- rows$exit
      seen <- list(left = start, right = ends)
    } else if (shared) {
      visits <- sort(unique(c(visits, rows$right[rows$event])))
      passed <- findInterval(times, visits, left.open = TRUE) + 1
      seen <- list(left = c(-Inf, visits)[passed], right = c(visits, Inf)[passed])
    } else {
      spacing <- spacings[sample.int(length(spacings), length(times), replace = TRUE)]
      spacing[spaced] <- spacings
      steps <- ceiling((times - rows$exit) / spacing)
      right <- ifelse(spacing > 0, rows$exit + spacing * steps, times)
      seen <- list(left = right - spacing, right = right)
    }
    left <- pmax(seen$left, start)
    right <- pmin(seen$right, ends)
    own <- times > rows$left & times <= rows$right & rows$event
    left[own] <- rows$left[own]
    right[own] <- rows$right[own]
    waiting <- times > ends | times == Inf
    left[waiting] <- pmin(ends, max(rows$exit))[waiting]
    list(left = left, right = replace(right, waiting, Inf))
  }
}
