#' @rdname ifr_fits
#' @export
print.ifr_fits <- function(x, digits = 4, ...) {
  fits <- check_fits(x)
  print_groups_heading(fits, digits)
  row <- function(fit) {
    new_table(c(view_of(fit)$tally(as_sampled(fit)), sampling_tally(fit), list(
      background = fit$background, plateau = fit$plateau, turning_point = fit$turning_point,
      dispersion = if (is_sampled(fit)) 1 else fit$dispersion,
      median = core_invert(fit$curve, cumhaz_of(0.5)),
      converged = fit$solver$converged
    )))
  }
  table <- telling_columns(lapply(fits, row))
  print(table, digits = digits, row.names = FALSE)
  print_notes(group_notes(lapply(fits, fit_notes)))
  invisible(x)
}

#' @param rows Named list of data frames of one row, whose columns may differ.
#' @return Data frame: the rows stacked, without the columns that say nothing in any.
#' @noRd
telling_columns <- function(rows) {
  columns <- unique(unlist(lapply(rows, names)))
  table <- stack_groups(lapply(rows, function(row) {
    row[setdiff(columns, names(row))] <- NA
    row[columns]
  }))
  usual <- list(
    exact = 0, right = 0, left = 0, interval = 0, delayed = 0, background = 0, plateau = 1,
    dispersion = 1, turning_point = NULL, p.value = NULL, lack_of_fit = NULL, logLik = NULL
  )
  silent <- function(name) name %in% names(usual) && all(table[[name]] %in% c(usual[[name]], NA))
  table[!vapply(names(table), silent, NA)]
}

#' Print what `fits` (`ifr_fits`) are of, to so many `digits`
#' @noRd
print_groups_heading <- function(fits, digits) {
  first <- fits[[1]]
  grouping <- attr(fits, "grouping")
  shapes <- unique(vapply(fits, function(fit) shape_in_words(fit$shape), ""))
  cat(view_of(first)$titles[2], ": ", toString(shapes), "\n\n", sep = "")
  print_fields(c(
    Event = first$source$event,
    threshold_field(first),
    Groups = paste0(grouping$label, "; ", count_of(length(fits), "group")),
    Dropped = describe_dropped(fits, grouping$missing),
    Design = if (is_sampled(first)) paste0(sampling_in_words(first), "; robust limits"),
    describe_settings(first, digits, except = c("background", "dispersion"))
  ))
  cat("\n")
}

#' Each of the groups' `notes` (named list of character) once, with the groups that it is about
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
  fits <- lapply(x, function(summary) check_fit(summary$fit))
  print_groups_heading(structure(fits, grouping = attr(x, "grouping")), digits)
  least_sure <- which.max(vapply(x, function(summary) isTRUE(summary$approximate), NA))
  cat(quantile_heading(x[[least_sure]]), "\n", sep = "")
  print_quantiles(stack_groups(lapply(x, `[[`, "quantiles")), digits)
  features <- Filter(NROW, lapply(x, `[[`, "features"))
  if (length(features)) {
    cat("\nFeatures", if (ncol(features[[1]]) > 2) ", with approximate limits", ":\n", sep = "")
    print(stack_groups(features), digits = digits, row.names = FALSE)
  }
  judged <- if (!is.na(fits[[1]]$log_kernel)) ", and lack of fit against the best cdf of any shape"
  cat("\nFit", judged, ":\n", sep = "")
  row <- function(summary, fit) {
    lack <- summary$lack_of_fit
    new_table(list(
      mean = summary$mean, logLik = as.numeric(logLik(fit)),
      df = fit$df, lack_of_fit = round(lack$statistic, 6), p.value = lack$p.value %||% NA,
      converged = fit$solver$converged
    ))
  }
  table <- telling_columns(Map(row, x, fits))
  print(table, digits = digits, row.names = FALSE)
  print_notes(group_notes(lapply(x, summary_notes)))
  invisible(x)
}
