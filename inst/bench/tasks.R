# Whole tasks, with their limits and warnings, beside what an analyst would otherwise run.
library(survival)
invisible(loadNamespace("flexsurv"))

lifetimes <- function(rows, truth = truths$gamma) {
  data <- simulate_regression(truth, "right", rows)
  data.frame(data[paste0("z.", 1:3)], time = data$left, status = data$right < Inf)
}
alone <- Surv(time, status) ~ 1
adjusted <- Surv(time, status) ~ z.1 + z.2 + z.3

# Draws are kept for the next question, so a first answer has to forget them.
task <- function(name, rows, ours, peer_name, theirs, afresh = TRUE) {
  kept <- asNamespace("ifrfit")$kept
  own <- seconds(function() {
    if (afresh) kept$draws <- list()
    suppressWarnings(ours())
  })
  multiple <- seconds(\() suppressWarnings(theirs())) / own
  data.frame(task = name, rows, ms = 1000 * own, peer = peer_name, multiple)
}

falling <- transform(lifetimes(1000), time = time^4)
counts <- list(x = 1:20, y = round(100 * pweibull(1:20, 0.5, 5)), n = 100)
warned <- list(
  task("counts", 20, \() quiet_fit(counts), "glm", \() weibull_glm(counts)),
  task("lifetimes", 1000, \() ifr_fit(alone, falling), "survreg", \() survreg(alone, falling)),
  task("regression", 1000, \() ifr_reg(adjusted, falling), "coxph", \() coxph(adjusted, falling))
)
report("Fits of a wrong shape, with any warning", warned)

with_limits <- function(rows) {
  data <- lifetimes(rows)
  at <- seq(0.1, 2, length.out = 100)
  answers <- function(fit) {
    for (type in c("cdf", "hazard")) predict(fit, at, type, "pointwise")
    mean(fit, 2, "pointwise")
  }
  spline <- function() {
    fit <- flexsurv::flexsurvspline(alone, data = data, k = 3)
    for (type in c("survival", "hazard")) summary(fit, t = at, type = type)
    summary(fit, t = 2, type = "rmst", B = 100)
  }
  smooth <- function() ifr_fit(alone, data, method = "penalised")
  model <- function() ifr_reg(adjusted, data, method = "penalised")
  cox <- function() coxph(adjusted, data, model = TRUE)
  fit <- suppressWarnings(smooth())
  rbind(
    task("fit; curve, hazard and mean", rows, \() answers(smooth()), "flexsurvspline", spline),
    task(
      "a mean, asked again", rows, \() mean(fit, 2, "pointwise"),
      "survfit", \() summary(survfit(alone, data), rmean = 2), FALSE
    ),
    task(
      "model; everyone's survival", rows, \() predict(model(), data, "survival", times = 1),
      "coxph", \() predict(cox(), transform(data, time = 1), "survival")
    ),
    task(
      "model; one curve", rows, \() predict(ifr_curves(model(), data[1, ]), at, "cdf", "pointwise"),
      "coxph, survfit", \() survfit(cox(), data[1, ])
    )
  )
}
report("Penalised fits and their answers", lapply(c(300, 1e4), with_limits))

data <- lifetimes(1000)
fit <- suppressWarnings(ifr_fit(alone, data, method = "penalised"))
model <- suppressWarnings(ifr_reg(adjusted, data, method = "penalised"))
fleet <- lifetimes(1e6)
report("Forecasts for a million units, at ten horizons", list(data.frame(
  of = c("a fit", "a model"),
  seconds = suppressWarnings(c(
    seconds(\() forecast_events(fit, 1:10 / 10, fleet$time)),
    seconds(\() forecast_events(model, 1:10 / 10, fleet$time, fleet))
  ))
)))

fits <- list(
  ifr = \(data) ifr_fit(alone, data),
  "Kaplan-Meier" = \(data) ifr_fit(alone, data, shape = "monotone"),
  "delayed entry" = \(data) ifr_fit(Surv(time * pnorm(z.3)^2, time, status) ~ 1, data),
  penalised = \(data) ifr_fit(alone, data, method = "penalised"),
  weighted = \(data) ifr_fit(alone, data, sampling_weights = exp(z.1 / 2)),
  regression = \(data) ifr_reg(adjusted, data),
  "regression, no shape" = \(data) ifr_reg(adjusted, data, shape = "monotone")
)
sizes <- list(fleet[1:1e5, ], fleet)
report("From 100,000 rows to a million", list(for_cases(list(fit = names(fits)), function(fit) {
  times <- vapply(sizes, \(data) seconds(\() suppressWarnings(fits[[fit]](data))), 0)
  list(seconds = times[2], growth = times[2] / times[1])
})))
