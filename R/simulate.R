#' @rdname ifr_fit-methods
#' @export
simulate.ifr_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  nsim <- check_number(nsim, 1, max(1, floor(1e9 / length(fit$rows$x))), whole = TRUE)
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) stats::runif(1)
  state <- get(".Random.seed", globalenv())
  if (!is.null(seed)) {
    on.exit(rlang::env_poke(globalenv(), ".Random.seed", state))
    set.seed(check_number(seed, -.Machine$integer.max, .Machine$integer.max, whole = TRUE))
  }
  cdf <- core_evaluate(fit$curve, fit$rows$x, "cdf")
  draws <- replicate(nsim, draw_response(fit, cdf), simplify = FALSE)
  structure(
    draws,
    names = paste0("sim_", seq_len(nsim)), row.names = row_names(fit), class = "data.frame",
    seed = if (is.null(seed)) state else structure(seed, kind = as.list(RNGkind()))
  )
}

#' @param fit An `ifr_fit`.
#' @param cdf Double vector: the fitted cdf at its rows.
#' @return One response, in the form in which the fit got it.
#' @noRd
draw_response <- function(fit, cdf) {
  n <- fit$rows$n
  y <- stats::rbinom(length(cdf), n, cdf)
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
