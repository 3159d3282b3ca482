# Coverage and width of the 95% limits of a penalised fit, in studies of 200 subjects by default.
runs <- 100

shape_of <- function(truth) {
  switch(truth, bathtub = "bathtub", hump = "unimodal", infants = , weak = "any", "ifr")
}
study_fit <- function(truth, kind, ...) {
  fit_rows(simulate_rows(truths[[truth]], kind, ...), method = "penalised", shape = shape_of(truth))
}
pointwise <- function(fit, x, type = "cdf") predict(fit, x, type, interval = "pointwise")
relative_width <- function(limits, truth) (limits$upper - limits$lower) / truth

# At the 10%, 50% and 90% quantiles, with the widths at the middle one.
inner_limits <- function(truth, kind) {
  p <- c(0.1, 0.5, 0.9)
  law <- truths[[truth]]
  x <- law$quantile(p)
  over_runs(runs, function() {
    fit <- study_fit(truth, kind)
    cdf <- pointwise(fit, x)
    hazard <- pointwise(fit, x, "hazard")
    quantiles <- quantile(fit, p, interval = "pointwise")
    c(
      cdf = covers(cdf, p), quantile = covers(quantiles, x), hazard = covers(hazard, law$hazard(x)),
      width.cdf = cdf$upper[2] - cdf$lower[2],
      width.median = relative_width(quantiles, x)[2],
      width.hazard = relative_width(hazard, law$hazard(x))[2]
    )
  })
}
report("At the 10%, 50% and 90% quantiles", list(
  for_cases(
    list(truth = c(unlist(families), "constant"), kind = c("counts", "right")),
    inner_limits
  ),
  for_cases(list(truth = c("bathtub", "hump"), kind = "right"), inner_limits),
  for_cases(list(truth = "gamma", kind = c("once", "visits", "entry")), inner_limits)
))

early_limits <- function(truth, size) {
  law <- truths[[truth]]
  x <- c(0.005, 0.02, 0.06, 0.15, 0.3)
  over_runs(runs, function() {
    fit <- study_fit(truth, "right", size)
    hazard <- pointwise(fit, x, "hazard")
    c(cdf = covers(pointwise(fit, x), law$cdf(x)), hazard = covers(hazard, law$hazard(x)))
  })
}
report("Early failures, at 0.005, 0.02, 0.06, 0.15 and 0.3", list(
  for_cases(list(truth = c("infants", "weak"), size = c(2000, 2e4)), early_limits)
))

whole_curve <- function(truth, kind) {
  p <- 1:19 / 20
  law <- truths[[truth]]
  x <- law$quantile(p)
  over_runs(runs, function() {
    fit <- study_fit(truth, kind)
    cdf <- predict(fit, x, interval = "simultaneous")
    hazard <- predict(fit, x, "hazard", interval = "simultaneous")
    c(
      cdf = all(covers(cdf, p)), hazard = all(covers(hazard, law$hazard(x))),
      width.cdf = cdf$upper[10] - cdf$lower[10]
    )
  })
}
report("Simultaneous limits, from the 5% to the 95% quantile", list(for_cases(
  list(truth = c("gamma", "gompertz", "jump"), kind = "right"), whole_curve
)))

from_draws <- function(truth, kind) {
  law <- truths[[truth]]
  results <- replicate(runs, suppressWarnings({
    fit <- study_fit(truth, kind)
    mean <- mean(fit, interval = "pointwise")
    decision <- optimal_replacement(fit, replacement_costs[1], replacement_costs[2], level = 0.95)
    age <- list(lower = decision$plausible[1], upper = decision$plausible[2])
    c(
      mean = covers(mean, law$mean), age = covers(age, law$age), unbounded = age$upper == Inf,
      width.mean = relative_width(mean, law$mean), width.age = relative_width(age, law$age)
    )
  }))
  c(as.list(rowMeans(results[1:3, ])), apply(results[4:5, ], 1, median))
}
report("The mean and the best age, with their median widths over the truth", list(for_cases(
  list(truth = c("gamma", "linear", "jump"), kind = c("counts", "right")), from_draws
)))

# A Gamma(3.5) law for 60% of the subjects, seen at 8 thresholds up to that quantile of it.
plateau <- function(reach) {
  design <- data.frame(x = 1:8 / 8 * truths$gamma$quantile(reach), n = 100)
  over_runs(runs, function() {
    counts <- simulate_counts(design, \(x) 0.6 * truths$gamma$cdf(x))
    warned <- FALSE
    fit <- withCallingHandlers(
      ifr_fit(counts, method = "penalised", plateau = TRUE),
      ifrfit_warning = \(condition) warned <<- TRUE
    )
    limits <- summary(fit, interval = "simultaneous")$features
    c(covers = covers(limits, 0.6), width = limits$upper - limits$lower, warned = warned)
  })
}
report("A plateau, from 800 subjects", list(for_cases(list(reach = c(0.999, 0.95, 0.75)), plateau)))

# Where the prior may mislead.
hard_case <- function(name, truth, kind, x, ...) {
  law <- truths[[truth]]
  data.frame(name, truth, kind, over_runs(runs, function() {
    fit <- study_fit(truth, kind, ...)
    hazard <- pointwise(fit, x, "hazard")
    c(cdf = covers(pointwise(fit, x), law$cdf(x)), hazard = covers(hazard, law$hazard(x)))
  }))
}
at <- function(truth, p) truths[[truth]]$quantile(p)
report("Hard cases", list(
  hard_case("just before the jump", "jump", "counts", 0.76),
  hard_case("just after the jump", "jump", "counts", 0.84),
  hard_case("just before the jump", "jump", "right", 0.76),
  hard_case("just after the jump", "jump", "right", 0.84),
  hard_case("at the bend", "bend", "counts", 0.9),
  hard_case("0.1% quantile", "gamma", "counts", at("gamma", 0.001)),
  hard_case("0.1% quantile", "linear", "counts", at("linear", 0.001)),
  hard_case("0.1% quantile", "linear", "right", at("linear", 0.001)),
  hard_case("99%, data to 50%", "gamma", "counts", at("gamma", 0.99), top = at("gamma", 0.5)),
  hard_case(
    "99%, data to 50%", "gompertz", "counts", at("gompertz", 0.99),
    top = at("gompertz", 0.5)
  ),
  hard_case("99%, data to 20%", "bend", "counts", at("bend", 0.99), top = at("bend", 0.2)),
  hard_case("median, 16 subjects", "gamma", "counts", at("gamma", 0.5), size = 16),
  hard_case("median, 20,000 subjects", "gompertz", "counts", at("gompertz", 0.5), size = 2e4)
))

# Nobody has the event at 1, 2 or 3, and everybody at 4, 5 and 6. Any median between 3 and 4 could
# have given that.
separated <- quiet_fit(list(x = 1:6, y = rep(c(0, 20), each = 3), n = 20), method = "penalised")
report("The median of separated counts", lapply(c("pointwise", "simultaneous"), \(interval) {
  data.frame(interval, median(separated, interval = interval))
}))
