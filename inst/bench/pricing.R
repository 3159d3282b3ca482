# The best price where most visitors would not buy at any price. The others' willingness to pay is
# lognormal, and about 170 of them buy in a study.
prices <- c(9, 19, 29, 49)
buys <- function(price) plnorm(price, log(25), 0.6, lower.tail = FALSE)
best <- optimize(\(price) (price - 5) * buys(price), c(5, 100), maximum = TRUE)$maximum

shop <- function(share, background) {
  background <- switch(background, none = FALSE, estimated = TRUE, known = 1 - share)
  shown <- round(80 / share)
  over_runs(200, function() {
    declined <- shown - rbinom(4, shown, share * buys(prices))
    fit <- ifr_fit(prices, declined, shown,
      shape = "igfr", method = "penalised", background = background
    )
    price <- optimal_price(fit, cost = 5, level = 0.9)
    c(
      too_high = min(price$optimum / best, 2) - 1,
      misses = best < price$plausible[1] || best > price$plausible[2]
    )
  })
}
report("The best price over the true one, less 1; and how often its 90% range misses", list(
  for_cases(list(share = c(0.04, 0.2), background = c("none", "estimated", "known")), shop)
))
