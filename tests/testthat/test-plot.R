skip_if_not_installed("withr")
withr::local_pdf(NULL)

test_that("a scene shows the fit, its band and its data, and dashes what is extrapolated", {
  scene <- fit_scene(parts_fit(), "survival", NULL, 0.9, NULL)
  expect_equal(
    scene$curves[-1], predict(parts_fit(), scene$curves$x, "survival", "simultaneous", 0.9)
  )
  expect_equal(scene$points$y, with(parts, sound / seen)[order(parts$age)])
  expect_identical(scene$xlab, "age")
  stretches <- curve_stretches(scene)
  expect_identical(range(stretches$x[!stretches$extrapolated]), c(2, 10))
  expect_true(all(stretches$extrapolated[stretches$x < 2 | stretches$x > 10]))
})

test_that("single subjects are pooled, and rare events get a closer view", {
  set.seed(1)
  y <- rbinom(2000, 1, 1:2000 / 2e4)
  scene <- fit_scene(ifr_fit(1:2000, y), "cdf", "none", 0.95, NULL)
  expect_lte(nrow(scene$points), 25)
  expect_equal(sum(scene$points$y * scene$points$n), sum(y))
  expect_lt(scene$ylim[2], 0.5)
})

test_that("the hazard's pole before a closing run does not set the scale", {
  fit <- ifr_fit(1:4, c(2, 5, 9, 10), 10)
  expect_lt(fit_scene(fit, "hazard", NULL, 0.95, NULL)$ylim[2], 3 * predict(fit, 3, "hazard"))
})

test_that("nor does a spike between two close subjects", {
  set.seed(1)
  for (run in 1:20) {
    x <- runif(500, 0, 10)
    fit <- ifr_fit(x, rweibull(500, 2, 3) <= x)
    for (type in c("hazard", "density")) {
      scene <- fit_scene(fit, type, NULL, 0.95, NULL)
      expect_gt(predict(fit, 2.5, type), scene$ylim[2] / 40)
    }
  }
})

test_that("every type of every shape is drawn in silence", {
  for (shape in all_shapes) {
    for (type in c("cdf", "survival", "density", "hazard", "cumhaz")) {
      expect_silent(whatever_shape(plot(parts_fit(shape = shape), type, level = 0.9999)))
    }
  }
  expect_silent(plot(site_fits(), interval = "pointwise", log = "x", main = "Sites", col = 1:2))
  expect_silent(lines(parts_fit(), lty = 3))
  expect_silent(plot(quiet_fit(1, 5, 5), "cumhaz"))
  plot(parts_fit(), xlim = c(3, 4), ylim = c(0.1, 0.2), xaxs = "i", yaxs = "i")
  expect_equal(par("usr"), c(3, 4, 0.1, 0.2))
})

test_that("an added curve starts at the lower end of the support", {
  plot(parts_fit())
  expect_lt(par("usr")[1], 0)
  expect_equal(range(added_scene(site_fits(), "cdf", "none", 0.95)$curves$x), c(0, par("usr")[2]))
})

test_that("long numbers at risk are not cut by the edge of the plot", {
  plot(0:10)
  labels <- c("1,234,567", "12", "1,234")
  x <- inside_plot(c(1, 1, 6), labels, 1)
  expect_equal(x[1] - strwidth(labels[1]) / 2, par("usr")[1])
  expect_equal(x[2:3], c(x[1], 6))
})

test_that("a decision's curve peaks at its mark", {
  fit <- parts_fit()
  for (decision in list(optimal_price(fit, level = 0.9), optimal_replacement(fit, 1, 9))) {
    scene <- decision_scene(decision, NULL)
    best <- if (decision$kind == "price") max else min
    expect_equal(best(scene$curves$estimate), scene$mark$y, tolerance = 1e-4)
    expect_silent(plot(decision))
  }
  expect_silent(plot(optimal_replacement(fit, 1, 1)))
  expect_silent(plot(optimal_price(flat_fit(shape = "dfr"))))
})

test_that("a decision's axis names the threshold only if that says more", {
  offers <- data.frame(price = 1:3, euros = 1:3, declined = c(2, 5, 8))
  label <- \(formula) decision_scene(optimal_price(ifr_fit(formula, offers)), NULL)$xlab
  expect_identical(label(cbind(declined, 10 - declined) ~ price), "Price")
  expect_identical(label(cbind(declined, 10 - declined) ~ euros), "Price: euros")
})

test_that("autoplot draws the same scenes", {
  skip_if_not_installed("ggplot2")
  plot <- ggplot2::autoplot(site_fits())
  expect_setequal(ggplot2::layer_data(plot, 2)$y, parts$failed / parts$seen)
  expect_setequal(ggplot2::layer_data(plot, 3)$linetype, c("solid", "dashed"))
  expect_silent(print(plot + ggplot2::facet_wrap(~group)))
  expect_length(size_breaks(c(37, 41)), 0)
  expect_identical(size_breaks(c(1, 2)), c(1, 2))
  expect_silent(print(ggplot2::autoplot(parts_fit(), "hazard", log = "x")))
  expect_silent(print(ggplot2::autoplot(optimal_replacement(parts_fit(), 1, 9, level = 0.9))))
})

