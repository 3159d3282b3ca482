# What the scores correct: the covariance of the coefficients, the draws and the test of a trend.

#' The covariance (matrix) that a model's (ifr_reg) state would have if its rows were independent
#' @noRd
naive_covariance <- function(model) {
  model[["naive_covariance"]] %||%
    matrix(model$state$covariance / model$dispersion, length(model$state$coefficients))
}

#' A model (ifr_reg) with the sandwich for its covariance
#' @noRd
with_robust_covariance <- function(model) {
  scores <- sampling_scores(model)
  bread <- model$naive_covariance <- naive_covariance(model)
  meat <- sampling_variance(coefficient_scores(scores), scores)
  model$state$covariance[] <- bread %*% meat %*% bread
  model
}

#' Give the draws of a posterior the spread that the sampling calls for
#'
#' Where the draws of the working model's parameters are standard, their variance is the prior's
#' share plus the information's. The scores' variance takes the place of the latter, by one linear
#' map, and all the spline's parameters follow by regression.
#' @param strata List of lists from `core_draw()`, one a stratum.
#' @param object The `ifr_fit` or `ifr_reg` that they are of.
#' @param settings List: those of the draws.
#' @return `strata`.
#' @noRd
with_sampling_spread <- function(strata, object, settings) {
  if (!is_sampled(fits_of(object)[[1]])) {
    return(strata)
  }
  scores <- sampling_scores(object)
  cumhaz <- function(draws, x) core_evaluate(c(draws, list(settings = settings)), x, "cumhaz")
  cumhaz <- do.call(rbind, Map(cumhaz, strata, split(scores$x, scores$stratum)))
  working <- rbind(log(cumhaz), strata[[1]]$coefficients)
  if (!all(is.finite(working)) || ncol(working) <= 2 * nrow(working)) {
    return(strata)
  }
  axes <- svd((working - rowMeans(working)) / sqrt(ncol(working)))
  kept <- axes$d > 1e-8 * axes$d[1]
  root <- axes$u[, kept, drop = FALSE] %*% diag(axes$d[kept] / sqrt(object$dispersion), sum(kept))
  told <- eigen(crossprod(root, score_information(scores) %*% root), symmetric = TRUE)
  # The information's share is at most all, though its estimate may be more.
  root <- root %*% told$vectors %*% diag(1 / sqrt(pmax(told$values, 1)), sum(kept))
  meat <- crossprod(root, sampling_variance(scores$scores, scores) %*% root) / object$dispersion
  wanted <- eigen(diag(1 - pmin(told$values, 1), sum(kept)) + meat, symmetric = TRUE)
  basis <- axes$v[, kept, drop = FALSE] %*% told$vectors %*% wanted$vectors
  gains <- sqrt(pmax(wanted$values, 0)) - 1
  moved <- function(values) values + values %*% basis %*% (gains * t(basis))
  lapply(strata, function(draws) {
    draws$parameters <- moved(matrix(draws$parameters, ncol = ncol(working)))
    draws$coefficients <- moved(draws$coefficients)
    replace(draws, c("parameters", "plateau"), core_keep_shape(draws, settings))
  })
}

#' Robust score tests of a trend in the effects of some `sets` (list) of a model's (ifr_reg) columns
#'
#' @return Double vector of statistics, which are `NA` if the events lie at one threshold.
#' @noRd
trend_statistics <- function(model, sets) {
  scores <- sampling_scores(model, free = TRUE)
  trend <- ncol(scores$scores)
  others <- seq_len(trend - 1)
  statistic <- function(columns) {
    z <- scores$z[, columns, drop = FALSE]
    cross <- crossprod(scores$slopes[, others] * scores$weights, z * scores$slopes[, trend])
    trends <- efficient_scores(z * scores$scores[, trend], cross, scores, others)
    quadratic_form(colSums(scores$weights * trends), sampling_variance(trends, scores))
  }
  if (!anyDuplicated(scores$stratum)) NA else vapply(sets, statistic, 0)
}

#' `t(x) %*% solve(variance) %*% x` (number), or `NA` if the `variance` (matrix) is singular
#' @noRd
quadratic_form <- function(x, variance) {
  size <- sqrt(diag(variance))
  if (!all(size > 0)) {
    return(NA_real_)
  }
  sum(x / size * qr.coef(qr(variance / tcrossprod(size), tol = 1e-9), x / size))
}

# nolint start: object_name_linter.

#' @exportS3Method sandwich::estfun ifr_reg
estfun.ifr_reg <- function(x, ...) {
  model <- check_model(x)
  scores <- sampling_scores(model)
  totals <- rowsum(centred(coefficient_scores(scores), scores) * scores$weights, scores$from)
  names <- list(row_names(model$baseline), names(coef(model, complete = FALSE)))
  all <- matrix(0, length(model$predictor), ncol(totals), dimnames = names)
  all[sort(unique(scores$from)), ] <- totals * rep(model$state$scale, each = nrow(totals))
  all
}

#' @exportS3Method sandwich::bread
bread.ifr_reg <- function(x, ...) {
  model <- check_model(x)
  bread <- length(model$predictor) * naive_covariance(model) / tcrossprod(model$state$scale)
  `dimnames<-`(bread, rep(list(names(coef(model, complete = FALSE))), 2))
}

# nolint end
