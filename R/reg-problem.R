#' The `ifr_reg` of an `input`, after any warnings about it; see `fit_input()`
#' @noRd
fit_model <- function(input, settings, call) {
  if (stretches(settings)) check_stretch(settings, input)
  task <- kind_of(input)$prepare(input, settings)
  problem <- new_problem(input, input$covariates)
  check_both_outcomes(problem$rows, settings$support)
  check_strata(input, problem, settings)
  problem$aliases <- find_aliases(problem$z, problem, settings)
  solve <- function(task, full = TRUE) {
    result <- regress(problem, task$settings, !problem$aliases$aliased, full)
    new_ifr_reg(input, task, problem, result, call)
  }
  if (is.na(settings$dispersion)) {
    task$settings$dispersion <- 1
    task$settings[c("dispersion", "dispersion_df")] <- model_dispersion(solve(task, full = FALSE))
  }
  if (is_sampled(input)) {
    job <- with_design_effects(task, input, solve(task, full = FALSE))
    input <- job$input
    task <- job$task
  }
  model <- solve(task)
  if (is_sampled(input)) model <- with_robust_covariance(model)
  model$alternatives$smooth <- smooth_coefficients(model, problem)
  model$diagnostics <- as.list(diagnose_model(model))
  warn_of(model$diagnostics)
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
  c(kind_of(input)$as_censored(input$rows), model_matrix(covariates))
}

#' @param problem List from `new_problem()`.
#' @param settings List from `check_settings()`, or an `ifr_fit`.
#' @param columns Logical vector: the columns of the model matrix to use.
#' @param full Logical: are the covariance and the verdict on the shape wanted?
#' @return List: the core's result, and that of its first stratum.
#' @noRd
regress <- function(problem, settings, columns, full = TRUE) {
  z <- subject_matrix(problem, columns)
  rows <- c(problem$rows, list(stratum = problem[["stratum"]][problem$from]))
  result <- core_regress(rows, z, problem$offset[problem$from], settings, full)
  c(result, result$strata[[1]])
}

#' Those `columns` (logical) of a problem's matrix, with a row for each of its `rows`
#' @noRd
subject_matrix <- function(problem, columns) {
  from <- problem$from
  whole <- all(columns) && length(from) == nrow(problem$z) && !is.unsorted(from, strictly = TRUE)
  if (whole) problem$z else problem$z[from, columns, drop = FALSE]
}

#' Find the columns that the baseline and the columns before them determine
#'
#' Each stratum's baseline holds a constant. Unless its hazard is constant, it also holds whatever
#' depends on time alone: a column that is the same for all who are ever at risk together.
#' @param z Double matrix.
#' @param problem List from `new_problem()`. Its rows with no subjects do not count.
#' @param settings List from `check_settings()`, or an `ifr_fit`.
#' @return List of which columns are `aliased`, and a matrix of `relations`, a column for each. Each
#'   gives 0 with `c(1, row)` for the rows that were fitted, and for any row if it is one of time.
#' @noRd
find_aliases <- function(z, problem, settings) {
  used <- logical(nrow(z))
  used[problem$from[(problem$rows$weights %||% 1) > 0]] <- TRUE
  plain <- column_relations(z, used)
  first <- if (ncol(z) > 0) first_alike(problem, used, timed = settings$shape != "cfr")
  if (is.null(first)) {
    return(plain)
  }
  aliased <- plain$aliased | column_relations(z - z[first, , drop = FALSE], used)$aliased
  relations <- matrix(0, ncol(z) + 1, sum(aliased))
  relations[, plain$aliased[aliased]] <- plain$relations
  list(aliased = aliased, relations = relations)
}

#' The same for the `used` rows (logical) of `z` and a constant, whatever the units and origins
#' @noRd
column_relations <- function(z, used) {
  factored <- core_factor_columns(z, used)
  # This small matrix has the same relations between its columns.
  z <- matrix(factored$root, ncol(z), byrow = TRUE)
  decomposition <- qr(z)
  aliased <- !seq_len(ncol(z)) %in% decomposition$pivot[seq_len(decomposition$rank)]
  slopes <- diag(ncol(z))[, aliased, drop = FALSE]
  if (any(aliased) && !all(aliased)) {
    slopes[!aliased, ] <- -qr.coef(decomposition, z[, aliased, drop = FALSE])[!aliased, ]
  }
  list(aliased = aliased, relations = rbind(-factored$centre %*% slopes, slopes, deparse.level = 0))
}

#' For each row of a `problem`, the first (integer) in its stratum and, if `timed`, in its period
#'
#' @param used Logical vector: the rows with subjects.
#' @return `NULL` if that is the same for all.
#' @noRd
first_alike <- function(problem, used, timed) {
  if (is.null(problem[["stratum"]])) {
    return(if (timed) first_in_period(problem$rows, used))
  }
  first <- seq_along(used)
  for (s in unique(problem$stratum)) {
    own <- used & problem$stratum == s
    first[own] <- (if (timed) first_in_period(problem$rows, own))[own] %||% which.max(own)
  }
  first
}

#' Cut the time at risk into periods that no row spans, as when follow-up was split
#'
#' @param rows Censored rows.
#' @param used Logical vector: those with subjects.
#' @return Integer vector: for each row the first of its period. `NULL` if there is one period.
#' @noRd
first_in_period <- function(rows, used) {
  if (is.null(rows[["entry"]])) {
    return(NULL)
  }
  order <- which(used)[order(rows$entry[used])]
  entry <- rows$entry[order][-1]
  reach <- cummax(last_ends(rows)[order])[-length(order)]
  starts <- c(TRUE, entry >= reach - tie_tolerance(reach, last_ends(rows)))
  if (sum(starts) > 1) replace(seq_along(used), order, order[starts][cumsum(starts)])
}
