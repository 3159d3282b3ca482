# The cross-validated log score of the penalised fit on real data, beside parametric fits. Every
# time is scored by the day, hour or other unit in which it was recorded.
library(survival)
data <- list(
  lung = with(lung, Surv(time, status)), veteran = with(veteran, Surv(time, status)),
  relapse = with(rotterdam, Surv(rtime, recur)), gbsg = with(gbsg, Surv(rfstime, status)),
  colon = with(colon[colon$etype == 1, ], Surv(time, status)),
  pbc = with(pbc, Surv(time, status == 2)), mgus = with(mgus, Surv(futime, death)),
  kidney = with(kidney, Surv(time, status)), fans = with(genfan, Surv(hours, status)),
  melanoma = with(MASS::Melanoma, Surv(time, status == 1)),
  aids = with(MASS::Aids2, Surv(death - diag + 1, status == "D"))
)

# Each gives the survival function that it fits to some times.
parametric <- function(dist) {
  function(times) {
    fit <- survreg(times ~ 1, dist = dist)
    \(x) 1 - psurvreg(x, coef(fit), fit$scale, dist)
  }
}
fitters <- list(
  penalised = function(times) {
    fit <- ifr_fit(times ~ 1, shape = "any", method = "penalised")
    \(x) predict(fit, x, "survival")
  },
  weibull = parametric("weibull"), lognormal = parametric("lognormal"),
  loglogistic = parametric("loglogistic"),
  spline = function(times) {
    fit <- flexsurv::flexsurvspline(times ~ 1, k = 2)
    \(x) flexsurv::psurvspline(x, coef(fit), knots = fit$knots, lower.tail = FALSE)
  }
)

log_score <- function(fitter, times, folds) {
  sum(vapply(unique(folds), function(fold) {
    survival <- suppressWarnings(fitter(times[folds != fold]))
    held <- unclass(times[folds == fold])
    after <- survival(held[, 1] + held[, 2] / 2)
    sum(log(ifelse(held[, 2] == 1, survival(held[, 1] - 0.5) - after, after)))
  }, 0))
}
scores <- for_cases(list(name = names(data)), function(name) {
  times <- data[[name]]
  folds <- sample(rep_len(1:10, length(times)))
  totals <- vapply(fitters, log_score, 0, times, folds)
  c(events = sum(times[, 2]), as.list(round(max(totals, na.rm = TRUE) - totals, 1)))
})
report("Ten-fold log score: what each loses against the best", list(scores))
