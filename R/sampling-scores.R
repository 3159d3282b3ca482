# Whatever the shape and the method, the sandwich scores rows in one working model around the fit:
# its coefficients, and the logarithm of the baseline's H at a few points, between which the
# hazard is only scaled.

#' The scores of an `ifr_fit` or an `ifr_reg`
#'
#' @param free Logical: let even a constant hazard vary, and score a trend too?
#' @return List of the points `x` and the `stratum` of each; the matrix `scores` of one subject in
#'   each censored row, with a column for each point, each coefficient and any trend; and `slopes`,
#'   whose cross product is their Gauss-Newton information. With the rows' covariates `z`, their
#'   `weights`, their `sampling` weights on the same scale, any `cluster`, and the row of the fit
#'   that each comes `from`. `factor`: logical. Do the coefficients multiply the hazard?
#' @noRd
sampling_scores <- function(object, free = FALSE) {
  fit <- fits_of(object)[[1]]
  parts <- if (inherits(object, "ifr_reg")) stratum_models(object) else list(object)
  parts <- lapply(parts, baseline_scores, free)
  field <- function(name) lapply(parts, `[[`, name)
  stratum <- rep(seq_along(parts), lengths(field("x")))
  members <- split(seq_along(fit$rows[[1]]), object[["stratum"]] %||% 1)
  from <- unlist(Map(`[`, members, field("from")), use.names = FALSE)
  stack <- function(name) {
    widen <- function(values, s) {
      wide <- matrix(0, nrow(values), length(stratum) + ncol(values) - sum(stratum == s))
      wide[, c(stratum == s, rep(TRUE, ncol(wide) - length(stratum)))] <- values
      wide
    }
    do.call(rbind, Map(widen, field(name), seq_along(parts)))
  }
  scale <- fit$source[["sampling"]]$scale %||% 1
  list(
    x = unlist(field("x")), stratum = stratum, scores = stack("scores"), slopes = stack("slopes"),
    z = do.call(rbind, field("z")), weights = unlist(field("weights")), from = from,
    cluster = fit$rows[["cluster"]][from], factor = !stretches(fit),
    sampling = (fit$rows[["sampling_weights"]][from] %||% 1) * scale
  )
}

#' The `x`, `scores`, `slopes`, `z`, `weights` and `from` (list) of an `object` with one baseline
#' @noRd
baseline_scores <- function(object, free) {
  model <- if (inherits(object, "ifr_reg")) object
  fit <- fits_of(object)[[1]]
  censored <- kind_of(fit)$as_censored(fit$rows)
  used <- rep_len((censored$rows$weights %||% 1) > 0, length(censored$from))
  from <- censored$from[used]
  fit$rows <- c(lapply(censored$rows, `[`, used), list(offset = model$predictor[from]))
  weights <- row_trials(fit)
  hazards <- row_hazards(fit)
  risk <- if (stretches(fit)) 1 else exp(fit$rows$offset %||% 0)
  events <- weights * hazards$event
  count <- if (fit$shape == "cfr" && !free) 1 else min(10, ceiling(sum(events)^(1 / 3)))
  points <- score_points(hazards$left / risk, hazards$right / risk, events, count)
  scaled_up_to <- function(top) {
    change <- lapply(hazards[c("entry", "left", "right")], pmin, top * risk)
    row_scores(hazards, c(change, list(exact = hazards$left <= top * risk)), fit)
  }
  scaled <- lapply(c(utils::head(points, -1), Inf), scaled_up_to)
  moved <- if (stretches(fit)) row_scores(hazards, stretch_change(fit), fit) else scaled_up_to(Inf)
  z <- if (!is.null(model)) standardise(model, problem_of(model))$z[from, , drop = FALSE]
  gather <- function(name) {
    own <- do.call(cbind, lapply(scaled, `[[`, name))
    # Scaling the hazard up to point j moves log H at point k by the lesser of the two, over k's.
    baseline <- own %*% solve(outer(points, points, pmin) / points)
    cbind(baseline, z * moved[[name]], if (free) rowMeans(own))
  }
  list(
    x = core_invert(fit$curve, points), scores = gather("score"), slopes = gather("slope"), z = z,
    weights = weights, from = from
  )
}

#' The `change` for `row_scores()` that a stretch of time makes in the rows of a fit (ifr_fit)
#' @noRd
stretch_change <- function(fit) {
  step <- 1e-4
  at <- function(shift) {
    fit$rows$offset <- fit$rows$offset + shift
    exact <- log(evaluate_rows(fit, fit$rows$left, "hazard"))
    c(row_hazards(fit)[c("entry", "left", "right")], list(exact = exact))
  }
  Map(function(above, below) (above - below) / (2 * step), at(step), at(-step))
}

