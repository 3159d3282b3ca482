# Coverage and width of 95% intervals for the cdf, beside the csci package's on the same data.
runs <- 400
truths <- list(exponential = \(x) pexp(x, 2), "Beta(3, 5)" = \(x) pbeta(x, 3, 5))
designs <- list(c(k = 3, n = 50), c(k = 10, n = 20), c(k = 300, n = 1))

csci_limits <- function(data, at, type) {
  x <- c(rep(data$x, data$y), rep(data$x, data$n - data$y))
  limits <- csci::CSCI(x, as.numeric(seq_along(x) <= sum(data$y)), times = at, type = type)
  list(lower = limits$ciTable_times[["Lower CL"]], upper = limits$ciTable_times[["Upper CL"]])
}

# The band must cover at every point; the others are judged at the first, middle and last knot.
one_run <- function(x, n, cdf) {
  data <- simulate_counts(data.frame(x, n), cdf)
  fit <- quiet_fit(data)
  at <- x[c(1, ceiling(length(x) / 2), length(x))]
  everywhere <- c(at, x, 1:199 / 200)
  score <- function(limits, covered = covers(limits, cdf(at))) {
    c(covered, limits$upper[2] - limits$lower[2])
  }
  band <- suppressWarnings(predict(fit, everywhere, interval = "simultaneous"))
  rbind(
    simultaneous = score(band, rep(all(covers(band, cdf(everywhere))), 3)),
    pointwise = score(predict(fit, at, interval = "pointwise")),
    "csci, valid" = score(csci_limits(data, at, "VALID")),
    "csci, likelihood" = score(csci_limits(data, at, "LIKELIHOOD"))
  )
}

for (design in designs) {
  x <- 0.8 * seq_len(design[["k"]]) / (design[["k"]] + 1)
  title <- sprintf("%d knots of %d: coverage, and width at the middle", design[1], design[2])
  report(title, lapply(names(truths), \(truth) {
    means <- rowMeans(replicate(runs, one_run(x, design[["n"]], truths[[truth]])), dims = 2)
    colnames(means) <- c("first", "middle", "last", "width")
    data.frame(truth, interval = rownames(means), means)
  }))
}
