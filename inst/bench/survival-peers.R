# Other estimators for censored rows, with and without covariates: their time, and the
# log-likelihood that they reach.
library(survival)
invisible(lapply(c("icenReg", "npsurv"), loadNamespace))

own <- function(formula, ...) peer(\(data) suppressWarnings(ifr_fit(formula, data, ...)))
weibull <- function(formula) peer(\(data) survreg(formula, data))
ends <- function(data) cbind(data$left, data$right)

followed <- Surv(left, status) ~ 1
visited <- Surv(from, right, type = "interval2") ~ 1
with_columns <- function(rows) {
  transform(rows, status = right < Inf, from = replace(left, left == 0, NA))
}

for (rows in 10^(3:6)) {
  race("Right-censored", with_columns(simulate_rows(truths$gamma, "right", rows)), rows, list(
    ifr = own(followed), penalised = own(followed, method = "penalised"),
    survreg = weibull(followed)
  ))
}

for (rows in 10^(3:6)) {
  race("Interval-censored", with_columns(simulate_rows(truths$gamma, "visits", rows)), rows, list(
    ifr = own(visited), penalised = own(visited, method = "penalised"), survreg = weibull(visited),
    monotone = own(visited, shape = "monotone"),
    "icenReg::ic_np" = peer(\(data) icenReg::ic_np(ends(data)), \(fit, data) fit$llk, most = 1e5)
  ))
}

# Narrow intervals give Turnbull's estimate hundreds or thousands of atoms.
for (width in c(0.001, 0.02, 0.1)) {
  time <- truths$gamma$quantile(runif(1e4))
  data <- data.frame(left = pmax(0, time - width * runif(1e4)), right = time + width * runif(1e4))
  race(paste("Intervals of mean width", width), with_columns(data), 1e4, list(
    monotone = own(visited, shape = "monotone"),
    "icenReg::ic_np" = peer(\(data) icenReg::ic_np(ends(data)), \(fit, data) fit$llk)
  ))
}

# Intervals, as the two packages score an exact largest time differently.
for (rows in c(1e2, 1e3, 1e4)) {
  race("Bathtub", with_columns(simulate_rows(truths$bathtub, "visits", rows)), rows, list(
    bathtub = own(visited, shape = "bathtub"),
    "npsurv::Uhaz" = peer(\(data) npsurv::Uhaz(ends(data), deg = 0), \(fit, data) fit$ll, 1e3)
  ))
}

model <- function(formula, ...) peer(\(data) suppressWarnings(ifr_reg(formula, data, ...)))
on_covariates <- function(formula) update(formula, . ~ z.1 + z.2 + z.3 + z.4 + z.5)
followed <- on_covariates(followed)
visited <- on_covariates(visited)

# A partial likelihood is on another scale, so coxph() is compared by its coefficients.
for (rows in 10^(3:6)) {
  data <- with_columns(simulate_regression(truths$gamma, "right", rows))
  fits <- list()
  keep <- function(name, fit) peer(\(data) fits[[name]] <<- fit(data), \(fit, data) NA)
  race("Regression, right-censored", data, rows, list(
    ifr = keep("ifr", model(followed)$fit),
    penalised = keep("penalised", model(followed, method = "penalised")$fit),
    coxph = keep("coxph", \(data) coxph(followed, data))
  ))
  apart <- abs(coef(fits$ifr) - coef(fits$coxph)) / sqrt(diag(vcov(fits$coxph)))
  cat(sprintf("The coefficients are within %.2g standard errors of coxph's.\n", max(apart)))
}

semiparametric <- function(data) icenReg::ic_sp(update(visited, cbind(left, right) ~ .), data)
for (rows in 10^(3:5)) {
  data <- with_columns(simulate_regression(truths$gamma, "visits", rows))
  race("Regression, interval-censored", data, rows, list(
    ifr = model(visited), penalised = model(visited, method = "penalised"),
    monotone = model(visited, shape = "monotone"),
    "icenReg::ic_sp" = peer(semiparametric, \(fit, data) fit$llk, most = 1e4)
  ))
}
