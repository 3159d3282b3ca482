# How often each test rejects at the 5% level, and what compare_shapes() suggests.
runs <- 200
designs <- c("counts", "once", "right", "visits", "entry")

rejections <- function(truth, kind) {
  over_runs(runs, function() {
    fit <- fit_rows(simulate_rows(truths[[truth]], kind))
    c(
      warned = compare_shapes(fit, c("ifr", "any"))$rejected[1],
      not_ifr = shape_test(fit, runs = 19)$p.value <= 0.05,
      ageing = shape_test(fit, "constant", runs = 19)$p.value <= 0.05
    )
  })
}
report("Rejections in studies of 200 subjects", list(
  for_cases(list(truth = c("constant", "linear", "falling"), kind = designs), rejections)
))

warnings <- function(truth, size) {
  over_runs(runs, function() {
    fit <- fit_rows(simulate_rows(truths[[truth]], "right", size))
    c(warned = compare_shapes(fit, c("ifr", "any"))$rejected[1], studies = runs)
  })
}
report("The warning against ifr, from right-censored times", list(
  for_cases(list(truth = c("infants", "weak", "jump"), size = c(200, 2000)), warnings)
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
