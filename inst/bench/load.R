# Memory at a million rows, and how soon a long fit obeys an interrupt. Each runs in a fresh R
# process, and both need Linux.

in_new_process <- function(job, ...) {
  worker <- parallel::makePSOCKcluster(1)
  on.exit(parallel::stopCluster(worker))
  parallel::clusterExport(worker, c("study", "quiet_fit"))
  parallel::clusterEvalQ(worker, library(ifrfit))
  parallel::clusterCall(worker, job, ...)[[1]]
}

peak_megabytes <- function(shape) {
  status <- function(field) {
    as.numeric(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE))) / 1024
  }
  data <- study(1e6)
  gc()
  before <- status("VmRSS")
  quiet_fit(data, shape = shape)
  data.frame(shape, megabytes = status("VmHWM") - before)
}

seconds_to_stop <- function(rows, shape, after) {
  data <- study(rows)
  control <- ifr_control(lattice_points = 1000)
  system(sprintf("(sleep %g; kill -INT %d)", after, Sys.getpid()), wait = FALSE)
  started <- Sys.time()
  tryCatch(repeat quiet_fit(data, shape = shape, control = control), interrupt = \(condition) NULL)
  data.frame(rows, shape, after, delay = as.numeric(Sys.time() - started, units = "secs") - after)
}

if (file.exists("/proc/self/status")) {
  report(
    "Peak memory above the input, at a million rows",
    lapply(c("ifr", "dfra", "nbu"), in_new_process, job = peak_megabytes)
  )
  report("Seconds from an interrupt to the stop", Map(
    \(...) in_new_process(seconds_to_stop, ...),
    c(1e3, rep(2e7, 8)), c("nbu", rep("ifr", 8)), c(0.5, 1:8 * 0.6)
  ))
}
