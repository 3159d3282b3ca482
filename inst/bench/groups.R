# The size and power of compare_groups(), and the coverage of dose_ratio().
library(survival)
runs <- 200

# The second group is seen for twice as long. The abrupt hazard is multiplied by 8 at 4.
laws <- list(
  weibull = \(size) rweibull(size, 2, 6),
  abrupt = \(size) pmin(rexp(size, 0.05), 4 + rexp(size, 0.35)),
  shifted = \(size) rweibull(size, 2, 4.5),
  crossing = \(size) rweibull(size, 1.1, 7)
)
groups <- function(kind, size) {
  rejects <- function(first, second = first) {
    data <- rbind(
      observe_times(laws[[first]](size), kind, 5), observe_times(laws[[second]](size), kind, 10)
    )
    data$group <- rep(1:2, each = size)
    fits <- ifr_fit(Surv(left, right, type = "interval2") ~ group, data, shape = "any")
    compare_groups(fits, runs = 19)$p.value <= 0.05
  }
  over_runs(runs, \() {
    c(
      size.weibull = rejects("weibull"), size.abrupt = rejects("abrupt"),
      power.shifted = rejects("weibull", "shifted"), power.crossing = rejects("weibull", "crossing")
    )
  })
}
report("Rejections at 5% by compare_groups(), by the size of each group", list(
  for_cases(list(kind = c("exact", "visits", "once"), size = c(20, 100)), groups)
))

doses <- function(method, p) {
  over_runs(runs, function() {
    data <- expand.grid(dose = 2^(0:5), group = 1:2)
    data$y <- rbinom(12, 30, plnorm(data$dose, log(c(4, 8))[data$group], 0.8))
    fits <- ifr_fit(cbind(y, 30 - y) ~ dose | group, data, shape = "igfr", method = method)
    ratio <- dose_ratio(fits, p)
    c(covers = covers(ratio, 2), lower = ratio$lower / ratio$estimate)
  })
}
report("Coverage of dose_ratio(), and its lower limit over its estimate", list(
  for_cases(list(method = c("mle", "penalised"), p = c(0.2, 0.5)), doses)
))
