#' Compare shapes on the same data
#'
#' Fits each shape to the rows of `fit`, with its method and other settings, and suggests the
#' narrowest one that the data do not reject.
#'
#' Shapes are tried from narrow to wide: `"cfr"`; then `"ifr"` and `"dfr"`; then `"ifra"`,
#' `"dfra"`, `"igfr"`, `"bathtub"` and `"unimodal"`; then `"nbu"` and `"nwu"`; then `"any"`, which
#' the table calls `"monotone"`. A shape is rejected exactly when its fit would warn: see
#' [shape_test()]. Not being rejected is no proof: with few subjects a constant hazard seldom is, so
#' prefer the shape that you know to hold.
#'
#' Do not choose among maximum-likelihood fits by `AIC`: their degrees of freedom count kinks that
#' the data chose, which favours the wider shapes. With exact times their log-likelihoods differ by
#' amounts that depend on the unit, and `AIC` is `NA`. Penalised fits have neither fault.
#'
#' @param fit An `ifr_fit`.
#' @param shapes Character vector of shapes. By default, all that have a meaning for the support,
#'   the data and the method.
#' @param runs Whole number: if positive, each shape gets the p-value of [shape_test()] with this
#'   many runs.
#' @param ... Must be empty.
#' @return Data frame with one row a shape, in the order given: `shape`, `df`, `logLik`, `AIC`,
#'   `lack_of_fit` (the statistic of [shape_test()]), whether the fit is `approximate`, whether
#'   it is `suggested`, which is true in one row, and whether it is `rejected`; with `runs`, also
#'   `p.value`.
#' @examplesIf rlang::is_installed("survival")
#' fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
#' compare_shapes(fit)
#' set.seed(1)
#' compare_shapes(fit, c("cfr", "ifr", "ifra"), runs = 199)
#' @export
compare_shapes <- function(fit, shapes = NULL, runs = 0, ...) {
  check_no_dots(...)
  fit <- check_testable(fit)
  runs <- check_runs(runs, lowest = 0)
  shapes <- shapes %||% possible_shapes(fit)
  if (length(shapes) == 0) abort_argument("shapes", "at least one shape", shapes)
  shapes <- unique(vapply(shapes, check_shape, "", arg = "shapes"))
  fits <- lapply(shapes, function(shape) {
    own <- with_shape(shape, fit)
    own$verdict <- if (shape == "monotone") list(evidence = 0, bar = Inf) else full_verdict(own)
    own
  })
  column <- function(value, type = 0) vapply(fits, value, type)
  lack <- round(column(function(fit) 2 * fit$verdict$evidence), 6)
  rejected <- column(is_rejected, NA)
  table <- new_table(list(
    shape = shapes,
    df = unlist(lapply(fits, `[[`, "df")),
    logLik = column(logLik),
    AIC = column(function(fit) if (has_atoms(fit)) NA_real_ else stats::AIC(logLik(fit))),
    lack_of_fit = lack,
    approximate = column(function(fit) fit$approximate, NA),
    suggested = seq_along(shapes) == suggest_shape(shapes, lack, rejected),
    rejected = rejected
  ))
  if (runs > 0) {
    table$p.value <- column(function(fit) {
      if (fit$shape == "monotone") {
        return(NA_real_)
      }
      p_value(compare(fit, evidence = fit$verdict$evidence), fit, runs)
    })
  }
  table
}

#' Is a fit (`ifr_fit`) a maximum-likelihood one of exact times, which may give them atoms?
#' @noRd
has_atoms <- function(fit) method_of(fit)$atoms && isTRUE(view_of(fit)$tally(fit)$exact > 0)

#' The shapes (character) with which a fit (`ifr_fit`) could be made again
#' @noRd
possible_shapes <- function(fit) {
  # The shapes that have no penalised fit are about the whole time from the lower end.
  late <- earliest_entry(fit) > fit$support[1]
  exact <- has_atoms(fit)
  possible <- function(shape) {
    fit$support[1] >= shape$lowest && method_of(fit)$fits(shape) &&
      (shape$penalised || !late) && (shape$exact || !exact)
  }
  names(Filter(possible, shape_table()))
}

#' The position (integer) of the narrowest of `shapes` that is not `rejected`, and has least `lack`
#' @noRd
suggest_shape <- function(shapes, lack, rejected) {
  rank <- vapply(shape_table()[shapes], `[[`, 0, "rank")
  if (!all(rejected)) {
    return(order(rejected, rank, round(lack, 3))[1])
  }
  warn_ifrfit("shape", c(
    "The data reject every one of these shapes, so the suggested one is only the least bad.",
    i = "Add wider {.arg shapes}, such as {.val any}."
  ))
  order(round(lack, 3), rank)[1]
}
