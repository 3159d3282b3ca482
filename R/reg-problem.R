#' @inheritParams fit_input
#' @return An `ifr_reg`, after any warnings about it.
#' @noRd
fit_model <- function(input, settings, call) {
  task <- kind_of(input)$prepare(input, settings)
  problem <- new_problem(input, input$covariates)
  check_both_outcomes(problem$rows, settings$support)
  problem$aliases <- find_aliases(problem$z, problem)
  solve <- function(task) {
    result <- regress(problem, task$settings, !problem$aliases$aliased)
    new_ifr_reg(input, task, problem, result, call)
  }
  if (is.na(settings$dispersion)) {
    task$settings$dispersion <- 1
    task$settings[c("dispersion", "dispersion_df")] <- model_dispersion(solve(task))
  }
  model <- solve(task)
  warn_of_doubts(model$baseline, model_doubts(model))
  model
}

#' What the core needs of a regression
#'
#' @param input An `input`, or an `ifr_fit`.
#' @param covariates List from `new_covariates()`.
#' @return List of censored `rows`; the model matrix `z`, the `offset`, and the term that each
#'   column is `assign`ed to; and the row of those that each of `rows` comes `from`.
#' @noRd
new_problem <- function(input, covariates) {
  c(kind_of(input)$as_censored(input$rows), model_matrix(covariates, covariates$frame))
}

#' @param problem List from `new_problem()`.
#' @param settings List from `check_settings()`, or an `ifr_fit`.
#' @param columns Logical vector: the columns of the model matrix to use.
#' @param full Logical: are the covariance and the screens for a wrong shape wanted?
#' @return List: the core's result.
#' @noRd
regress <- function(problem, settings, columns, full = TRUE) {
  z <- subject_matrix(problem, columns)
  core_regress(problem$rows, z, problem$offset[problem$from], settings, full)
}

#' @inheritParams regress
#' @return Double matrix: those columns, with a row for each of the problem's `rows`.
#' @noRd
subject_matrix <- function(problem, columns) {
  from <- problem$from
  whole <- all(columns) && length(from) == nrow(problem$z) && !is.unsorted(from, strictly = TRUE)
  if (whole) problem$z else problem$z[from, columns, drop = FALSE]
}
