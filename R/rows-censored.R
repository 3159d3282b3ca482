# See `kind_of()`.
delayedAssign("censored_kind", list(
  folded = FALSE,
  columns = list(rows = c("left", "right"), knots = c("x", "cdf")),
  span = censored_span,
  settle = settle_censored,
  prepare = prepare_censored,
  knots = function(data, x) list(x = x),
  pooled = function(fit) fit$rows,
  as_censored = function(rows) list(rows = rows, from = seq_along(rows$left)),
  thresholds = last_ends,
  trials = function(rows) own_copy(rows$weights) %||% rep(1, length(rows$left)),
  residual_types = c("martingale", "deviance", "coxsnell"),
  residuals = censored_residuals,
  deviance = function(fit) -2 * fit$log_kernel,
  log_constant = function(rows) 0
))

#' The least and the greatest finite end (double) of censored `rows`
#' @noRd
censored_span <- function(rows) core_finite_range(rows$left, rows$right)

#' The last finite end (double) of each of some censored `rows`
#' @noRd
last_ends <- function(rows) {
  open <- rows$right == Inf
  replace(rows$right, open, rows$left[open])
}

#' An `input` as a `support` (double) makes it read; with `fold`, current-status rows as counts
#' @noRd
settle_censored <- function(input, support, fold = TRUE) {
  rows <- input$rows
  span <- censored_span(rows)
  if (!is.finite(span[2] - span[1])) check_thresholds(span, input$source$threshold, NULL)
  rows$left <- snap_to_ends(rows$left, support, span)
  rows$right <- snap_to_ends(rows$right, support, span)
  if (!is.null(rows$entry)) rows <- settle_entries(rows, support, span)
  input$rows <- rows
  if (fold) as_current_status(input, support) %||% input else input
}

#' An `input` as counts, or `NULL` unless every row is open on one side and entered at the start
#' @noRd
as_current_status <- function(input, support) {
  rows <- input$rows
  left <- rows$left
  right <- rows$right
  # An interval that starts at the lower end, or ends at the upper, is open on that side.
  closed <- function(left, right) any(left > support[1] & (right < support[2] | left == right))
  # The first few rows usually tell.
  first <- seq_len(min(100, length(left)))
  if (closed(left[first], right[first]) || closed(left, right) || any(rows$entry > support[1])) {
    return(NULL)
  }
  failed <- left <= support[1] & right < Inf
  n <- rows$weights %||% rep(1, length(left))
  x <- replace(left, failed, right[failed])
  sampling <- rows[names(rows) %in% sampling_roles]
  input$rows <- c(list(x = x, y = failed * n, n = n, weights = NULL, names = rows$names), sampling)
  input$source[c("event", "response", "folded")] <- list(
    "left-censored, so at or before the time", "shares",
    !is.null(rows$entry) || any(is.finite(left) & left != 0 & right < Inf)
  )
  input
}

#' The task (list) of an `input` of censored rows, which are its `data`; see `prepare_task()`
#' @noRd
prepare_censored <- function(input, settings) {
  rows <- input$rows
  used <- rows[c("left", "right", "entry", "names")]
  if (any(rows$weights == 0)) used <- lapply(used, `[`, rows$weights > 0)
  check_censored_settings(used, settings)
  check_censored_rows(used, input, settings)
  settings$has_background <- finds_background(settings, min(used$right) == settings$support[1])
  knots <- if (settings$interpolation == "grid") length(unique(c(used$left, used$right))) else 0
  check_size(sum(rows$weights), knots, settings)
  list(data = rows, settings = settings)
}

#' How many subjects were seen in each way
#'
#' @param fit An `ifr_fit` of censored rows.
#' @return Named double vector: `exact`, `right`, `left` and `interval`, which add up to all the
#'   subjects, and how many of them were `delayed` in entering.
#' @noRd
row_kinds <- function(fit) {
  rows <- fit$rows
  support <- fit$support
  weights <- row_trials(fit)
  delayed <- (rows$entry %||% -Inf) > support[1]
  exact <- rows$left == rows$right
  right <- !exact & rows$right >= support[2]
  left <- !exact & !right & rows$left <= support[1]
  kinds <- list(
    exact = exact, right = right, left = left, interval = !(exact | right | left), delayed = delayed
  )
  vapply(kinds, function(kind) sum(weights[kind]), 0)
}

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
