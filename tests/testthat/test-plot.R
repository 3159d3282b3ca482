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
      expect_silent(plot(parts_fit(shape = shape), type, level = 0.9999))
    }
  }
  expect_silent(plot(site_fits(), interval = "pointwise", log = "x", main = "Sites", col = 1:2))
  expect_silent(lines(parts_fit(), lty = 3))
  expect_silent(plot(quiet_fit(1, 5, 5), "cumhaz"))
  plot(parts_fit(), xlim = c(3, 4), ylim = c(0.1, 0.2), xaxs = "i", yaxs = "i")
  expect_equal(par("usr"), c(3, 4, 0.1, 0.2))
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
