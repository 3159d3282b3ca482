# A model's formula, terms, frame and matrix as R's conventions have them. All come from what the
# model holds, so none reads the data again.

#' @rdname ifr_reg-methods
#' @export
formula.ifr_reg <- function(x, ...) formula_in(check_model(x)$baseline$source, parent.frame())

#' @rdname ifr_reg-methods
#' @importFrom stats terms
#' @export
terms.ifr_reg <- function(x, ...) whole_terms(check_model(x), parent.frame())

#' The `terms` object of a model (ifr_reg) with its response, for use in the environment `env`
#' @noRd
whole_terms <- function(model, env) {
  formula <- formula_in(model$baseline$source, env)
  formula[[3]] <- model$covariates$terms[[2]]
  classes <- vapply(model$covariates$frame, stats::.MFclass, "")
  structure(stats::terms.formula(formula, specials = "strata"),
    intercept = 1L, predvars = as.call(c(quote(list), formula[[2]], model_predvars(model))),
    dataClasses = c(stats::setNames("other", deparse1(formula[[2]])), classes)
  )
}

#' @rdname ifr_reg-methods
#' @export
model.frame.ifr_reg <- function(formula, ...) {
  check_no_dots(...)
  model <- check_model(formula)
  fit <- model$baseline
  terms <- whole_terms(model, parent.frame())
  columns <- response_columns(fit)
  names(columns) <- c(deparse1(terms[[2]]), sprintf("(%s)", names(columns)[-1]))
  frame <- new_table(append(columns, model$covariates$frame, 1), row_names(fit))
  structure(frame, terms = terms, na.action = fit$source$omitted)
}

#' The `response` of a fit (ifr_fit) as a formula takes it, then any other arguments (list)
#' @noRd
response_columns <- function(fit) {
  rows <- lapply(as_sampled(fit)$rows[names(fit$rows) != "names"], own_copy)
  if (!is.null(rows[["sampling_weights"]]) && all(rows$weights == 1)) rows$weights <- NULL
  columns <- if (is_censored(fit)) {
    response <- as_surv(rows)
    entry <- if (attr(response, "type") != "counting") rows[["entry"]]
    list(response = response, weights = rows$weights, entry = entry)
  } else if (!is.null(fit$source[["folded"]])) {
    ends <- list(left = ifelse(rows$y > 0, -Inf, rows$x), right = ifelse(rows$y > 0, rows$x, Inf))
    list(response = as_surv(ends), weights = if (any(rows$n != 1)) rows$n)
  } else {
    shares <- fit$source$response == "shares" && any(rows$n != 1)
    weights <- if (shares) rows$n else rows$weights
    list(response = as_counted(rows$y, rows$n, fit$source), weights = weights, threshold = rows$x)
  }
  Filter(length, c(columns, rows[sampling_roles]))
}

#' @rdname ifr_reg-methods
#' @importFrom stats model.matrix
#' @export
model.matrix.ifr_reg <- function(object, data = NULL, ...) {
  check_no_dots(...)
  model <- check_model(object)
  matrix <- if (is.null(data)) model_matrix(model$covariates) else new_matrix(model, data)
  z <- with_row_names(matrix$z, if (is.null(data)) row_names(model$baseline) else rownames(data))
  structure(z, assign = matrix$assign, contrasts = matrix$contrasts)
}
