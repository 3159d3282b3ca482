# Coverage and width of the 95% limits of the maximum likelihood, for 200 censored rows.
runs <- 200

limits <- function(truth, kind) {
  law <- truths[[truth]]
  p <- c(0.1, 0.5, 0.9)
  grid <- 1:49 / 50
  over_runs(runs, function() {
    fit <- fit_rows(simulate_rows(law, kind), shape = if (truth == "falling") "dfr" else "ifr")
    cdf <- predict(fit, law$quantile(p), interval = "pointwise")
    band <- predict(fit, law$quantile(grid), interval = "simultaneous")
    c(
      pointwise = covers(cdf, p), band = all(covers(band, grid)),
      width.pointwise = cdf$upper[2] - cdf$lower[2], width.band = band$upper[25] - band$lower[25]
    )
  })
}
report("At the 10%, 50% and 90% quantiles; and the band from 2% to 98%; widths at the median", list(
  for_cases(
    list(truth = c("gamma", "jump", "constant"), kind = c("right", "visits", "entry")), limits
  ),
  for_cases(list(truth = "falling", kind = c("right", "visits")), limits)
))
