# How often each test rejects at the 5% level, and how often summary() calls an ifr fit poor.
runs <- 400
shapes <- c(0.5, 1, 1.3, 1.6, 3)

for (design in list(data.frame(x = 1:8 / 9, n = 50), data.frame(x = 1:100 / 101, n = 1))) {
  title <- sprintf("%d knots of %d, from Weibull distributions", nrow(design), design$n[1])
  report(title, lapply(shapes, \(weibull_shape) {
    rejections <- replicate(runs, {
      fit <- quiet_fit(simulate_counts(design, \(x) pweibull(x, weibull_shape, 0.5)))
      c(
        not_ifr = shape_test(fit, runs = 99)$p.value <= 0.05,
        ageing = shape_test(fit, "constant", runs = 99)$p.value <= 0.05,
        poor = summary(fit)$lack_of_fit$poor
      )
    })
    data.frame(weibull_shape, t(rowMeans(rejections)))
  }))
}
