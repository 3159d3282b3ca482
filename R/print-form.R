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

#' How close (string) a penalised fit (`ifr_fit`) is to the law that its penalty leans towards
#' @noRd
describe_form <- function(fit) {
  if (fit$shape == "cfr") {
    return("an exponential, which is a Weibull of shape 1")
  }
  slopes <- local_shapes(fit)
  anchored <- fit$support[1] > -Inf
  law <- if (anchored) "a Weibull" else "a Gompertz law (a Weibull in exp(x))"
  number <- function(value) format_number(signif(value, 2), 2)
  extra <- fit$df - 2 - isTRUE(fit$plateau_argument) -
    (fit$has_background && is.na(fit$known_background))
  spread <- diff(range(slopes)) / max(abs(stats::median(slopes)), anchored)
  if (!isTRUE(spread > 0.15)) {
    return(paste("close to", law, "of shape", number(stats::median(slopes))))
  }
  slight <- spread < 0.6 && (is_model_curve(fit) || extra < 1)
  paste0(
    if (slight) "not far from " else "unlike ", law, ": its local shape ranges from ",
    number(min(slopes)), " to ", number(max(slopes))
  )
}

#' The local Weibull shapes (double) of a penalised fit, over the middle 90% of what its data span
#' @noRd
local_shapes <- function(fit) {
  curve <- replace(fit$curve, "plateau", 1)
  lower <- fit$support[1]
  ends <- core_evaluate(curve, c(max(lower, earliest_entry(fit)), max(fit$knots$x)), "cdf")
  x <- core_invert(curve, cumhaz_of(ends[1] + diff(ends) * seq(0.05, 0.95, by = 0.05)))
  time <- if (lower > -Inf) log(x - lower) else x
  slopes <- diff(log(core_evaluate(curve, x, "hazard"))) / diff(time) + (lower > -Inf)
  if (any(is.finite(slopes))) slopes[is.finite(slopes)] else 1
}
