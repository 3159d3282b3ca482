#' Print and summarise a fit
#'
#' `print()` shows what was fitted, and notes anything unusual. `summary()` adds quantiles with
#' confidence limits, the mean, and the lack of fit.
#'
#' The lack of fit is twice the log-likelihood that is lost against the best cdf of any shape. A fit
#' is called poor if that passes a rough 1% point, or if the confidence band rejects the shape.
#' [shape_test()] gives a p-value.
#'
#' @param object,x An `ifr_fit`, or for `print()` its summary.
#' @param probs Numeric vector: the probabilities of the quantiles.
#' @param interval String: `"simultaneous"`, `"pointwise"` or `"none"`; see [predict.ifr_fit()].
#' @param level Number: the confidence level.
#' @param digits Whole number: significant digits.
#' @param ... Must be empty for `summary()`. `print()` ignores it, as R passes options there.
#' @return `summary()` gives a list of class `summary.ifr_fit`, with the `fit`, a data frame of
#'   `quantiles`, the `mean`, and `lack_of_fit` (its `statistic`, and whether it is `poor`).
#'   `print()` returns its argument invisibly.
#' @examplesIf rlang::is_installed("MASS")
#' fit <- ifr_fit(Menarche / Total ~ Age, MASS::menarche, weights = Total)
#' fit
#' summary(fit, probs = c(0.05, 0.5, 0.95), interval = "pointwise")
#' @export
summary.ifr_fit <- function(object, probs = c(0.1, 0.25, 0.5, 0.75, 0.9),
                            interval = "simultaneous", level = 0.95, ...) {
  check_no_dots(...)
  fit <- check_fit(object, knots = TRUE)
  interval <- check_interval(interval)
  rejected <- FALSE
  quantiles <- withCallingHandlers(
    quantile_table(fit, probs, interval, level),
    ifrfit_warning_shape = function(condition) {
      rejected <<- interval == "simultaneous"
      invokeRestart("muffleWarning")
    }
  )
  quantiles$extrapolated <- is_extrapolated(fit, quantiles$estimate)
  lack <- lack_of_fit(fit)
  lack$poor <- lack$poor || rejected
  # A mean that does not exist is explained when the summary is printed.
  mean <- suppressWarnings(mean(fit), classes = "ifrfit_warning_result")
  summary <- list(
    fit = fit, quantiles = quantiles, mean = mean, lack_of_fit = lack,
    interval = interval, level = level, band_rejects = rejected
  )
  structure(summary, class = "summary.ifr_fit")
}

#' @rdname summary.ifr_fit
#' @export
print.summary.ifr_fit <- function(x, digits = 4, ...) {
  fit <- x$fit
  print_heading(fit, NULL, digits)
  cat("\n", quantile_heading(x$interval, x$level), "\n", sep = "")
  print_quantiles(x$quantiles, digits)
  cat("\n")
  lack <- x$lack_of_fit
  print_fields(c(
    Mean = mean_field(x$mean, fit, digits),
    `Log-likelihood` = paste0(format_number(logLik(fit), digits + 1), " on ", fit$df, " df"),
    `Lack of fit` = paste0(
      format_number(round(lack$statistic, 6), 3), " against the best cdf of any shape",
      if (!lack$poor && fit$shape != "monotone") "; see shape_test() and compare_shapes()"
    )
  ))
  print_notes(summary_notes(x))
  invisible(x)
}

#' @param mean Number.
#' @param fit An `ifr_fit`.
#' @param digits Whole number: significant digits.
#' @return String: the mean, and how far it rests on the tail.
#' @noRd
mean_field <- function(mean, fit, digits) {
  if (is.na(mean)) {
    return("none, as mass is left at both infinite ends")
  }
  beyond <- 1 - fit$knots$cdf[nrow(fit$knots)]
  tail <- if (beyond >= 0.01) paste(";", format_percent(beyond, 2), "of the mass is past the data")
  paste0(format_number(mean, digits), tail)
}

#' @inheritParams summary.ifr_fit
#' @return String.
#' @noRd
quantile_heading <- function(interval, level) {
  limits <- if (interval != "none") paste(", with", format_percent(level, 6), interval, "limits")
  paste0("Quantiles", limits, ":")
}

#' @param quantiles Data frame with `prob`, `estimate` and `extrapolated`.
#' @param digits Whole number: significant digits.
#' @noRd
print_quantiles <- function(quantiles, digits) {
  quantiles$prob <- format_percent(quantiles$prob, 7)
  quantiles$extrapolated <- ifelse(quantiles$extrapolated %in% TRUE, "extrapolated", "")
  names(quantiles)[names(quantiles) == "extrapolated"] <- " "
  table <- utils::capture.output(print(quantiles, digits = digits, row.names = FALSE))
  writeLines(paste0(" ", trimws(table, "right")))
}

#' @param summary A `summary.ifr_fit`.
#' @return Character vector: a paragraph each.
#' @noRd
summary_notes <- function(summary) {
  c(if (summary$lack_of_fit$poor) poor_notes(summary), fit_notes(summary$fit, poor = FALSE))
}

#' @param summary A `summary.ifr_fit` whose fit is poor.
#' @return Character vector: what the data contradict, a paragraph each.
#' @noRd
poor_notes <- function(summary) {
  if (summary$fit$shape == "monotone") {
    return(no_cdf_note)
  }
  c(
    poor_fit_note,
    if (summary$band_rejects) "The band rejects the shape, so the limits above assume none."
  )
}

no_cdf_note <- paste(
  "Poor fit: the shares fall in places by more than chance allows, which no cdf does.",
  "The trials may not be independent, and the limits above then too narrow."
)
