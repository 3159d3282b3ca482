# Small questions about a fit, its settings or its shape, that every layer asks.

#' May some subjects of a fit (`ifr_fit`) never have the event?
#' @noRd
has_plateau <- function(fit) isTRUE(fit$plateau_argument) || fit$plateau < 1

#' Is a fit (`ifr_fit`) the curve of a regression, whose rows are not a sample of it?
#' @noRd
is_model_curve <- function(fit) isTRUE(fit$source[["model"]])

#' Is a fit (`ifr_fit`) the mean of the curves of a regression's subjects?
#' @noRd
is_average <- function(fit) !is.null(fit[["subjects"]][["weights"]])

#' Does a fit (`ifr_fit`) have a posterior?
#' @noRd
has_draws <- function(fit) fit$method == "penalised"

#' The cdf (double, perhaps outside 0 to 1) at which a fit's test finds a `share` positive
#' @noRd
true_share <- function(share, fit) {
  (share - (1 - fit$specificity)) / (fit$sensitivity - (1 - fit$specificity))
}

#' The cumulative hazard (number) of the background of a fit (`ifr_fit`)
#' @noRd
background_cumhaz <- function(fit) {
  if (fit$has_background) core_evaluate(fit$curve, fit$support[1], "cumhaz") else 0
}

#' The share (double) that the test of a fit, or its settings, finds positive at this `cdf`
#' @noRd
positive_chance <- function(fit, cdf) fit$sensitivity * cdf + (1 - fit$specificity) * (1 - cdf)

#' Can the test behind a fit (`ifr_fit`), or in its settings, be wrong?
#' @noRd
has_imperfect_test <- function(settings) settings$sensitivity < 1 || settings$specificity < 1

#' The name (string) of the time or threshold of a fit (`ifr_fit`), with any units
#' @noRd
threshold_label <- function(fit) {
  units <- fit$source$units
  paste0(fit$source$threshold, if (!is.null(units)) paste0(" (", units, ")"))
}

#' The cumulative hazard of `p` (double), a few bits low, so that rounding skips no step of a cdf
#' @noRd
cumhaz_of <- function(p) -log1p(-p * (1 - 4 * .Machine$double.eps * (p < 1)))

#' Refuse a fit (`ifr_fit`) that is the curve of a regression
#' @noRd
check_own_rows <- function(fit) {
  if (is_model_curve(fit)) {
    abort_ifrfit("argument", c(
      "This curve comes from a regression, and has no rows of its own.",
      i = "Use the model that it was made from."
    ))
  }
}

#' What the core knows of each shape
#'
#' @return Named list. Each entry has `description`, `ageing` (may reach 1 at a finite point),
#'   `smooth` (has a smooth interpolant), `lowest` (the least lower end that has a meaning),
#'   `penalised` (has a penalised fit), `exact` (its MLE takes exact times), `turns`, `on_lattice`,
#'   `rank` (wider shapes have higher ones) and `hazard` (which way it moves).
#' @noRd
shape_table <- local({
  table <- NULL
  function() table %||% (table <<- core_shapes())
})

#' The name (string) in `shape_table()` of the shape that a user gave as `arg`
#' @noRd
check_shape <- function(shape, arg = "shape") {
  shape <- check_choice(shape, c("any", names(shape_table())), arg)
  if (shape == "any") "monotone" else shape
}

#' A shape (string) in words, such as `"increasing failure rate (ifr)"`
#' @noRd
shape_in_words <- function(shape) {
  paste0(shape_table()[[shape]]$description, if (shape != "monotone") paste0(" (", shape, ")"))
}
