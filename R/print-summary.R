#' Print and summarise a fit
#'
#' `print()` shows what was fitted, with any turning point or plateau, and notes anything unusual.
#' `summary()` adds quantiles and the mean with confidence limits, and the lack of fit. For a
#' penalised fit it also says how close the curve is to a Weibull.
#'
#' The lack of fit is the statistic of [shape_test()], which is twice the evidence on which the fit
#' warned or did not. Its p-value comes from a quick form of that test, which stops early where the
#' p-value is large and uses no random numbers of yours. A fit is called poor if it warned, or if
#' the confidence band rejects the shape. A fit that sits on the edge of its shape, without being
#' rejected, has a note: its hazard is level where the data alone would have it go the other way.
#'
#' @param object,x An `ifr_fit`, or for `print()` its summary.
#' @param probs Numeric vector: the probabilities of the quantiles.
#' @param interval String: `"simultaneous"`, `"pointwise"` or `"none"`; see [predict.ifr_fit()].
#'   By default, simultaneous for a maximum-likelihood fit and pointwise for a penalised one.
#' @param level Number: the confidence level.
#' @param digits Whole number: significant digits.
#' @param ... Must be empty for `summary()`. `print()` ignores it, as R passes options there.
#' @return `summary()` gives a list of class `summary.ifr_fit`, with the `fit`, a data frame of
#'   `quantiles`, the `mean` and its `mean_limits`, a data frame of `features` (the turning point
#'   and the plateau, where they exist), whether the limits are `approximate`, and `lack_of_fit`
#'   (its `statistic`, its `p.value`, and whether it is `poor`). With a plateau the mean is
#'   infinite, and `event_mean` holds the `estimate`, `lower` and `upper` of the mean among those
#'   who have the event. `print()` returns its argument invisibly.
#' @examplesIf rlang::is_installed("MASS")
#' fit <- ifr_fit(Menarche / Total ~ Age, MASS::menarche, weights = Total)
#' fit
#' summary(fit, probs = c(0.05, 0.5, 0.95), interval = "pointwise")
#' @export
summary.ifr_fit <- function(object, probs = c(0.1, 0.25, 0.5, 0.75, 0.9),
                            interval = NULL, level = 0.95, ...) {
  check_no_dots(...)
  fit <- check_fit(object, knots = TRUE)
  probs <- check_probabilities(probs)
  interval <- check_interval(interval %||% default_interval(fit))
  level <- check_level(level)
  # What these warnings would say is explained when the summary is printed.
  suppressWarnings(classes = paste0("ifrfit_warning_", c("shape", "tail", "result")), {
    limits <- if (interval != "none") limits_of(fit, interval, level)
    quantiles <- threshold_table(fit, probs, "total", interval, level, limits)
    mean <- mean_table(fit, Inf, interval, level, limits)
  })
  extrapolated <- is_extrapolated(fit, quantiles$estimate)
  rejected <- limits$rejected %||% "nothing"
  summary <- list(
    fit = fit,
    quantiles = new_table(c(list(prob = probs), quantiles, list(extrapolated = extrapolated))),
    mean = mean$estimate, mean_limits = c(mean$lower, mean$upper),
    event_mean = if (has_plateau(fit)) event_mean(fit, if (interval != "none") level),
    features = feature_table(fit, if (interval != "none") level),
    lack_of_fit = judge_shape(fit, rejected), interval = interval, level = level,
    approximate = isTRUE(limits$approximate), band_rejects = rejected != "nothing",
    rejected = rejected
  )
  structure(summary, class = "summary.ifr_fit")
}

#' The `estimate` of the mean among those who have the event; at a `level`, with `lower` and `upper`
#' @noRd
event_mean <- function(fit, level) {
  among <- function(curve) core_mean(replace(curve, "plateau", list(curve$plateau^0)), Inf)
  estimate <- among(fit$curve)
  limits <- if (!is.null(level)) {
    holding(draw_limits(among(posterior_draws(fit, (1 - level) / 2)), level), estimate)
  }
  c(estimate = estimate, unlist(limits))
}

