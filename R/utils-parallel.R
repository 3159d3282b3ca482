#' Run tasks here, or on the workers of the user's `future::plan()`
#'
#' @param tasks List. A task holds its own seed if it needs one, so no result depends on the plan.
#' @param run Function of this package, of one task and `...`.
#' @param label String for the progress bar.
#' @return List of results, in order.
#' @noRd
map_tasks <- function(tasks, run, ..., label) {
  workers <- worker_count()
  results <- vector("list", length(tasks))
  bar <- cli::cli_progress_bar(label, total = length(tasks))
  done <- 0
  while (done < length(tasks)) {
    # Each trip to the workers has a cost, so batches grow as they go.
    size <- if (workers > 1) max(workers, 3 * done) else 1
    batch <- seq(done + 1, min(length(tasks), done + size))
    results[batch] <- if (workers > 1) {
      future.apply::future_lapply(tasks[batch], run, ..., future.seed = NULL)
    } else {
      lapply(tasks[batch], run, ...)
    }
    done <- max(batch)
    cli::cli_progress_update(set = done, id = bar)
  }
  results
}

#' The workers (number): 1 unless the user has loaded future and set a plan
#' @noRd
worker_count <- function() {
  if (!isNamespaceLoaded("future") || !requireNamespace("future.apply", quietly = TRUE)) {
    return(1)
  }
  future::nbrOfWorkers()
}

#' Split a simulation into tasks, with seeds from the user's random stream
#'
#' @param runs Whole number.
#' @param knots Whole number: the knots of one run. Larger runs make shorter tasks.
#' @return List of tasks, each a list of `runs` and `seed`.
#' @noRd
simulation_tasks <- function(runs, knots) {
  size <- max(1, min(50, 1e5 %/% knots))
  sizes <- diff(unique(c(seq(0, runs, by = size), runs)))
  seeds <- sample.int(.Machine$integer.max, length(sizes))
  Map(function(runs, seed) list(runs = runs, seed = seed), sizes, seeds)
}

#' `runs` (any object) as a whole number
#' @noRd
check_runs <- function(runs, lowest = 1) check_number(runs, lowest, 1e7, whole = TRUE)
