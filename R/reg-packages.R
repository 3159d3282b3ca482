#' A regression among other packages
#'
#' An `ifr_reg` works where a `coxph` does. These methods are registered when their packages load.
#'
#' | Package | Use |
#' |---|---|
#' | stats | `step()`, `add1()`, `drop1()` and `AIC()`: see [anova.ifr_reg()] |
#' | survival | `concordance()` |
#' | lmtest | `lrtest()`, `waldtest()`, `coeftest()` and `coefci()` |
#' | car | `Anova()`, with Wald tests; `linearHypothesis()` |
#' | multcomp | `glht()` |
#' | emmeans | `emmeans()`: log hazards relative to covariates of 0; use their contrasts |
#' | mice | `pool()` |
#' | survey | `regTermTest()` and `withReplicates()` |
#' | sandwich | `estfun()`, `bread()`, and so `vcovCL()` |
#' | riskRegression | `predictRisk()` and `Score()` |
#'
#' `concordance()` is the share of pairs of subjects in which the one at higher risk had the event
#' first. With intervals or counts, it takes the pairs whose order is certain.
#'
#' @param object An `ifr_reg`.
#' @param newdata Data frame with the response and the covariates, or `NULL` for the rows that were
#'   fitted.
#' @param ... Named arguments of [survival::concordancefit()], such as `timewt` and `ymax`, which
#'   need exact and right-censored times.
#' @return `concordance()` gives what [survival::concordance()] does.
#' @examplesIf rlang::is_installed("survival")
#' model <- ifr_reg(survival::Surv(time, status) ~ age + factor(sex), survival::lung)
#' survival::concordance(model)
#' @name ifr_reg-packages
#' @exportS3Method survival::concordance
concordance.ifr_reg <- function(object, ..., newdata = NULL) { # nolint: object_name_linter.
  model <- check_model(object)
  input <- model$baseline
  subjects <- list(predictor = model$predictor, stratum = model[["stratum"]])
  if (!is.null(newdata)) {
    subjects <- standardise(model, new_matrix(model, newdata))
    input <- read_again(model, newdata, parent.frame(), which(!is.na(subjects$predictor)))
    subjects <- take_subjects(subjects, match(row_names(input), rownames(newdata)))
  }
  input <- as_sampled(input)
  censored <- kind_of(input)$as_censored(input$rows)
  counts <- censored$rows$weights %||% rep(1, length(censored$from))
  weights <- counts * (input$rows[["sampling_weights"]][censored$from] %||% 1)
  ordered <- ordered_rows(censored$rows, weights > 0)
  if (...length() && (!ordered$timed || !rlang::is_named(rlang::enquos(...)))) {
    abort_ifrfit("argument", c(
      "{.fn concordance} takes one model, and further arguments only with exact and right-censored
       times.",
      i = "Call it on each model alone. Name {.arg newdata}."
    ))
  }
  from <- ordered$from
  subjects <- take_subjects(subjects, censored$from[from])
  result <- survival::concordancefit(
    ordered$y, unname(subjects$predictor), subjects[["stratum"]] %||% rep(1, length(from)),
    weights = weights[from], cluster = from, influence = 1, reverse = !stretches(model$baseline),
    ...
  )
  # A weight counts subjects, each of whom has a share of the row's influence.
  used <- sort(unique(from))
  cluster <- input$rows[["cluster"]][censored$from[used]]
  own <- result$dfbeta
  result$var <- if (is.null(cluster)) sum(own^2 / counts[used]) else sum(rowsum(own, cluster)^2)
  result[c("n", "dfbeta", "call")] <- list(sum(counts), NULL, match.call())
  structure(Filter(length, result), class = "concordance")
}

#' Censored rows as a `Surv` in which the same pairs are known to be in order
#'
#' A subject with an interval is at risk up to its left end, and again for an instant at its right.
#' @param rows Censored rows.
#' @param used Logical vector: those with subjects.
#' @return List of the `Surv` `y`, the row that each of its own comes `from`, and whether it is
#'   `timed` on the rows' own scale.
#' @noRd
ordered_rows <- function(rows, used) {
  from <- which(used)
  rows <- lapply(rows, `[`, from)
  y <- as_surv(rows)
  if (attr(y, "type") != "interval") {
    return(list(y = y, from = from, timed = TRUE))
  }
  entry <- rows[["entry"]] %||% rep(-Inf, length(from))
  points <- sort(unique(c(entry, rows$left, rows$right)))
  rank <- function(x) 2 * match(x, points)
  waited <- rows$left > entry
  ended <- rows$left < rows$right & rows$right < Inf
  stop <- rank(rows$right[ended])
  y <- survival::Surv(
    c(rank(entry[waited]), stop - 1), c(rank(rows$left[waited]), stop),
    c((rows$left == rows$right)[waited], ended[ended])
  )
  list(y = y, from = c(from[waited], from[ended]), timed = FALSE)
}

