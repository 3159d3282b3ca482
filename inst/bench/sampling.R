# The coverage of limits, and the size of tests, under sampling weights and clusters.
library(survival)
runs <- 100
shares <- c(0.2, 0.5, 0.8)

# Weibull lifetimes, of which a share `tied` of the variance on the normal scale is the cluster's.
subjects <- function(clusters, size, tied, effect = 0) {
  cluster <- rep(seq_len(clusters), each = size)
  luck <- sqrt(tied) * rnorm(clusters)[cluster] + sqrt(1 - tied) * rnorm(length(cluster))
  treated <- cluster %% 2
  z <- rnorm(length(cluster))
  life <- 20 * sqrt(-pnorm(luck, log.p = TRUE) / exp(effect * z))
  data.frame(cluster, treated, z, life, seen = runif(length(cluster), 1, 40), weight = 1)
}
sampled <- function(data, weight) {
  data$weight <- weight
  data[runif(nrow(data)) < 1 / weight, ]
}
once <- function(data) {
  transform(data, left = ifelse(life > seen, seen, NA), right = ifelse(life > seen, NA, seen))
}
followed <- function(data) {
  transform(data, left = pmin(life, seen), right = ifelse(life > seen, NA, life))
}
visited <- function(data) transform(data, left = 5 * floor(life / 5), right = 5 * ceiling(life / 5))

designs <- list(
  villages = \(...) {
    data <- subjects(60, 30, 0.15, ...)
    once(sampled(data, 1 + (data$life < data$seen)))
  },
  `few villages` = \(...) once(subjects(12, 60, 0.15, ...)),
  `young oversampled` = \(...) {
    data <- subjects(4000, 1, 0, ...)
    once(sampled(data, ifelse(data$seen < 12, 1, 8)))
  },
  litters = \(...) followed(subjects(40, 8, 0.5, ...)),
  `case-cohort` = \(...) {
    data <- subjects(600, 1, 0, ...)
    followed(sampled(data, ifelse(data$life < data$seen, 1, 6)))
  },
  dishes = \(...) visited(subjects(20, 25, 0.2, ...))
)
response <- Surv(left, right, type = "interval2") ~ 1

one_case <- function(design, method) {
  over_runs(runs, \() {
    data <- designs[[design]]()
    fit <- ifr_fit(response, data, sampling_weights = weight, cluster = cluster, method = method)
    at <- qweibull(shares, 2, 20)
    data <- designs[[design]](effect = 0.5)
    model <- ifr_reg(update(response, ~ treated + z), data,
      sampling_weights = weight, cluster = cluster, method = method
    )
    curve <- ifr_curves(model, data.frame(treated = 1, z = 0))[[1]]
    limits <- confint(model)
    c(
      cdf = covers(predict(fit, at, interval = "pointwise"), shares),
      band = all(covers(predict(fit, at, interval = "simultaneous"), shares)),
      coefficient = unname(limits[, 1] < c(0, 0.5) & c(0, 0.5) < limits[, 2]),
      curve = covers(predict(curve, at[2], interval = "pointwise"), 0.5),
      trend = tidy(proportional_test(model))$p.value[3] <= 0.05
    )
  })
}
report(
  "Coverage of 95% limits; and the size at 5% of the test of proportional hazards",
  list(for_cases(list(design = names(designs), method = c("mle", "penalised")), one_case))
)
