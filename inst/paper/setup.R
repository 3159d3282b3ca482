# The estimators and truths that the experiments share, and how results are saved.

# The discretised IFR benchmark is convex in the cumulative hazard, so the grid interpolator stands
# in for the paper's non-convex programme in Gurobi. Both give an optimal step function on the same
# grid, but between the knots, where many are optimal, not the same one.
steps <- function(d) list(interpolation = "grid", control = ifr_control(grid_points = d))
estimators <- list(
  "Paper: linear" = list(interpolation = "linear", tail = "cutoff"),
  "Paper: Schumaker" = list(interpolation = "schumaker", tail = "cutoff"),
  "Default" = list(),
  "IFR steps, d = 2" = steps(2),
  "IFR steps, d = 4" = steps(4),
  "IFR steps, d = 6" = steps(6),
  "Non-IFR steps" = list(shape = "monotone", interpolation = "grid"),
  "Penalised" = list(method = "penalised")
)
colours <- setNames(
  c(
    "#E69F00", "#D55E00", "#0072B2", "#8FD3BD", "#009E73", "#00543D", "#CC79A7", "#56B4E9",
    "grey45", "black"
  ),
  c(names(estimators), "Weibull regression", "Truth")
)

fit_with <- function(estimator, counts, support) {
  suppressWarnings(do.call(ifr_fit, c(list(counts, support = support), estimators[[estimator]])))
}

truncated <- function(cdf, support) {
  ends <- cdf(support)
  function(x) pmin(1, pmax(0, (cdf(x) - ends[1]) / diff(ends)))
}

unit <- c(0, 1)
truths <- lapply(support = unit, FUN = truncated, list(
  "Beta(3, 5)" = \(x) pbeta(x, 3, 5),
  "Beta(3, 8)" = \(x) pbeta(x, 3, 8),
  "Beta(3, 15)" = \(x) pbeta(x, 3, 15),
  "Normal(0.5, 0.1)" = \(x) pnorm(x, 0.5, 0.1),
  "Gamma(10, 0.05)" = \(x) pgamma(x, 10, scale = 0.05),
  "Weibull(5, 0.5)" = \(x) pweibull(x, 5, 0.5)
))
main_and_appendix <- names(truths)[c(1, 4:6)]

# Calls `action` with the columns of each row of `cases`, and binds its results to that row.
for_cases <- function(cases, action) {
  do.call(rbind, lapply(seq_len(nrow(cases)), \(i) {
    case <- cases[i, , drop = FALSE]
    plain <- lapply(case, \(value) if (is.factor(value)) as.character(value) else value)
    data.frame(case, do.call(action, plain), row.names = NULL)
  }))
}

# The mean error on the whole support, with its standard error, for k even knots.
mean_error <- function(truth, estimator, k, budget, runs = 200) {
  study <- list(design_knots(budget, unit, k), truths[[truth]], unit, runs)
  errors <- do.call(evaluate_design, c(study, estimators[[estimator]]))$error_full
  data.frame(error = mean(errors), se = sd(errors) / sqrt(runs))
}

error_plot <- function(table, x) {
  ggplot(table, aes(.data[[x]], .data$error)) +
    geom_ribbon(
      aes(ymin = .data$error - .data$se, ymax = .data$error + .data$se, group = .data$estimator),
      alpha = 0.15
    ) +
    geom_line(aes(colour = .data$estimator)) +
    labs(y = "Largest error of the cdf")
}

save_figure <- function(plot, name, width = 10, height = 6) {
  plot <- plot + scale_colour_manual(NULL, values = colours) + theme_bw() +
    theme(legend.position = "bottom")
  ggsave(file.path(output, paste0(name, ".png")), plot, width = width, height = height, dpi = 120)
}

save_table <- function(table, name) {
  write.csv(table, file.path(output, paste0(name, ".csv")), row.names = FALSE)
}

read_reference <- function(name) {
  if (!is.na(reference)) read.csv(file.path(reference, paste0("paper_", name, ".csv")))
}
