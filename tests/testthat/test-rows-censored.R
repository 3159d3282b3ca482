skip_if_not_installed("survival")
Surv <- survival::Surv # nolint: object_name_linter.
fans <- survival::genfan
between <- function(left, right, ...) ifr_fit(Surv(left, right, type = "interval2") ~ 1, ...)

# Simulated subjects who enter late, and whose events are exact, in an interval, or never seen.
late <- withr::with_seed(1, {
  time <- rweibull(150, 2, 10)
  entry <- runif(150, -4, 6)
  end <- pmax(entry, 0) + runif(150, 2, 12)
  data.frame(entry = pmax(entry, 0), exit = pmin(time, end), died = time <= end)[time > entry, ]
})
visits <- withr::with_seed(2, {
  time <- rweibull(120, 2, 10)
  first <- runif(120, 2, 9)
  second <- first + runif(120, 1, 6)
  seen <- 1 + (time > first) + (time > second)
  ends <- cbind(NA, first, second, NA)
  d <- data.frame(left = ends[cbind(1:120, seen)], right = ends[cbind(1:120, seen + 1)])
  d[1:20, ] <- time[1:20]
  cbind(d, count = rep(1:3, 40))
})
interval <- Surv(left, right, type = "interval2") ~ 1

test_that("a constant hazard is survreg's exponential", {
  fit <- quiet_fit(interval, visits, weights = count, shape = "cfr")
  model <- survival::survreg(interval, visits, weights = count, dist = "exponential")
  expect_equal(mean(fit), exp(coef(model)[[1]]), tolerance = 1e-5)
  expect_equal(AIC(fit), AIC(model))
  expect_equal(deviance(fit), -2 * model$loglik[2])
  expect_equal(unname(weights(fit)), visits$count)
  expect_identical(c(nobs(fit), df.residual(fit)), c(120L, 119L))
  # Both set a row against its best rate, which survreg finds only roughly for an interval.
  closed <- with(visits, !is.na(left) & !is.na(right) & left < right)
  expect_equal(
    abs(residuals(fit, "deviance"))[!closed], abs(residuals(model, "deviance"))[!closed],
    tolerance = 1e-4, ignore_attr = TRUE
  )
  expect_lt(abs(sum(visits$count * residuals(fit))), 1e-3)
})

test_that("the residuals of an interval are its expectation and its likelihood ratio", {
  fit <- quiet_fit(interval, visits, shape = "cfr")
  for (i in which(visits$left < visits$right)[1:3]) {
    ends <- predict(fit, c(visits$left[i], visits$right[i]), "cumhaz")
    expected <- integrate(\(h) h * dexp(h), ends[1], ends[2])$value / diff(pexp(ends))
    expect_equal(residuals(fit, "coxsnell")[[i]], expected)
    row <- function(factor) log(diff(pexp(factor * ends)))
    best <- optimise(row, c(0.01, 20), maximum = TRUE, tol = 1e-9)$objective
    expect_equal(residuals(fit, "deviance")[[i]]^2, 2 * (best - row(1)))
  }
})

test_that("with delayed entry a constant hazard is events over exposure", {
  fit <- quiet_fit(Surv(entry, exit, died) ~ 1, late, shape = "cfr")
  exposure <- late$exit - late$entry
  rate <- sum(late$died) / sum(exposure)
  expect_equal(predict(fit, 3, "hazard"), rate)
  expect_equal(unname(residuals(fit, "Cox-Snell")), rate * exposure)
  expect_equal(unname(residuals(fit)), late$died - rate * exposure)
  poisson <- glm(died ~ offset(log(exposure)), poisson, late, epsilon = 1e-12)
  expect_equal(residuals(fit, "deviance"), residuals(poisson))
  expect_equal(unname(fitted(fit)), pexp(late$exit, rate))
  expect_identical(quiet_fit(Surv(exit, died) ~ 1, late, entry = entry)$rows, fit$rows)
})

test_that("any distribution gives Kaplan-Meier's estimate in each group", {
  late$arm <- rep_len(c("a", "b"), nrow(late))
  fits <- quiet_fit(Surv(entry, exit, died) ~ arm, late, shape = "monotone")
  for (name in names(fits)) {
    peer <- summary(survival::survfit(Surv(entry, exit, died) ~ 1, late[late$arm == name, ]))
    expect_equal(predict(fits[[name]], peer$time, "survival"), peer$surv, tolerance = 1e-6)
    expect_lt(abs(sum(residuals(fits[[name]]))), 1e-4)
  }
  expect_equal(augment(fits, late)$.resid[late$arm == "b"], unname(residuals(fits$b)))
})

test_that("a group with no events keeps the kind of rows that the others have", {
  fits <- quiet_fit(Surv(1:6, c(1, 1, 0, 0, 0, 0)) ~ rep(c("a", "b"), each = 3))
  expect_true(is_censored(suppressWarnings(update(fits, shape = "cfr"))$b))
})

test_that("weights are repeated rows, and are counted by kind", {
  fit <- quiet_fit(interval, visits, weights = count)
  expect_equal(fit$knots, quiet_fit(interval, visits[rep(1:120, visits$count), ])$knots)
  status <- unclass(Surv(visits$left, visits$right, type = "interval2"))[, "status"]
  expected <- c(rowsum(visits$count, status)[c(2, 1, 3, 4)], 0)
  expect_equal(unname(row_kinds(fit)), expected)
})

