# What print() and summary() say of the form of a curve.

#' @param fit An `ifr_fit`.
#' @param level Number, or `NULL` for no limits.
#' @return Data frame of each `feature` that the fit has, and its `estimate`; and from a penalised
#'   fit, of its `lower` and `upper` limits, which are `NA` for a plateau that was given.
#' @noRd
feature_table <- function(fit, level) {
  present <- c(
    turning_point = shape_table()[[fit$shape]]$turns && !is_average(fit),
    plateau = has_plateau(fit)
  )
  features <- names(present)[present]
  table <- list(feature = features, estimate = as.double(unlist(unclass(fit)[features])))
  draws <- if (length(features) && !is.null(level) && has_draws(fit)) checked_draws(fit, level)
  if (!is.null(draws)) {
    draws <- do.call(rbind, unname(draws[features]))
    limits <- holding(draw_limits(draws, level), table$estimate)
    # A hazard that has not turned by the end of the data may do so at any later time.
    limits$upper[features == "turning_point" & limits$upper >= max(fit$knots$x)] <- Inf
    given <- features == "plateau" & !isTRUE(fit$plateau_argument)
    table <- c(table, lapply(limits, replace, given, NA))
  }
  new_table(table)
}

#' @param features Data frame from `feature_table()`, or `NULL`.
#' @inheritParams feature_table
#' @param digits Whole number: significant digits.
#' @return Named character vector: a line each.
#' @noRd
feature_fields <- function(features, level, digits) {
  field <- function(i) {
    plateau <- features$feature[i] == "plateau"
    values <- unlist(features[i, -1])
    words <- if (plateau) format_percent(values) else format_number(values, digits)
    limits <- if (!is.na(values[2])) {
      paste0(" (", limits_in_words(level, NULL, TRUE), " ", words[2], " to ", words[3], ")")
    }
    if (plateau) {
      c(Plateau = paste0(words[1], " ever have the event", limits))
    } else {
      c(`Turning point` = paste0(if (is.finite(values[1])) words[1] else "none", limits))
    }
  }
  unlist(lapply(seq_len(NROW(features)), field))
}