# nolint start: object_name_linter.

#' @exportS3Method riskRegression::predictRisk
predictRisk.ifr_reg <- function(object, newdata, times, ...) {
  unname(predict(object, newdata, "cdf", times = times))
}

#' @exportS3Method lmtest::lrtest
lrtest.ifr_reg <- function(object, ...) {
  for (model in Filter(function(one) inherits(one, "ifr_reg"), list(object, ...))) {
    if (!identical(model[["stratum"]], object[["stratum"]])) check_nested(object, model)
    if (check_model(model)$dispersion > 1 || is_sampled(model$baseline)) {
      abort_ifrfit("argument", c(
        "{.fn lrtest} takes the subjects as independent, so it would reject too often here.",
        i = "Use {.fn anova}, which allows for how they depend."
      ))
    }
  }
  if (stretches(object$baseline)) {
    warn_ifrfit("result", c(
      "Models of stretched time have nodes of their own, which can move their likelihoods apart.",
      i = "Use {.fn anova}, whose Wald test is free of that."
    ))
  }
  NextMethod()
}

# These three would take the residual degrees of freedom, or none, and so differ from `summary()`.

#' @exportS3Method lmtest::coeftest
coeftest.ifr_reg <- function(x, vcov. = NULL, df = NULL, ...) {
  lmtest::coeftest.default(x, vcov., df %||% check_model(x)$baseline$dispersion_df, ...)
}

#' @exportS3Method lmtest::coefci
coefci.ifr_reg <- function(x, parm = NULL, level = 0.95, vcov. = NULL, df = NULL, ...) {
  lmtest::coefci.default(x, parm, level, vcov., df %||% check_model(x)$baseline$dispersion_df, ...)
}

#' @exportS3Method multcomp::modelparm
modelparm.ifr_reg <- function(model, coef., vcov., df = NULL, ...) {
  own <- check_model(model)$baseline$dispersion_df
  NextMethod(df = df %||% if (own < Inf) floor(own) else 0)
}

#' @exportS3Method emmeans::recover_data
recover_data.ifr_reg <- function(object, data = NULL, params = NULL, ...) {
  model <- check_model(object)
  terms <- stats::delete.response(whole_terms(model, globalenv()))
  constants <- c(params, names(model$baseline$source$scope$values))
  if (is.null(data)) {
    columns <- c(model$covariates$data, model$covariates$frame)
    data <- new_table(columns[!duplicated(names(columns))], seq_along(model$predictor))
    absent <- setdiff(all.vars(terms), c(names(data), constants))
    if (length(absent)) {
      return(paste0("The model does not hold ", first_few(absent), ". Give `data`."))
    }
  }
  # It would take `Surv()` or `cbind()` for a transformation of the response.
  call <- replace(model$call, 2, list(quote(response ~ 1)))
  emmeans::recover_data(call, terms, NULL, data = data, params = constants, ...)
}

#' @exportS3Method emmeans::emm_basis
emm_basis.ifr_reg <- function(object, trms, xlev, grid, ...) {
  model <- check_model(object)
  matrix <- model_matrix(model$covariates, new_frame(model, grid))
  # Strata have no ratio to each other, so each gets a column whose coefficient is unknown.
  count <- length(model[["strata"]])
  strata <- if (count > 0) diag(count)[matrix$stratum, -1, drop = FALSE] - 1 / count
  coefficients <- c(unname(model$coefficients), rep(NA, max(0, count - 1)))
  aliased <- which(is.na(coefficients))
  unknown <- diag(length(coefficients))[, aliased, drop = FALSE]
  relations <- model$relations[-1, , drop = FALSE]
  unknown[seq_len(nrow(relations)), seq_len(ncol(relations))] <- relations
  unknown[cbind(aliased, seq_along(aliased))] <- 1
  list(
    X = cbind(matrix$z, strata), bhat = coefficients,
    nbasis = if (length(aliased)) qr.Q(qr(unknown)) else matrix(NA),
    V = emmeans::.my.vcov(model, ...), dffun = function(k, dfargs) dfargs$df,
    dfargs = list(df = model$baseline$dispersion_df),
    misc = list(tran = "log", inv.lbl = ratio_noun(model$baseline))
  )
}

# nolint end
