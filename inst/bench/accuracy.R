# The errors of both methods and of a Weibull, on the same studies of 200 subjects.
runs <- 200

weibull_answers <- function(rows) {
  model <- weibull_survreg(rows)
  shape <- 1 / model$scale
  scale <- exp(coef(model)[[1]])
  cdf <- function(x) pweibull(x, shape, scale)
  x <- seq(0, 5 * scale, length.out = 1001)
  list(
    cdf = cdf, hazard = \(x) shape / scale * (x / scale)^(shape - 1),
    age = x[which.max(life_per_cost(x, cdf(x)))], price = scale * shape^(-1 / shape)
  )
}

own_answers <- function(fit) {
  list(
    cdf = \(x) predict(fit, x), hazard = \(x) predict(fit, x, type = "hazard"),
    age = optimal_replacement(fit, replacement_costs[1], replacement_costs[2])$optimum,
    price = optimal_price(fit)$optimum
  )
}

errors_of <- function(answers, truth, last) {
  inner <- truth$quantile(1:17 / 20 + 0.025)
  relative <- function(x) abs(answers$hazard(x) / truth$hazard(x) - 1)
  c(
    cdf = sqrt(mean((answers$cdf(inner) - truth$cdf(inner))^2)),
    hazard = median(relative(inner)), early = relative(truth$quantile(0.02)), last = relative(last),
    age = truth$lost_by_age(answers$age), price = truth$lost_by_price(answers$price)
  )
}

one_run <- function(truth, kind) {
  rows <- simulate_rows(truth, kind)
  ends <- c(rows$left, rows$right)
  suppressWarnings({
    answers <- list(
      mle = own_answers(fit_rows(rows)),
      penalised = own_answers(fit_rows(rows, method = "penalised")),
      weibull = weibull_answers(rows)
    )
    sapply(answers, errors_of, truth, max(ends[ends < Inf]))
  })
}

# The hazard of the MLE may be infinite, so the errors of a hazard are medians over the studies.
summarise <- function(errors) {
  across <- function(measures, average) t(apply(errors[measures, , ], 1:2, average))
  data.frame(
    method = colnames(errors), 100 * across(c("cdf", "age", "price"), mean),
    100 * across(c("hazard", "early", "last"), median),
    infinite = 100 * rowMeans(errors["last", , ] == Inf)
  )
}

table <- for_cases(
  list(truth = unlist(families), kind = c("counts", "once", "right", "visits")),
  \(truth, kind) summarise(replicate(runs, one_run(truths[[truth]], kind)))
)
report(
  paste(
    "In percent: the cdf's error; the payoff lost; the hazard's relative error within the data,",
    "at the 2% quantile and at the last threshold; and how often it is infinite there"
  ),
  list(table)
)
table$family <- c(rep(names(families), lengths(families)))[match(table$truth, unlist(families))]
measures <- table[vapply(table, is.numeric, NA)]
report("Their means", list(aggregate(measures, table[c("method", "kind", "family")], mean)))