test_that("plot arguments are checked", {
  expect_bad_argument(plot(parts_fit(), intervl = "none"), "Neither an argument.*intervl")
  expect_bad_argument(plot(parts_fit(), xlim = 0:1, log = "x"), "positive on a log scale")
  expect_bad_argument(plot(ifr_fit(-1:1, 1:3, 5), log = "x"), "thresholds are positive")
})

test_that("a penalised fit shows pointwise limits, for the hazard too", {
  fit <- parts_fit(method = "penalised")
  scene <- fit_scene(fit, "hazard", NULL, 0.9, NULL)
  expect_equal(scene$curves[-1], predict(fit, scene$curves$x, "hazard", "pointwise", 0.9))
  expect_silent(plot(optimal_replacement(fit, 1, 9, level = 0.9)))
})

test_that("points in which all or none had the event stay, at the edge", {
  fit <- ifr_fit(1:4, c(0, 8, 20, 19), 20)
  scene <- fit_scene(fit, "cumhaz", NULL, 0.95, NULL, "xy")
  points <- edge_points(scene$points, scene$ylim, TRUE)
  expect_equal(points$side, c(-1, 0, 1, 0))
  expect_equal(points$y, c(scene$ylim[1], -log(0.6), scene$ylim[2], -log(0.05)))
  expect_silent(plot(fit, "cumhaz"))
})

test_that("the shares of an imperfect test are on the scale of the true state", {
  fit <- ifr_fit(1:3, c(8, 50, 92), 100, method = "penalised", sensitivity = 0.9, specificity = 0.9)
  scene <- fit_scene(fit, "cdf", "none", 0.95, NULL)
  expect_equal(scene$points$y, c(-0.025, 0.5, 1.025))
  expect_equal(scene$ylim, c(-0.025, 1.025))
})

test_that("a Weibull is straight on Weibull paper, whose ticks are percentages", {
  fit <- noise_free(1:8, \(x) pweibull(x, 2, 5), method = "penalised")
  scene <- fit_scene(fit, "survival", "none", 0.95, c(1, 8), "xy")
  expect_equal(log(scene$curves$estimate), 2 * log(scene$curves$x / 5), tolerance = 1e-4)
  expect_equal(as.numeric(scene$ticks$labels), 100 * exp(-scene$ticks$at))
  plot(fit, log = "xy", ylim = c(0.1, 0.9), yaxs = "i", cex.axis = 0.8)
  expect_equal(10^par("usr")[3:4], -log(c(0.9, 0.1)))
  expect_bad_argument(plot(fit, log = "xy", ylim = 0:1), "below 1 on Weibull paper")
})

test_that("censored rows are shown by survfit's estimate and numbers at risk", {
  skip_if_not_installed("survival")
  formula <- survival::Surv(time, status) ~ sex
  fits <- ifr_fit(formula, survival::lung, method = "penalised")
  scene <- fit_scene(fits, "survival", NULL, 0.95, NULL)
  peer <- survival::survfit(formula, survival::lung)
  steps <- scene$steps[scene$steps$group == "2", ]
  expect_equal(steps$y[match(peer[2]$time, steps$x)], peer[2]$surv, tolerance = 1e-6)
  at_risk <- summary(peer, times = unique(scene$at_risk$x), extend = TRUE)$n.risk
  expect_equal(scene$at_risk$n, at_risk)
  visits <- ifr_fit(survival::Surv(c(1, 2, 3, 5), c(3, 4, 6, NA), type = "interval2") ~ 1)
  expect_null(fit_scene(visits, "cdf", NULL, 0.95, NULL)$at_risk)
  for (log in c("", "x", "y", "xy")) expect_silent(plot(fits, log = log))
  expect_silent(plot(visits, "cumhaz", "pointwise"))
  skip_if_not_installed("ggplot2")
  for (log in c("", "xy")) expect_silent(print(ggplot2::autoplot(fits, log = log)))
})

test_that("autoplot takes other layers and labels, and has no legend of one size", {
  skip_if_not_installed("ggplot2")
  plot <- ggplot2::autoplot(site_fits()) + ggplot2::geom_rug(ggplot2::aes(age), units)
  expect_identical(ggplot2::layer_data(plot, 4)$x, units$age)
  words <- function(plot) {
    collect <- function(grob) c(grob[["label"]], lapply(c(grob$grobs, grob$children), collect))
    unlist(collect(ggplot2::ggplotGrob(plot)))
  }
  expect_true(all(c("site", "Trials") %in% words(plot)))
  renamed <- plot + ggplot2::labs(colour = "Where", size = "Seen")
  expect_true(all(c("Where", "Seen") %in% words(renamed)))
  expect_false("Trials" %in% words(ggplot2::autoplot(ifr_fit(1:3, 1:3, 5))))
})

test_that("a wide band of a hazard shows its upper edge", {
  skip_if_not_installed("survival")
  fit <- ifr_fit(survival::Surv(hours, status) ~ 1, survival::genfan, method = "penalised")
  scene <- fit_scene(fit, "hazard", NULL, 0.95, NULL)
  expect_gt(mean(scene$curves$upper < scene$ylim[2]), 0.4)
})
