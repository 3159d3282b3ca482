#' @rdname ifr_fits
#' @export
print.ifr_fits <- function(x, digits = 4, ...) {
  fits <- check_fits(x)
  print_groups_heading(fits, digits)
  table <- group_table(fits, function(fit) {
    new_table(list(
      thresholds = nrow(fit$knots), events = sum(fit$knots$y), trials = sum(fit$knots$n),
      background = fit$background, median = unname(median(fit)), converged = fit$solver$converged
    ))
  })
  if (all(table$background == 0)) table$background <- NULL
  print(table, digits = digits, row.names = FALSE)
  print_notes(group_notes(lapply(fits, fit_notes)))
  invisible(x)
}

#' @param fits An `ifr_fits`.
#' @param digits Whole number: significant digits.
#' @noRd
print_groups_heading <- function(fits, digits) {
  first <- fits[[1]]
  grouping <- attr(fits, "grouping")
  shapes <- unique(vapply(fits, function(fit) shape_in_words(fit$shape), ""))
  cat("Current-status fits: ", toString(shapes), "\n\n", sep = "")
  print_fields(c(
    Event = first$source$event,
    Threshold = threshold_label(first),
    Groups = paste0(grouping$label, "; ", count_of(length(fits), "group")),
    Dropped = describe_dropped(fits, grouping$missing),
    Curve = describe_curve(first, digits)
  ))
  cat("\n")
}

#' @param notes Named list of character vectors, one a group.
#' @return Character vector: each distinct note once, with the groups that it is about.
#' @noRd
group_notes <- function(notes) {
  text <- unlist(notes, use.names = FALSE)
  groups <- split(rep(names(notes), lengths(notes)), factor(text, unique(text)))
  sprintf("In %s: %s", vapply(groups, first_few, "", quote = TRUE), names(groups))
}

#' @rdname ifr_fits
#' @export
summary.ifr_fits <- function(object, ...) {
  summaries <- map_groups(check_fits(object), summary, ...)
  structure(summaries, grouping = attr(object, "grouping"), class = "summary.ifr_fits")
}

#' @rdname ifr_fits
#' @export
print.summary.ifr_fits <- function(x, digits = 4, ...) {
  print_groups_heading(structure(lapply(x, `[[`, "fit"), grouping = attr(x, "grouping")), digits)
  cat(quantile_heading(x[[1]]$interval, x[[1]]$level), "\n", sep = "")
  print_quantiles(stack_groups(lapply(x, `[[`, "quantiles")), digits)
  cat("\nFit, and lack of fit against the best cdf of any shape:\n")
  table <- stack_groups(lapply(x, function(summary) {
    fit <- summary$fit
    new_table(list(
      mean = summary$mean, logLik = as.numeric(logLik(fit)), df = fit$df,
      lack_of_fit = round(summary$lack_of_fit$statistic, 6), converged = fit$solver$converged
    ))
  }))
  print(table, digits = digits, row.names = FALSE)
  print_notes(group_notes(lapply(x, summary_notes)))
  invisible(x)
}
