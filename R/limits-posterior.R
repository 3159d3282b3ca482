#' The `limits_of()` a penalised fit (`ifr_fit`): quantiles of each answer over its draws
#' @noRd
posterior_limits <- function(fit, interval, level) {
  warn_if_poor(fit)
  warn_if_unresolved(fit)
  simultaneous <- interval == "simultaneous"
  # A band's own tail is about a sixth of its level's.
  draws <- checked_draws(fit, level, if (simultaneous) 6 else 1)
  tail_for <- function(type) {
    if (!simultaneous) {
      return((1 - level) / 2)
    }
    core_simultaneous_tail(core_evaluate(draws, band_points(fit), type), level)
  }
  along <- function(x, type) {
    tail <- tail_for(type)
    at_few(x, function(x) core_draw_limits(core_evaluate(draws, x, type), tail))
  }
  curves <- function() {
    x <- posterior_grid(fit)
    lapply(along(x, "cumhaz"), core_polyline, x = x, upper_end = fit$support[2])
  }
  list(
    cumhaz = function(x) along(x, "cumhaz"),
    rate = along,
    threshold = function(p, risk) {
      tail <- tail_for("cumhaz")
      at_few(p, function(p) core_draw_limits(drawn_thresholds(draws, p, risk), tail))
    },
    mean = function(limit) {
      if (simultaneous) {
        return(band_means(curves(), limit))
      }
      warn_if_unseen_start(fit)
      at_few(limit, function(limit) draw_limits(core_mean(draws, limit), level))
    },
    curves = curves,
    optimum = function(costs, range) {
      unlist(draw_limits(core_best_choice(draws, costs, range)$optimum, level), use.names = FALSE)
    },
    draws = draws, approximate = TRUE, costly = FALSE, rejected = "nothing"
  )
}

#' The draws for limits at a level, with a warning if they cannot bear them
#'
#' @inheritParams limits_of
#' @param finer Number: how many times smaller than the level's the tails will be.
#' @return List from `posterior_draws()`.
#' @noRd
checked_draws <- function(fit, level, finer = 1) {
  tail <- (1 - level) / 2 / finer
  draws <- posterior_draws(fit, tail)
  count <- length(draws$plateau)
  if (isTRUE(draws$normal)) {
    warn_ifrfit("sampler", c(
      "This curve was saved without its model, so its limits rest on a normal approximation.",
      i = "They are poor where events are few. Make the curve again with {.fn ifr_curves}."
    ))
  } else if (count * tail < 2) {
    warn_ifrfit("sampler", c(
      "{count_of(count, 'draw')} cannot show limits at the {format_percent(level, 9)} level, so
       these are too narrow.",
      i = "Use a lower {.arg level}, or raise {.arg draws} in {.fn ifr_control}."
    ))
  } else if (draws$effective * tail < 2) {
    warn_ifrfit("sampler", c(
      "The sampler mixed badly: its {count_of(count, 'draw')} are worth
       {round(draws$effective)} independent ones, so these limits may be too narrow.",
      i = "Raise {.arg draws} in {.fn ifr_control}. A wrong shape can be the cause."
    ))
  }
  draws
}

#' The list of `lower` and `upper` at a `level` (number) of `values` (double) with a column a draw
#' @noRd
draw_limits <- function(values, level) {
  core_draw_limits(if (is.matrix(values)) values else t(values), (1 - level) / 2)
}

#' The thresholds (matrix, a column a draw) at which shares `p` (double) of a `risk` have responded
#' @noRd
drawn_thresholds <- function(draws, p, risk) {
  if (risk == "total" || length(p) == 0) {
    return(core_invert(draws, cumhaz_of(p)))
  }
  each <- function(values) rep(values, each = length(p))
  start <- core_evaluate(draws, draws$settings$support[1], "cumhaz")
  core_invert(draws, matrix(risk_target(p, risk, each(start), each(draws$plateau)), length(p)))
}

#' Limits at many points, from those at a thousand of them
#'
#' @param x Double vector.
#' @param limits Function of such a vector, that gives a list of `lower` and `upper`.
#' @return The same list, for `x`.
#' @noRd
at_few <- function(x, limits) {
  points <- unique(x)
  many <- if (length(points) > 1000) sort(points[is.finite(points)])
  if (length(many) <= 1000) {
    return(lapply(limits(points), `[`, match(x, points)))
  }
  # Even in rank, closer towards the two ends, and even in value.
  ranks <- 1 + (length(many) - 1) * stats::pbeta(0:700 / 700, 3, 3)
  even <- findInterval(seq(many[1], many[length(many)], length.out = 300), many)
  few <- many[sort(unique(c(round(ranks), even)))]
  others <- which(!is.finite(x))
  join <- function(at_few, at_others) {
    joined <- stats::approx(few, pmin(pmax(at_few, -1e300), 1e300), x)$y
    replace(replace(joined, which(abs(joined) > 1e250), Inf), others, at_others)
  }
  Map(join, limits(few), at_few(x[others], limits))
}

#' The points (double) at which the band of a fit (`ifr_fit`) is to hold: all along its data
#' @noRd
band_points <- function(fit) {
  x <- fit$knots$x
  x <- x[x > fit$support[1] & x < fit$support[2]]
  ranks <- 1 + (length(x) - 1) * stats::pbeta(0:30 / 30, 2, 2)
  unique(c(x[round(ranks)], seq(x[1], x[length(x)], length.out = 20)))
}

#' Rising points (double) that follow a fit (`ifr_fit`) through its data and far past them
#' @noRd
posterior_grid <- function(fit) {
  ends <- range(fit$knots$x)
  span <- max(diff(ends), abs(ends))
  from <- if (fit$support[1] > -Inf) fit$support[1] else ends[1] - span
  x <- c(
    seq(from, ends[2], length.out = 200), ends[2] + span * c((1.04^(1:150) - 1) / 8, 2^(6:40)),
    core_invert(fit$curve, exp(seq(-9, 2, by = 0.05)))
  )
  sort(unique(x[x >= from & x < min(fit$support[2], ends[2] + 2^41 * span)]))
}
