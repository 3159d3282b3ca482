#' Choose the next thresholds from the results so far
#'
#' Says where the next `n` trials will teach most about a goal. Run them, add their results to
#' `data`, and ask again. When the trials are spent, fit them with
#' `ifr_fit(data, method = "penalised")`.
#'
#' With no results the trials are spread evenly over the `range` or the `candidates`. While the
#' results are all alike, they move on to the part that is left. After that they go where they most
#' reduce the posterior variance of the goal under the penalised fit, which is often not at the goal
#' itself. The same data always give the same answer, and no random numbers of yours are used.
#'
#' The choice serves the estimate alone. It does not limit how many subjects get a high dose, or
#' what a test price loses: set such limits through `range`.
#'
#' @section When the goal lies outside the range:
#' If the results put the chance above 95% that the quantile, price or age lies beyond the
#' thresholds that can be set, there is a warning of class `ifrfit_warning_range`. The trials still
#' keep to the range, and serve to confirm or overturn that.
#'
#' @section Intervals afterwards:
#' The guarantee of the simultaneous band assumes thresholds that were fixed in advance, so after an
#' adaptive study every interval is approximate. `vignette("planning-a-study")` gives the measured
#' coverage. A study aimed at one goal says little about the rest of the curve.
#'
#' @param data Data frame of the results so far, with thresholds `x`, events `y` and trials `n`; it
#'   may have no rows. Or an `ifr_fit` to such counts, whose settings are then the defaults, and on
#'   whose scale the thresholds are.
#' @param range Numeric `c(lowest, highest)`, both finite: the thresholds that can be set, and among
#'   which the goal is sought. With `candidates` it defaults to their range.
#' @param goal String: `"curve"` for the cdf over the whole range, `"quantile"` for the threshold at
#'   which it reaches `p`, `"price"` for [optimal_price()] or `"replacement"` for
#'   [optimal_replacement()].
#' @param n Whole number: the trials to run before asking again.
#' @param p Number between 0 and 1: the share of all subjects, for the goal `"quantile"`.
#' @param candidates Numeric vector, or `NULL`: the only thresholds that can be set.
#' @param ... `cost` for a price, or `cost_preventive` and `cost_failure` for a replacement; and the
#'   settings of a penalised [ifr_fit()], such as `shape` and `support`. A `dispersion` that is to
#'   be estimated counts as 1 until there are replicates. The shapes `"bathtub"` and `"unimodal"`
#'   guide the study as `"any"` does.
#' @return Data frame of rising thresholds `x` and their trials `n`, which add up to `n`.
#' @seealso [evaluate_adaptive()] to see what it would gain; `vignette("planning-a-study")`
#' @examples
#' # A simulated study of the load that breaks one part in ten, in batches of 10
#' truth <- \(x) pweibull(x, 4, 60)
#' results <- data.frame()
#' set.seed(1)
#' for (batch in 1:8) {
#'   trials <- next_threshold(results, range = c(0, 100), goal = "quantile", p = 0.1, n = 10)
#'   results <- rbind(results, simulate_counts(trials, truth))
#' }
#' quantile(ifr_fit(results, method = "penalised"), 0.1, interval = "pointwise")
#'
#' # Made-up offers, of which y were declined; only some prices can be shown
#' offers <- data.frame(x = c(19, 29, 49), y = c(4, 11, 26), n = 30)
#' next_threshold(offers, goal = "price", cost = 8, n = 60, candidates = c(19, 24, 29, 39, 49))
#' @export
next_threshold <- function(data, range, goal = "curve", n = 1, p = 0.5, candidates = NULL, ...) {
  dots <- list(...)
  if (missing(data)) data <- NULL
  fit <- if (inherits(data, c("ifr_fit", "ifr_fits"))) check_guiding_fit(data)
  input <- if (is.null(fit)) read_results(data) else input_of(fit)
  request <- check_request(if (!missing(range)) range, goal, p, candidates, dots)
  n <- check_number(n, 1, 1e15, whole = TRUE)
  settings <- study_settings(dots, request, input$rows$x, names(formals()), fit)
  request <- request_within(request, settings)
  if (!is.null(fit) && !is.null(request$costs)) warn_if_transformed(fit)

  task <- prepare_results(input, settings)
  plan <- core_next_trials(task$data, task$settings, request, n)
  warn_if_out_of_reach(plan, request, settings$support)
  new_table(plan[c("x", "n")])
}