#' A fit's `lack_of_fit` (list) with any note on its `edge`, given what its band has `rejected`
#' @noRd
judge_shape <- function(fit, rejected) {
  poor <- is_rejected(fit) || rejected != "nothing"
  if (fit$shape == "monotone" || is_model_curve(fit)) {
    statistic <- if (is_model_curve(fit)) NA_real_ else 0
    return(list(statistic = statistic, p.value = NA_real_, poor = poor))
  }
  verdict <- full_verdict(fit)
  comparison <- compare(fit, evidence = verdict$evidence)
  list(
    statistic = comparison$statistic, p.value = quick_p_value(comparison, fit), poor = poor,
    edge = if (!poor) edge_note(fit, verdict)
  )
}

#' @rdname summary.ifr_fit
#' @export
print.summary.ifr_fit <- function(x, digits = 4, ...) {
  fit <- check_fit(x$fit)
  print_heading(fit, feature_fields(x$features, x$level, digits), digits)
  cat("\n", quantile_heading(x), "\n", sep = "")
  print_quantiles(x$quantiles, digits)
  cat("\n")
  print_fields(c(
    Mean = mean_field(x, fit, digits),
    Form = method_of(fit)$form(fit),
    `Log-likelihood` = describe_likelihood(fit, digits),
    `Lack of fit` = lack_field(x$lack_of_fit)
  ))
  print_notes(summary_notes(x))
  invisible(x)
}

#' The mean (string) in the `summary` (list) of a fit, and how far it rests on the tail
#' @noRd
mean_field <- function(summary, fit, digits) {
  if (is.na(summary$mean)) {
    return("none, as mass is left at both infinite ends")
  }
  values <- format_number(summary$event_mean %||% c(summary$mean, summary$mean_limits), digits)
  beyond <- 1 - fit$knots$cdf[nrow(fit$knots)] / fit$plateau
  paste0(
    values[1],
    if (length(values) > 1) paste0(" (", values[2], " to ", values[3], ")"),
    if (has_plateau(fit)) " among those who have the event",
    if (beyond >= 0.01) paste(";", format_percent(beyond, 2), "of the mass is past the data")
  )
}

#' The line (string) on a `lack` of fit (list), or `NULL` if there was nothing to test
#' @noRd
lack_field <- function(lack) {
  if (!isTRUE(lack$p.value > 0)) {
    return(NULL)
  }
  paste0(
    "p ", if (lack$p.value <= 0.0025) "<=" else "=", " ", format_number(lack$p.value, 2),
    " for this shape against any (penalised likelihood ratio ",
    format_number(round(lack$statistic, 3), 3), ")"
  )
}

#' The heading (string) of the quantiles in a `summary.ifr_fit`
#' @noRd
quantile_heading <- function(summary) {
  limits <- if (summary$interval != "none") {
    paste(", with", limits_in_words(summary$level, summary$interval, isTRUE(summary$approximate)))
  }
  paste0("Quantiles", limits, ":")
}

#' Print the `quantiles` (data frame) of a summary, to so many `digits`
#' @noRd
print_quantiles <- function(quantiles, digits) {
  quantiles$prob <- format_percent(quantiles$prob, 7)
  quantiles$extrapolated <- ifelse(quantiles$extrapolated %in% TRUE, "extrapolated", "")
  names(quantiles)[names(quantiles) == "extrapolated"] <- " "
  table <- utils::capture.output(print(quantiles, digits = digits, row.names = FALSE))
  writeLines(paste0(" ", trimws(table, "right")))
}

#' What is unusual about a `summary.ifr_fit`, a paragraph each (character)
#' @noRd
summary_notes <- function(summary) {
  fit <- check_fit(summary$fit)
  band <- if (identical(summary$rejected, "every cdf")) {
    no_cdf_note
  } else if (summary$band_rejects) {
    paste0(
      if (!is_rejected(fit)) "Poor fit. ",
      "The band rejects the shape, so the limits above assume none."
    )
  }
  c(fit_notes(fit), band, summary$lack_of_fit$edge)
}

no_cdf_note <- paste(
  "Poor fit: the shares fall in places by more than chance allows, which no cdf does.",
  "The trials may not be independent, and the limits above then too narrow: see `dispersion`."
)
