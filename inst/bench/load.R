# Memory at a million rows, and how soon each long call obeys an interrupt. Each runs in a fresh R
# process, and both need Linux.
rows <- 1e6

# A job makes its input, and returns the call to measure.
on_counts <- function(...) {
  settings <- list(...)
  function(rows) {
    data <- study(rows)
    \() do.call(quiet_fit, c(list(data), settings))
  }
}
on_rows <- function(kind, ..., truth = "gamma") {
  settings <- list(...)
  function(rows) {
    data <- simulate_rows(truths[[truth]], kind, rows)
    \() do.call(fit_rows, c(list(data), settings))
  }
}
on_covariates <- function(kind, method, shape = "ifr") {
  function(rows) {
    data <- simulate_regression(truths$gamma, kind, rows)
    formula <- survival::Surv(left, right, type = "interval2") ~ z.1 + z.2 + z.3 + z.4 + z.5
    \() ifr_reg(formula, data, shape = shape, method = method)
  }
}
on_fit <- function(kind, answer) {
  function(rows) {
    fit <- fit_rows(simulate_rows(truths$gamma, kind, rows))
    \() answer(fit)
  }
}
jobs <- list(
  "counts" = on_counts(),
  "counts, nbu" = on_counts(shape = "nbu", control = ifr_control(lattice_points = 1000)),
  "counts, penalised" = on_counts(method = "penalised"),
  "counts, unimodal" = on_counts(shape = "unimodal"),
  "right" = on_rows("right"),
  "right, penalised" = on_rows("right", method = "penalised"),
  "visits" = on_rows("visits"),
  "visits, penalised" = on_rows("visits", method = "penalised"),
  "visits, monotone" = on_rows("visits", shape = "monotone"),
  "visits, unimodal" = on_rows("visits", shape = "unimodal", truth = "hump"),
  "right, regression" = on_covariates("right", "mle"),
  "visits, regression" = on_covariates("visits", "mle"),
  "visits, penalised regression" = on_covariates("visits", "penalised"),
  "once, regression" = on_covariates("once", "mle"),
  "visits, monotone regression" = on_covariates("visits", "mle", "monotone"),
  "right, band" = on_fit("right", \(fit) predict(fit, 1, interval = "simultaneous")),
  "visits, pointwise" = on_fit("visits", \(fit) predict(fit, 1:9 / 5, interval = "pointwise")),
  "visits, shape_test" = on_fit("visits", shape_test)
)

# The peak is that of one call, which is given a minute. For the interrupts it is repeated.
measure <- function(job, rows, waits = c(0.3, 1, 3)) {
  megabytes <- function(field) {
    as.numeric(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE))) / 1024
  }
  delay <- function(wait) {
    gc()
    system(sprintf("(sleep %g; kill -INT %d)", wait, Sys.getpid()), wait = FALSE)
    started <- Sys.time()
    tryCatch(repeat suppressWarnings(call()), interrupt = \(condition) NULL)
    as.numeric(Sys.time() - started, units = "secs") - wait
  }
  call <- job(rows)
  gc()
  # This resets the peak.
  writeLines("5", "/proc/self/clear_refs")
  before <- megabytes("VmRSS")
  setTimeLimit(elapsed = 60)
  seconds <- tryCatch(system.time(suppressWarnings(call()))[["elapsed"]], error = \(condition) NA)
  setTimeLimit()
  peak <- megabytes("VmHWM") - before
  list(megabytes = peak, seconds = seconds, delay = max(sapply(waits, delay)))
}

in_new_process <- function(job) {
  worker <- parallel::makePSOCKcluster(1)
  on.exit(parallel::stopCluster(worker))
  parallel::clusterEvalQ(worker, {
    library(ifrfit)
    library(survival)
  })
  parallel::clusterCall(worker, lapply, file.path(here, c("helpers.R", "truths.R")), source)
  parallel::clusterCall(worker, measure, jobs[[job]], rows)[[1]]
}

if (file.exists("/proc/self/status")) {
  report(
    "A million rows: peak memory above the input, and seconds from an interrupt to the stop",
    list(for_cases(list(job = names(jobs)), in_new_process))
  )
}
