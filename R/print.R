#' @rdname summary.ifr_fit
#' @export
print.ifr_fit <- function(x, digits = 4, ...) {
  fit <- check_fit(x)
  median <- core_invert(fit$curve, log(2))
  beyond <- if (is_extrapolated(fit, median)) " (outside the observed thresholds)"
  print_heading(fit, c(Median = paste0(format_number(median, digits), beyond)), digits)
  print_notes(fit_notes(fit))
  invisible(x)
}

#' @param fit An `ifr_fit`.
#' @param more Named character vector of further lines.
#' @param digits Whole number: significant digits.
#' @noRd
print_heading <- function(fit, more, digits) {
  knots <- fit$knots
  span <- paste(format_number(unique(range(knots$x)), digits), collapse = " to ")
  solver <- fit$solver
  cat("Current-status fit: ", shape_in_words(fit$shape), "\n\n", sep = "")
  print_fields(c(
    Event = fit$source$event,
    Threshold = paste0(threshold_label(fit), "; ", count_of(nrow(knots), "value"), ", ", span),
    Data = paste(count_of(sum(knots$y), "event"), "in", count_of(sum(knots$n), "trial")),
    Dropped = describe_dropped(list(fit)),
    Curve = describe_curve(fit, digits),
    Background = if (fit$has_background) {
      paste("a mass of", format_percent(fit$background), "at the lower end")
    },
    Solver = paste0(
      if (solver$converged) "converged" else "not converged", " after ",
      count_of(solver$iterations, "iteration"), ", duality gap ", format_number(solver$gap, 1)
    ),
    more
  ))
}

#' @param fit An `ifr_fit`.
#' @return String, with any units.
#' @noRd
threshold_label <- function(fit) {
  units <- fit$source$units
  paste0(fit$source$threshold, if (!is.null(units)) paste0(" (", units, ")"))
}

#' @inheritParams print_heading
#' @return String.
#' @noRd
describe_curve <- function(fit, digits) {
  support <- format_number(fit$support, digits)
  paste0(
    fit$interpolation, if (fit$tail == "cutoff") " with a cutoff tail",
    ", on the support ", support[1], " to ", support[2]
  )
}

#' @param fits List of `ifr_fit`.
#' @param ungrouped Whole number of rows that were dropped because their group is missing.
#' @return String, or `NULL` if every row was used.
#' @noRd
describe_dropped <- function(fits, ungrouped = 0) {
  total <- function(count) sum(vapply(fits, count, 0))
  missing <- ungrouped + total(function(fit) length(fit$source$omitted))
  empty <- total(function(fit) sum(row_trials(fit) == 0))
  reasons <- c(
    if (missing > 0) paste(count_of(missing, "row"), "dropped for missing values"),
    if (empty > 0) paste(count_of(empty, "row"), "with no trials")
  )
  if (length(reasons)) paste(reasons, collapse = "; ")
}
