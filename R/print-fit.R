#' @rdname summary.ifr_fit
#' @export
print.ifr_fit <- function(x, digits = 4, ...) {
  fit <- check_fit(x)
  median <- core_invert(fit$curve, log(2))
  beyond <- if (is_extrapolated(fit, median)) " (extrapolated)"
  median <- c(Median = paste0(format_number(median, digits), beyond))
  print_heading(fit, c(feature_fields(feature_table(fit, 0.95), 0.95, digits), median), digits)
  print_notes(fit_notes(fit))
  invisible(x)
}

#' Print what a fit (`ifr_fit`) is of, and `more` lines (named character), to so many `digits`
#' @noRd
print_heading <- function(fit, more, digits) {
  knots <- fit$knots
  span <- paste(format_number(unique(range(knots$x)), digits), collapse = " to ")
  view <- view_of(fit)
  cat(view$titles[1], ", assuming ", shape_in_words(fit$shape), "\n\n", sep = "")
  print_fields(c(
    Event = fit$source$event,
    threshold_field(fit, "; ", count_of(nrow(knots), "value"), ", ", span),
    view$describe(as_sampled(fit)),
    Design = describe_sampling(fit),
    Dropped = describe_dropped(list(fit)),
    describe_settings(fit, digits),
    Solver = describe_solver(fit$solver),
    more
  ))
}

#' The line (named string) on the threshold of a fit (`ifr_fit`), and then any strings
#' @noRd
threshold_field <- function(fit, ...) {
  stats::setNames(paste0(threshold_label(fit), ...), if (is_lifetime(fit)) "Time" else "Threshold")
}

#' Were the rows of a fit (`ifr_fit`) given as times?
#' @noRd
is_lifetime <- function(fit) fit$source$response == "times" || !is.null(fit$source[["folded"]])

#' The kind of curve and the support (string) of a fit (`ifr_fit`), to so many `digits`
#' @noRd
describe_curve <- function(fit, digits) {
  support <- format_number(fit$support, digits)
  paste0(
    method_of(fit)$curve(fit),
    if (fit$tail == "cutoff") " with a cutoff tail",
    ", on the support ", support[1], " to ", support[2]
  )
}

#' What there is to say (string or `NULL`) of the background of a fit (`ifr_fit`)
#' @noRd
describe_background <- function(fit) {
  if (fit$has_background) {
    known <- if (!is.na(fit$known_background)) ", as given"
    paste0("a mass of ", format_percent(fit$background), " at the lower end", known)
  }
}

#' How the `solver` (list) of a fit ended, as a string
#' @noRd
describe_solver <- function(solver) {
  if (solver$converged && solver$iterations == 0) {
    return("converged, in closed form")
  }
  paste0(
    if (solver$converged) "converged" else "not converged", " after ",
    count_of(solver$iterations, "iteration"), ", duality gap ", format_number(solver$gap, 1)
  )
}

#' The imperfect test (string) of a fit (`ifr_fit`), or `NULL`
#' @noRd
describe_test <- function(fit) {
  if (has_imperfect_test(fit)) {
    paste0(
      "sensitivity ", format_percent(fit$sensitivity), ", specificity ",
      format_percent(fit$specificity), "; the curve is that of the true state"
    )
  }
}

#' The dispersion (string) of a fit (`ifr_fit`), or `NULL` if the trials are independent
#' @noRd
describe_dispersion <- function(fit) {
  value <- format_number(fit$dispersion, 3)
  if (is_sampled(fit)) {
    NULL
  } else if (fit$dispersion_df < Inf) {
    paste0(value, ", estimated on ", format_count(round(fit$dispersion_df, 1)), " df")
  } else if (fit$dispersion > 1) {
    paste0(value, ", as given")
  }
}

#' The rows (string or `NULL`) that `fits` (list) did not use, with so many that were `ungrouped`
#' @noRd
describe_dropped <- function(fits, ungrouped = 0) {
  total <- function(count) sum(vapply(fits, count, 0))
  missing <- ungrouped + total(function(fit) length(fit$source$omitted))
  empty <- total(function(fit) sum(row_trials(fit) == 0))
  reasons <- c(
    if (missing > 0) paste(count_of(missing, "row"), "dropped for missing values"),
    if (empty > 0) paste(count_of(empty, "row"), "with", view_of(fits[[1]])$nobody)
  )
  if (length(reasons)) paste(reasons, collapse = "; ")
}

#' The log-likelihood (string) of a fit (`ifr_fit`), or `NULL` if it has none of its own
#' @noRd
describe_likelihood <- function(fit, digits) {
  if (!is.na(fit$log_kernel)) {
    df <- format_number(round(fit$df, 1), 7)
    value <- paste(format_number(logLik(fit), digits + 1), if (is_sampled(fit)) "(weighted)")
    paste(trimws(value), "on", df, method_of(fit)$df)
  }
}
