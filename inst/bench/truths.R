# Known distributions, and studies simulated from them.

replacement_costs <- c(1, 5)

# The payoffs of a cdf that is given on an even grid from 0.
life_per_cost <- function(x, cdf) {
  uptime <- (cumsum(1 - cdf) - (2 - cdf[1] - cdf) / 2) * x[2]
  uptime / (replacement_costs[1] + diff(replacement_costs) * cdf)
}
revenue <- function(x, cdf) x * (1 - cdf)

# A distribution from its hazard, which is integrated on a grid. Less than a millionth of the mass
# may lie past `end`.
truth_of <- function(hazard, end) {
  x <- seq(0, end, length.out = 40001)
  cumhaz <- c(0, cumsum(hazard(x[-1] - x[2] / 2))) * x[2]
  cdf <- -expm1(-cumhaz)
  stopifnot(1 - cdf[length(x)] < 1e-6)
  invert <- approxfun(cumhaz, x, rule = 2, ties = min)
  loss <- function(payoff) approxfun(x, 1 - payoff / max(payoff), rule = 2)
  list(
    hazard = hazard, cdf = approxfun(x, cdf, rule = 2), quantile = \(p) invert(-log1p(-p)),
    mean = (sum(1 - cdf) - 0.5) * x[2], age = x[which.max(life_per_cost(x, cdf))],
    price = x[which.max(revenue(x, cdf))],
    lost_by_age = loss(life_per_cost(x, cdf)), lost_by_price = loss(revenue(x, cdf))
  )
}

truths <- list(
  weibull = truth_of(\(x) 2.3 * x^1.3, 4),
  gamma = truth_of(\(x) dgamma(x, 3.5, 3.5) / pgamma(x, 3.5, 3.5, lower.tail = FALSE), 7),
  gompertz = truth_of(\(x) 0.15 * exp(2 * x), 3),
  linear = truth_of(\(x) 0.25 + 1.5 * x, 5),
  jump = truth_of(\(x) ifelse(x < 0.8, 0.25, 2), 9),
  bend = truth_of(\(x) 0.3 + 8 * pmax(0, x - 0.9), 3),
  constant = truth_of(\(x) rep(1, length(x)), 15),
  falling = truth_of(\(x) 0.5 + 1.5 * exp(-2 * x), 28),
  bathtub = truth_of(\(x) 1.2 * exp(-4 * x) + 0.15 + 0.5 * x^3, 4),
  hump = truth_of(\(x) 0.3 + 6 * x * exp(-1.5 * x^2), 42),
  infants = truth_of(\(x) 0.5 * exp(-50 * x) + 4 * x^3, 2.5),
  weak = truth_of(\(x) 0.03 * dweibull(x, 2, 0.15) + 4 * x^3, 2.5)
)
families <- list(smooth = c("weibull", "gamma", "gompertz", "linear"), abrupt = c("jump", "bend"))

# Each kind of study reaches to about `top`, and gives the rows (left, right] of its subjects:
# * counts: each is seen once, at one of 8 even thresholds; once: at a threshold of its own.
# * right: each is followed until a uniform time; entry: the same, from a uniform age.
# * visits: each is seen at 5 visits, with uniform gaps.
# `risk` multiplies the hazard of each.
simulate_rows <- function(truth, kind, size = 200, top = truth$quantile(0.95), risk = 1) {
  entry <- if (kind == "entry") runif(size, 0, top / 2) else numeric(size)
  time <- truth$quantile(1 - (1 - truth$cdf(entry)) * (1 - runif(size))^(1 / risk))
  if (kind %in% c("right", "entry")) {
    end <- entry + runif(size, 0, 1.5 * top)
    return(data.frame(left = pmin(time, end), right = ifelse(time <= end, time, Inf), entry))
  }
  seen <- switch(kind,
    counts = cbind(rep_len(1:8 / 8, size)),
    once = cbind(runif(size)),
    visits = matrix(runif(5 * size, 0.05, 0.35), size) %*% upper.tri(diag(5), diag = TRUE)
  )
  ends <- cbind(0, top * seen, Inf)
  passed <- rowSums(ends < time)
  at <- function(column) ends[cbind(seq_len(size), column)]
  data.frame(left = at(passed), right = at(passed + 1), entry)
}

# Proportional hazards in five normal covariates, z.1 to z.5.
simulate_regression <- function(truth, kind, size) {
  z <- matrix(rnorm(5 * size), size)
  data.frame(simulate_rows(truth, kind, size, risk = exp(drop(z %*% (-2:2 / 5)))), z = z)
}

fit_rows <- function(rows, ...) {
  formula <- survival::Surv(left, right, type = "interval2") ~ 1
  suppressWarnings(ifr_fit(formula, rows, entry = entry, ...))
}

# survreg() takes the logarithm of each end, so an end at 0 must be open.
weibull_survreg <- function(rows) {
  formula <- survival::Surv(replace(left, left == 0, NA), right, type = "interval2") ~ 1
  survival::survreg(formula, rows)
}

# Subjects seen exactly (or right-censored), at visits, or once, for about as long as `reach`.
observe_times <- function(time, kind, reach = 9) {
  size <- length(time)
  end <- runif(size, 0.1, 1.5) * reach
  gap <- runif(size, 0.15, 0.4) * reach
  left <- switch(kind, exact = time, visits = floor(time / gap) * gap, once = 0)
  right <- switch(kind, exact = time, visits = left + gap, once = end)
  if (kind == "visits") end <- ceiling(end / gap) * gap
  alive <- time > end
  data.frame(left = ifelse(alive, end, left), right = ifelse(alive, Inf, right))
}