#' An `ifr_fit` or an `ifr_fits` as one fit to counts of its own
#' @noRd
check_guiding_fit <- function(fit) {
  if (inherits(fit, "ifr_fits")) {
    abort_ifrfit("argument", c(
      "{.arg data} holds a fit for each group, and each needs thresholds of its own.",
      i = "Ask for one group at a time, as in {.code next_threshold(fits[[1]], range)}."
    ))
  }
  fit <- check_fit(fit)
  check_own_rows(fit)
  refuse_planning(fit)
  refuse_censored(fit, c(
    "A fit to censored times has no next threshold, as its subjects were followed over time.",
    i = "This plans studies that see each subject once, at a set threshold. Give such results as
         a data frame of {.field x}, {.field y} and {.field n}."
  ))
  fit
}

#' The `input` of `data` (any object), or `NULL` if it has no rows
#' @noRd
read_results <- function(data) {
  if (!is.data.frame(data) || (nrow(data) > 0 && !all(c("x", "y", "n") %in% names(data)))) {
    abort_ifrfit("argument", c(
      "{.arg data} must come from {.fn ifr_fit}, or be a data frame with columns {.field x},
       {.field y} and {.field n}.",
      i = "They hold each threshold, its events and its trials. Start with {.code data.frame()}."
    ))
  }
  if (nrow(data) == 0) {
    return(NULL)
  }
  input <- read_vectors(data[["x"]], data[["y"]], data[["n"]])
  missing <- seq_len(nrow(data)) %in% input$source$omitted
  if (any(missing)) {
    warn_ifrfit("data", c(
      "The choice leaves out {name_rows(missing)}, with missing values.",
      i = "Fill in the results, or drop those rows."
    ))
  }
  input
}

#' @param input An `input` of counts, or `NULL`.
#' @param settings List from `study_settings()`.
#' @return List: see `prepare_task()`. Its `data` are `NULL` until there is a trial to learn from.
#' @noRd
prepare_results <- function(input, settings) {
  lower <- settings$support[1]
  if (!is.null(input)) input <- settle_counts(input, settings$support)
  if (is.na(settings$dispersion) && is.null(replicate_dispersion(input$rows))) {
    settings$dispersion <- 1
  }
  rows <- input$rows
  telling <- (rows$x > lower | rows$x < lower & rows$y > 0) & rows$n * (rows$weights %||% 1) > 0
  if (any(telling)) {
    return(prepare_task(input, settings))
  }
  settings$has_background <- isTRUE(settings$background_argument)
  list(data = NULL, settings = settings)
}

#' @param plan List from `core_next_trials()`.
#' @param request A `request`.
#' @param support Double vector of two.
#' @noRd
warn_if_out_of_reach <- function(plan, request, support) {
  side <- which(c(plan$below, plan$above) > 0.95)
  if (length(side) == 0) {
    return(invisible())
  }
  listed <- length(request$candidates) > 0
  reach <- range(if (listed) request$candidates else request$range)
  warn_ifrfit("range", c(
    "The {goal_in_words(request)} seems to lie {c('at or below', 'above')[side]}
     {format_number(reach[side], 7)}, the {c('lowest', 'highest')[side]} threshold that can be
     set.",
    i = if (reach[side] == support[side]) {
      "The support ends there too. Check the goal, and what counts as the event."
    } else {
      "Extend the {.arg {if (listed) 'candidates' else 'range'}} if you can, and check what counts
       as the event."
    }
  ))
}