test_that("every method takes censored rows, under both estimators", {
  for (method in c("mle", "penalised")) {
    fit <- quiet_fit(Surv(hours, status) ~ 1, fans, method = method)
    expect_named(tidy(fit, conf.int = TRUE), c("x", "estimate", "conf.low", "conf.high"))
    expect_identical(glance(fit)$method, method)
    expect_named(augment(fit), c("left", "right", ".fitted", ".resid"))
    expect_equal(augment(fit, fans)$.fitted, predict(fit, fans))
    expect_true(all(is.finite(residuals(fit, "deviance"))))
    expect_identical(rownames(confint(fit, "450")), "450")
    expect_bad_argument(residuals(fit, "pearson"), "one of \"martingale\"")
    expect_s3_class(simulate(fit, seed = 1)$sim_1, "Surv")
    expect_bad_argument(simulate_counts(fit, pexp), "no design")
  }
  event <- fans$status == 1
  by_hand <- sum(log(predict(fit, fans$hours[event], "hazard"))) - sum(predict(fit, fans, "cumhaz"))
  expect_equal(as.numeric(logLik(fit)), by_hand)
  expect_type(attr(logLik(fit), "df"), "double")
})

test_that("awkward times are ordinary", {
  expect_equal(ifr_fit(Surv(c(0, 0, 2, 3, 5), c(1, 0, 1, 1, 0)) ~ 1)$background, 1 / 5)
  expect_equal(coef(quiet_fit(Surv(c(1, 2, 2, 4)) ~ 1))[["4"]], 1)
  expect_true(all(is.finite(residuals(quiet_fit(Surv(c(1, 2, 2, 4)) ~ 1), "deviance"))))
  idle <- rbind(late, list(3, 3, FALSE))
  expect_no_warning(fit <- ifr_fit(Surv(entry, exit, died) ~ 1, idle))
  expect_equal(fit$knots, ifr_fit(Surv(entry, exit, died) ~ 1, late)$knots)
  expect_identical(nobs(fit), nrow(late))
  onset <- function(time, status) quiet_fit(Surv(time, status) ~ 1, support = c(2, Inf))$knots
  expect_equal(onset(c(1, 3, 4, 6), c(0, 1, 1, 0)), onset(c(3, 4, 6), c(1, 1, 0)))
})

test_that("an entry that leaves no time at risk names its rows", {
  expect_refusal(
    ifr_fit(Surv(c(3, 0, 8), c(2, 6, 7), c(1, 1, 0)) ~ 1), "entry comes after.*rows 1 and 3"
  )
  expect_caution(
    ifr_fit(Surv(c(2, 0, 0, 0), c(2, 6, 7, 9), c(1, 1, 1, 0)) ~ 1), "the entry in row 1.*not used"
  )
  expect_caution(
    ifr_fit(Surv(c(1, 2, 6, 7), c(4, 5, 9, 12), c(1, 1, 1, 0)) ~ 1), "empties.*from 5 .* at 6"
  )
  expect_null(risk_set_gap(quiet_fit(Surv(c(0, 5.01), c(5, 9), c(0, 1)) ~ 1)))
  expect_identical(risk_set_gap(quiet_fit(Surv(c(0, 7), c(5, 9), c(0, 1)) ~ 1)), c(5, 7))
  expect_bad_argument(ifr_fit(Surv(entry, exit, died) ~ 1, late, entry = entry), "given twice")
  expect_bad_argument(ifr_fit(died ~ exit, late, entry = entry), "needs a `Surv\\(\\)` response")
})

test_that("what has no meaning for censored rows is refused", {
  of_fans <- function(...) ifr_fit(Surv(hours, status) ~ 1, fans, ...)
  for (shape in c("ifra", "dfra", "nbu", "nwu", "unimodal")) {
    expect_refusal(of_fans(shape = shape), "exact times, in rows 1, 3.*penalised.*rounded")
  }
  expect_refusal(between(c(1, 2), c(3, 2 + 1e-12), shape = "ifra"), "exact times, in row 2")
  expect_bad_argument(of_fans(method = "penalised", sensitivity = 0.9), "not current-status")
  expect_refusal(of_fans(dispersion = "estimate"), "no replicates")
  expect_refusal(of_fans(support = c(500, Inf)), "`hours` lies outside the support.*in row 1\\.")
  expect_refusal(of_fans(support = c(0, 11500)), "no event at the upper end.*row 70")
  expect_refusal(of_fans(support = c(450, Inf), background = FALSE), "row 1, but `background`")
  expect_refusal(ifr_fit(Surv(hours, status) ~ 1, fans, weights = 0 * hours), "no trials")
  all_late <- function(...) ifr_fit(interval, list(left = 2:3, right = 4:5), entry = c(1, 1), ...)
  expect_bad_argument(all_late(shape = "nbu"), "every subject entered later")
  expect_bad_argument(all_late(background = TRUE), "cannot be seen")
})

test_that("a new support reads again the intervals that the old one made into counts", {
  d <- data.frame(left = c(10, 20, 10, 30), right = c(20, NA, 30, NA))
  fit <- suppressWarnings(ifr_fit(interval, d, support = c(10, Inf)))
  expect_equal(suppressWarnings(update(fit, support = NULL))$knots, quiet_fit(interval, d)$knots)
})
