# Covariates that stretch time, beside survreg(), in studies of 200 subjects with two covariates.
runs <- 200
laws <- list(
  weibull = \(size) rweibull(size, 2), lognormal = \(size) rlnorm(size, 0, 0.6),
  mixture = \(size) rweibull(size, 6, sample(c(0.5, 1.5), size, TRUE))
)
effects <- c(0.4, -0.3)

stretched_study <- function(law, kind) {
  z <- cbind(rbinom(200, 1, 0.5), rnorm(200))
  time <- laws[[law]](200) * exp(drop(z %*% effects))
  end <- runif(200, 0, 6)
  left <- if (kind == "right") pmin(time, end) else pmin(floor(4 * time) / 4, 3)
  right <- if (kind == "right") ifelse(time <= end, time, NA) else ifelse(left < 3, left + 0.25, NA)
  list(times = survival::Surv(replace(left, left == 0, NA), right, type = "interval2"), z = z)
}

against_survreg <- function(law, kind) {
  means <- over_runs(runs, function() {
    study <- stretched_study(law, kind)
    model <- ifr_reg(times ~ z, study, shape = "any", effect = "time")
    peers <- lapply(c("weibull", "lognormal"), \(dist) {
      survival::survreg(times ~ z, study, dist = dist)
    })
    best <- peers[[which.min(vapply(peers, AIC, 0))]]
    limits <- confint(model)
    proportional <- ifr_reg(times ~ z, study, shape = "any")
    c(
      covers = mean(limits[, 1] <= effects & effects <= limits[, 2]),
      own = sum((coef(model) - effects)^2), peer = sum((coef(best)[-1] - effects)^2),
      warned = any(grepl("clearly better", capture.output(proportional)))
    )
  })
  with(means, list(covers = covers, error = own / peer, warned = warned))
}
report(
  "Coverage, squared error over the better survreg()'s, and warnings from proportional hazards",
  list(for_cases(list(law = names(laws), kind = c("right", "visits")), against_survreg))
)
