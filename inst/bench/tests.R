# How often each test rejects at the 5% level, and what compare_shapes() suggests.
runs <- 200
designs <- c("counts", "once", "right", "visits", "entry")

rejections <- function(truth, kind) {
  over_runs(runs, function() {
    fit <- fit_rows(simulate_rows(truths[[truth]], kind))
    0.05 >= c(
      not_ifr = shape_test(fit, runs = 39)$p.value,
      summary = summary(fit, interval = "none")$lack_of_fit$p.value,
      ageing = shape_test(fit, "constant", runs = 39)$p.value
    )
  })
}
report("Rejections in studies of 200 subjects", list(
  for_cases(list(truth = c("constant", "linear", "falling"), kind = designs), rejections)
))

suggestions <- function(truth, kind) {
  over_runs(runs / 2, function() {
    table <- compare_shapes(fit_rows(simulate_rows(truths[[truth]], kind)))
    shape <- table$shape[table$suggested]
    c(cfr = shape == "cfr", ifr = shape == "ifr", dfr = shape == "dfr")
  })
}
report("The suggested shape", list(for_cases(
  list(truth = c("constant", "linear", "falling"), kind = c("counts", "right")), suggestions
)))
