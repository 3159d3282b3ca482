# The scenes of a decision and of a forecast.

#' @param decision An `ifr_decision`.
#' @inheritParams fit_scene
#' @return A scene.
#' @noRd
decision_scene <- function(decision, xlim) {
  decision <- check_decision(decision)
  pricing <- decision$kind == "price"
  xlim <- check_xlim(xlim, FALSE) %||% decision_xlim(decision)
  x <- plotting_grid(xlim, c(decision$observed, curve_corners(decision$curve)))
  x <- x[x > 0 | pricing]
  value <- function(curve) payoff_value(decision$kind, core_payoff(curve, decision$costs, x))
  curves <- list(x = x, estimate = value(decision$curve))
  if (!is.null(decision$band)) {
    cases <- lapply(decision$band, value)
    limits <- list(lower = do.call(pmin, cases), upper = do.call(pmax, cases))
    curves <- c(curves, holding(limits, curves$estimate))
  }
  best <- if (pricing) max(curves$estimate) else min(curves$estimate)
  top <- if (pricing) max(best, pmin(curves$upper, 1.6 * best)) * 1.1 else 3 * best
  list(
    curves = stack_groups(list(fit = new_table(curves))),
    observed = data.frame(group = "fit", from = decision$observed[1], to = decision$observed[2]),
    mark = if (decision$optimum >= xlim[1] && decision$optimum <= xlim[2]) {
      list(x = decision$optimum, y = decision$value)
    },
    floor = if (!pricing && decision$optimum == Inf) {
      list(y = decision$value, label = "Run to failure")
    },
    xlim = xlim, ylim = c(0, if (top > 0 && top < Inf) top else 1),
    xlab = choice_label(if (pricing) "Price" else "Replacement age", decision$threshold),
    ylab = paste0(value_label(decision), if (pricing) " per customer")
  )
}

#' The range (double) of choices that a decision (`ifr_decision`) shows
#' @noRd
decision_xlim <- function(decision) {
  from <- decision$range[1]
  reach <- max(from, decision$observed[2], decision$optimum[is.finite(decision$optimum)])
  to <- min(decision$range[2], 1.3 * reach, max(decision$curve$end, reach))
  c(from, if (to > from) to else 2 * from + 1)
}

#' The label (string) of a `choice`, with that of the fit's `threshold` if it says more
#' @noRd
choice_label <- function(choice, threshold) {
  if (threshold %in% c("x", choice, tolower(choice), "age", "Age", "time", "Time")) {
    return(choice)
  }
  paste0(choice, ": ", threshold)
}

#' The scene of a forecast (`ifr_forecast`), which has bars where there are too few horizons to join
#' @noRd
forecast_scene <- function(forecast) {
  needed <- c("horizon", "expected", "lower", "upper", "extrapolated")
  if (!all(needed %in% names(forecast)) || nrow(forecast) == 0) {
    abort_argument("x", "a forecast with all its columns", forecast)
  }
  rows <- new_table(list(
    group = droplevels(forecast[["group"]] %||% factor(rep("fit", nrow(forecast)))),
    x = forecast$horizon, estimate = forecast$expected, lower = forecast$lower,
    upper = forecast$upper
  ))
  firm <- tapply(rows$x * (forecast$extrapolated <= much_extrapolated), rows$group, max)
  now <- rows[!duplicated(rows$group), ]
  now[-1] <- 0
  joined <- length(unique(rows$x)) >= 5
  curves <- unique(rbind(now, if (joined) rows))
  top <- max(1, rows$estimate, rows$upper, na.rm = TRUE)
  width <- if (max(rows$x) > 0) max(rows$x) else 1
  # Side by side, so that the bars of groups do not hide each other.
  rows$x <- rows$x + width * 0.012 * (as.integer(rows$group) - (1 + nlevels(rows$group)) / 2)
  list(
    curves = curves[order(curves$x), if (anyNA(rows$lower) || !joined) 1:3 else 1:5],
    bars = if (!joined) rows,
    observed = data.frame(group = names(firm), from = 0, to = as.vector(firm)),
    xlim = range(0, width, rows$x), ylim = c(0, top), legend = attr(forecast, "legend"),
    xlab = choice_label("Horizon", attr(forecast, "threshold") %||% "x"), ylab = "Events to come"
  )
}
