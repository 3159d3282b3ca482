# Other estimators for current-status data: their time, and the log-likelihood that they reach,
# without binomial coefficients.
invisible(lapply(c("mgcv", "ECOSolveR", "iclogcondist", "icenReg"), loadNamespace))

log_kernel <- function(data, cdf) {
  sum(dbinom(data$y, data$n, cdf, log = TRUE) - lchoose(data$n, data$y))
}

# One interval a subject.
intervals <- function(data) {
  x <- c(rep(data$x, data$y), rep(data$x, data$n - data$y))
  failed <- seq_along(x) <= sum(data$y)
  cbind(ifelse(failed, 0, x), ifelse(failed, x, Inf))
}

# The paper's programme for a general cone solver. The variables are H, and at each knot with events
# a bound v on log F, with exp(v) + exp(-H) <= 1 written through two more variables.
cone_programme <- function(data) {
  sorted <- order(data$x)
  gap <- diff(c(0, data$x[sorted]))
  y <- data$y[sorted]
  k <- length(y)
  events <- which(y > 0)
  m <- length(events)
  i <- seq_len(m)
  j <- seq_len(k)[-1]
  weight <- gap[j] / (gap[j] + gap[j - 1])
  cone <- k + m + 6 * (i - 1)
  entries <- rbind(
    c(1, 1, -1), cbind(j, j, weight - 1), cbind(j, j - 1, 1), cbind(j, j - 2, -weight)[-1, ],
    cbind(k + i, k + m + i, 1), cbind(k + i, k + 2 * m + i, 1),
    cbind(cone + 1, k + i, -1), cbind(cone + 2, k + m + i, -1),
    cbind(cone + 4, events, 1), cbind(cone + 5, k + 2 * m + i, -1)
  )
  size <- c(k + 7 * m, k + 3 * m)
  solution <- ECOSolveR::ECOS_csolve(
    c(data$n - y, -y[events], numeric(2 * m)),
    Matrix::sparseMatrix(entries[, 1], entries[, 2], x = entries[, 3], dims = size),
    c(numeric(k), rep(1, m), rep(c(0, 0, 1), 2 * m)),
    dims = list(l = as.integer(k + m), e = as.integer(2 * m))
  )
  -expm1(-pmax(0, solution$x[order(sorted)]))
}

# The cone solver can gain likelihood by breaking the constraints, so say by how much it does.
cone_reach <- function(cdf, data) {
  x <- c(0, sort(data$x))
  hazard <- diff(c(0, -log1p(-cdf[order(data$x)]))) / diff(x)
  fall <- max(cummax(hazard) - hazard, na.rm = TRUE)
  cat(sprintf("\nThe hazard from ECOSolveR falls by up to %.2g; it should not fall.\n", fall))
  log_kernel(data, cdf)
}

fitted_reach <- function(fit, data) log_kernel(data, fitted(fit))

smooth_gam <- function(data) {
  formula <- cbind(y, n - y) ~ s(log(x))
  suppressWarnings(mgcv::gam(formula, binomial("cloglog"), as.data.frame(data), method = "REML"))
}

peers <- list(
  "ifr" = peer(quiet_fit, fitted_reach),
  "penalised" = peer(\(data) quiet_fit(data, method = "penalised"), fitted_reach),
  "glm, cloglog" = peer(weibull_glm, fitted_reach),
  "mgcv::gam" = peer(smooth_gam, fitted_reach, most = 1e5),
  "ECOSolveR" = peer(cone_programme, cone_reach, most = 1e4),
  # 1 - X has a log-concave cdf exactly when X is IFR. This peer has no lower end to anchor on.
  "iclogcondist" = peer(
    \(data) iclogcondist::ic_LCMLE(intervals(with(data, list(x = 1 - x, y = n - y, n = n)))),
    \(fit, data) -fit$neg_log_likelihood,
    most = 1e4
  ),
  "monotone" = peer(\(data) quiet_fit(data, shape = "monotone"), fitted_reach),
  "icenReg::ic_np" = peer(\(data) icenReg::ic_np(intervals(data)), \(fit, data) fit$llk)
)

for (rows in c(20, 1e3, 1e4, 1e5, 1e6)) race("Current status", study(rows), rows, peers)
