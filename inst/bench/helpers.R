# Seconds for one call: the median of five batches, each of at least a tenth of a second.
seconds <- function(call) {
  batch <- function(size) {
    started <- Sys.time()
    for (i in seq_len(size)) call()
    as.numeric(Sys.time() - started, units = "secs") / size
  }
  first <- batch(1)
  if (first > 3) first else median(replicate(5, batch(ceiling(0.1 / batch(1)))))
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
