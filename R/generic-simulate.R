#' @rdname ifr_fit-methods
#' @export
simulate.ifr_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  check_own_rows(fit)
  refuse_censored(fit, c(
    "Censored rows cannot be simulated, as a fit does not say when subjects are seen or lost.",
    i = "Draw event times with {.code quantile(fit, runif(n))}, and censor them yourself."
  ))
  nsim <- check_number(nsim, 1, max(1, floor(1e9 / length(fit$rows$x))), whole = TRUE)
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) stats::runif(1)
  state <- get(".Random.seed", globalenv())
  if (!is.null(seed)) {
    on.exit(rlang::env_poke(globalenv(), ".Random.seed", state))
    set.seed(check_number(seed, -.Machine$integer.max, .Machine$integer.max, whole = TRUE))
  }
  chance <- row_fitted(fit)
  draws <- replicate(nsim, draw_response(fit, chance), simplify = FALSE)
  structure(
    draws,
    names = paste0("sim_", seq_len(nsim)), row.names = row_names(fit), class = "data.frame",
    seed = if (is.null(seed)) state else structure(seed, kind = as.list(RNGkind()))
  )
}

#' @param fit An `ifr_fit`.
#' @param chance Double vector: each row's chance of a positive result.
#' @return One response, in the form in which the fit got it.
#' @noRd
draw_response <- function(fit, chance) {
  n <- row_trials(fit)
  if (fit$dispersion > 1) chance <- scatter_chances(chance, n, fit$dispersion)
  y <- stats::rbinom(length(chance), n, chance)
  levels <- fit$source$levels
  if (!is.null(levels) && all(n <= 1)) {
    return(factor(levels[y + 1], levels))
  }
  switch(fit$source$response,
    events = y,
    counts = cbind(events = y, others = n - y),
    shares = y / pmax(n, 1)
  )
}

#' Give each row a chance of its own, so that its count has `dispersion` times the binomial variance
#'
#' A row of fewer subjects than that varies as much as it can: they all share one result.
#' @inheritParams draw_response
#' @param n Numeric vector: the trials of each row.
#' @param dispersion Number above 1.
#' @return Double vector with the mean `chance`.
#' @noRd
scatter_chances <- function(chance, n, dispersion) {
  precision <- (n - dispersion) / (dispersion - 1)
  free <- precision > 0 & chance > 0 & chance < 1
  shapes <- list(precision[free] * chance[free], precision[free] * (1 - chance[free]))
  chance[free] <- stats::rbeta(sum(free), shapes[[1]], shapes[[2]])
  chance[precision <= 0] <- stats::rbinom(sum(precision <= 0), 1, chance[precision <= 0])
  chance
}
