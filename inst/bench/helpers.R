# Seconds of processor time for one call: the median of three batches, each of at least a tenth of
# a second. A call that takes over a second is timed once.
seconds <- function(call) {
  batch <- function(size) sum(system.time(for (i in seq_len(size)) call(), gcFirst = FALSE)[1:2])
  first <- batch(1)
  if (first > 1) {
    return(first)
  }
  size <- 1
  while (batch(size) < 0.025) size <- 4 * size
  size <- ceiling(0.1 * size / batch(size))
  median(replicate(3, batch(size))) / size
}

# Simulated from Beta(3, 3): even knots of 100 trials if there are few, else one subject a row.
study <- function(rows) {
  x <- if (rows <= 100) seq_len(rows) / (rows + 1) else runif(rows)
  n <- if (rows <= 100) 100 else 1
  list(x = x, y = rbinom(rows, n, pbeta(x, 3, 3)), n = n)
}

quiet_fit <- function(data, ...) suppressWarnings(ifr_fit(data$x, data$y, data$n, ...))

weibull_glm <- function(data) {
  suppressWarnings(glm(cbind(y, n - y) ~ log(x), binomial("cloglog"), data))
}

report <- function(title, rows) {
  cat("\n", title, "\n", sep = "")
  print(do.call(rbind, rows), digits = 3, row.names = FALSE)
}

# Calls `action` with each combination of `levels`, and binds its rows to that combination.
for_cases <- function(levels, action) {
  cases <- expand.grid(lapply(levels, unname), stringsAsFactors = FALSE)
  do.call(rbind, lapply(seq_len(nrow(cases)), \(i) {
    case <- cases[i, , drop = FALSE]
    data.frame(case, do.call(action, case), row.names = NULL)
  }))
}

# The mean of each of the named results of a simulated study, as one row.
over_runs <- function(runs, one_run) {
  as.list(rowMeans(replicate(runs, suppressWarnings(one_run()))))
}

# Whether each row of a table of limits holds its true value.
covers <- function(limits, truth) limits$lower <= truth & truth <= limits$upper

# An estimator: how to fit it, the log-likelihood that the fit reached, and the most rows to try.
peer <- function(fit, reach = \(fit, data) logLik(fit), most = Inf) {
  list(fit = fit, reach = reach, most = most)
}

# Times the fit of each peer, and sets it against the first.
race <- function(title, data, rows, peers) {
  used <- Filter(\(peer) rows <= peer$most, peers)
  table <- for_cases(list(name = names(used)), \(name) {
    fit <- NULL
    time <- seconds(\() fit <<- used[[name]]$fit(data))
    list(ms = 1000 * time, gained = as.numeric(used[[name]]$reach(fit, data)))
  })
  table$multiple <- table$ms / table$ms[1]
  table$gained <- round(table$gained - table$gained[1], 4)
  report(sprintf("%s, %g rows: time, and log-likelihood gained", title, rows), list(table))
}