#' Rising values (double) of the baseline's H that share out the events, and then its last
#'
#' @param left,right Double vectors: its values at each row's ends.
#' @param events Double vector: those of each row.
#' @param count Whole number: the most points.
#' @noRd
score_points <- function(left, right, events, count) {
  ends <- ifelse(events > 0 & right < Inf, right, left)
  last <- max(ends[ends < Inf], 1e-12)
  sorted <- order(ends)
  shares <- seq_len(max(count - 1, 0)) / count
  points <- ends[sorted][findInterval(shares * sum(events), cumsum(events[sorted])) + 1]
  points <- points[points > 1e-6 * last & points < 0.99 * last]
  c(points[points > 1.01 * c(0, utils::head(points, -1))], last)
}

#' A list of each row's `score` and `slope` for one parameter
#'
#' @param hazards List from `row_hazards()`.
#' @param change List of the parameter's derivatives: of H at the `entry`, `left` and `right`, and
#'   of the log hazard at an `exact` time.
#' @param fit An `ifr_fit`, whose test may be imperfect.
#' @noRd
row_scores <- function(hazards, change, fit) {
  across <- hazards$across
  waited <- change$left - change$entry
  gained <- ifelse(across > 0, (change$right - change$left) / expm1(across), change$exact)
  missed <- exp(-across)
  if (has_imperfect_test(fit)) {
    # Each is weighed by the chance that its result is true.
    survival <- exp(-ifelse(hazards$event, hazards$right, hazards$left))
    positive <- positive_chance(fit, 1 - survival)
    strength <- fit$sensitivity + fit$specificity - 1
    waited <- waited * strength * survival / (1 - positive)
    gained <- gained * strength * (1 - survival) / positive
    missed <- 1 - positive
  }
  gained[!hazards$event | across == Inf] <- 0
  parts <- list(score = gained - waited, slope = gained / sqrt(missed))
  lapply(parts, function(values) replace(values, !is.finite(values), 0))
}

#' The variance (matrix) under the sampling of the weighted total of `values`
#'
#' @param values Double matrix of one subject's values in each row of `scores`.
#' @param scores List from `sampling_scores()`.
#' @noRd
sampling_variance <- function(values, scores) {
  values <- centred(values, scores)
  if (is.null(scores$cluster)) {
    units <- sum(scores$weights / scores$sampling)
    totals <- values * sqrt(scores$weights * scores$sampling)
  } else {
    totals <- rowsum(values * scores$weights, scores$cluster)
    units <- nrow(totals)
  }
  crossprod(totals) * units / (units - 1)
}

#' Such `values` less their weighted mean, which a shape or a penalty keeps from being 0
#' @noRd
centred <- function(values, scores) {
  values - rep(colSums(scores$weights * values) / sum(scores$weights), each = nrow(values))
}

#' The variance (matrix) that the total of `scores` (list) would have if the weights were counts
#' @noRd
score_information <- function(scores) {
  crossprod(centred(scores$scores, scores) * sqrt(scores$weights))
}

#' For each column of `scores` (list), its estimate's variance over that from independent rows
#' @noRd
design_effects <- function(scores) {
  information <- score_information(scores)
  # Rows that all agree have no scores to speak of.
  if (max(diag(information)) < 1e-6) {
    return(rep(1, ncol(information)))
  }
  inverse <- solve(information + diag(1e-9 * max(diag(information)), ncol(information)))
  effects <- diag(inverse %*% sampling_variance(scores$scores, scores) %*% inverse) / diag(inverse)
  pmax(effects, 0.01)
}

#' The scores (matrix) of some parameters, with others profiled out
#'
#' @param values Double matrix: their own scores.
#' @param cross Double matrix: their information with the others.
#' @param scores List from `sampling_scores()`.
#' @param others Integer vector: the columns of those.
#' @noRd
efficient_scores <- function(values, cross, scores, others) {
  information <- crossprod(scores$slopes[, others, drop = FALSE] * sqrt(scores$weights))
  shares <- qr.coef(qr(information, tol = 1e-10), cross)
  values - scores$scores[, others, drop = FALSE] %*% replace(shares, is.na(shares), 0)
}

#' The scores (matrix) of the coefficients among `scores` (list), with the baseline profiled out
#'
#' For exact times these are Cox's score residuals, with the risk set's mean taken over each bin.
#' @noRd
coefficient_scores <- function(scores) {
  baseline <- seq_along(scores$x)
  weighted <- function(values) values[, baseline, drop = FALSE] * scores$weights
  cross <- crossprod(weighted(scores$slopes), scores$slopes[, -baseline, drop = FALSE])
  if (scores$factor) cross <- cross - crossprod(weighted(scores$scores), scores$z)
  efficient_scores(scores$scores[, -baseline, drop = FALSE], cross, scores, baseline)
}
