#' Limits of a penalised fit, from its posterior
#'
#' @inheritParams limits_of
#' @return List: see `limits_of()`.
#' @noRd
posterior_limits <- function(fit, interval, level) {
  warn_if_poor(fit)
  warn_if_unresolved(fit)
  at <- function(values, what, over = what) {
    tail <- (1 - level) / 2
    if (interval == "simultaneous") tail <- stats::pnorm(-core_posterior_critical(fit, over, level))
    core_posterior_limits(fit, values, what, -stats::qt(tail, fit$dispersion_df))
  }
  over_draws <- function(answer) {
    draw_limits(do.call(cbind, lapply(posterior_draws(fit)$curves, answer)), fit, level)
  }
  curves <- function() {
    x <- posterior_grid(fit)
    lapply(at(x, "cumhaz"), core_polyline, x = x, upper_end = fit$support[2])
  }
  list(
    cumhaz = function(x) at(x, "cumhaz"),
    rate = function(x, type) at(x, type),
    threshold = function(p, risk) at(p, risk, over = "cumhaz"),
    mean = function(limit) {
      if (interval == "simultaneous") {
        return(band_means(curves(), limit))
      }
      last <- pmin(limit, fit$knots$x[length(fit$knots$x)])
      drawn <- over_draws(function(curve) core_mean(curve, c(limit, last)))
      limits <- lapply(drawn, `[`, seq_along(limit))
      if (fit$shape == "ifr") {
        # The draws' hazards all rise past the data, but the truth's may stay level.
        slowest <- curves()$lower
        beyond <- core_mean(slowest, limit) - core_mean(slowest, last)
        limits$upper <- pmax(limits$upper, drawn$upper[-seq_along(limit)] + beyond, na.rm = TRUE)
      }
      limits
    },
    curves = curves,
    optimum = function(costs, range) {
      shaped <- over_draws(function(curve) core_best_choice(curve, costs, range)$optimum)
      range(shaped, unshaped_optimum(fit, costs, range, level))
    },
    approximate = TRUE, costly = FALSE, rejected = "nothing"
  )
}

#' Limits of the best choice within the data, from draws that need not keep the shape
#'
#' Where the true hazard is nearly level, draws that keep a rising shape all rise faster. Their
#' limits for a replacement age then miss in a third of small studies.
#' @param costs,range Double vectors, as `core_best_choice()` takes them.
#' @inheritParams limits_of
#' @return List of `lower` and `upper`, or `NULL` if the shape cannot mislead so.
#' @noRd
unshaped_optimum <- function(fit, costs, range, level) {
  traits <- shape_table()[[fit$shape]]
  last <- fit$knots$x[length(fit$knots$x)]
  if (!(traits$hazard == "rising" || traits$turns) || last <= range[1]) {
    return(NULL)
  }
  within <- c(range[1], min(range[2], last))
  curves <- posterior_draws(replace(fit, "shape", "monotone"))$curves
  optima <- vapply(curves, function(curve) core_best_choice(curve, costs, within)$optimum, 0)
  optima[optima >= last] <- max(last, core_best_choice(fit$curve, costs, range)$optimum)
  draw_limits(optima, fit, level)
}

#' @param fit A penalised `ifr_fit`.
#' @return List of `curves`, and of their `turning_point` and `plateau`; the same at every call.
#' @noRd
posterior_draws <- function(fit) core_posterior_draws(fit, 400L)

#' @param values Double matrix with a column a draw, or a vector of draws.
#' @inheritParams limits_of
#' @return List of `lower` and `upper`, one element a row.
#' @noRd
draw_limits <- function(values, fit, level) {
  tail <- student_tail((1 - level) / 2, fit)
  values <- rbind(values, deparse.level = 0)
  side <- function(prob) {
    one <- function(i) stats::quantile(values[i, ], prob, na.rm = TRUE, names = FALSE, type = 1)
    vapply(seq_len(nrow(values)), one, 0)
  }
  list(lower = side(tail), upper = side(1 - tail))
}

#' @inheritParams posterior_draws
#' @return Rising double vector: points that are close over the data and the bulk of the fit, and
#'   reach far past them.
#' @noRd
posterior_grid <- function(fit) {
  ends <- range(fit$knots$x)
  span <- max(diff(ends), abs(ends))
  from <- if (fit$support[1] > -Inf) fit$support[1] else ends[1] - span
  x <- c(
    seq(from, ends[2], length.out = 200), ends[2] + span * (1.04^(1:150) - 1) / 8,
    core_invert(fit$curve, exp(seq(-9, 2, by = 0.05)))
  )
  sort(unique(x[x >= from & x < min(fit$support[2], ends[2] + 100 * span)]))
}
