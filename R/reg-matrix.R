#' @param covariates List from `new_covariates()`.
#' @param frame Its `frame`, or one from `new_frame()`.
#' @return List of the model matrix `z`, without an intercept; the term that each of its columns is
#'   `assign`ed to; and each row's `offset`.
#' @noRd
model_matrix <- function(covariates, frame) {
  terms <- covariates$terms
  # Only factors need the intercept, for their contrasts. Leaving it out spares a copy.
  attr(terms, "intercept") <- as.integer(any(vapply(frame, is.factor, NA)))
  z <- stats::model.matrix.default(terms, as_model_frame(frame, terms))
  assign <- attr(z, "assign")
  attributes(z) <- list(dim = dim(z), dimnames = list(NULL, colnames(z)))
  if (0 %in% assign) z <- z[, -1, drop = FALSE]
  offset <- Reduce(`+`, lapply(frame[attr(terms, "offset")], as.vector), numeric(nrow(z)))
  list(z = z, assign = assign[assign > 0], offset = offset)
}

#' @inheritParams model_matrix
#' @param terms A `terms` object.
#' @return Data frame.
#' @noRd
as_model_frame <- function(frame, terms) {
  attributes(frame) <- list(
    names = as.character(names(frame)), class = "data.frame", terms = terms,
    row.names = .set_row_names(attr(frame, "size"))
  )
  frame
}

#' Find the columns that a constant and the columns before them determine
#'
#' They are centred first, so that neither the unit nor the origin of a covariate matters.
#' @param z Double matrix.
#' @param problem List from `new_problem()`. Its rows with no subjects do not count.
#' @return List of which columns are `aliased`, and a matrix of `relations`. Each of its columns
#'   gives 0 with `c(1, row)` for the rows that were fitted.
#' @noRd
find_aliases <- function(z, problem) {
  used <- logical(nrow(z))
  used[problem$from[(problem$rows$weights %||% 1) > 0]] <- TRUE
  factored <- core_factor_columns(z, used)
  centre <- factored$centre
  # This small matrix has the same relations between its columns.
  z <- matrix(factored$root, ncol(z), byrow = TRUE)
  decomposition <- qr(z)
  aliased <- !seq_len(ncol(z)) %in% decomposition$pivot[seq_len(decomposition$rank)]
  slopes <- diag(ncol(z))[, aliased, drop = FALSE]
  if (any(aliased) && !all(aliased)) {
    slopes[!aliased, ] <- -qr.coef(decomposition, z[, aliased, drop = FALSE])[!aliased, ]
  }
  list(aliased = aliased, relations = rbind(-centre %*% slopes, slopes, deparse.level = 0))
}

#' Rows of covariates on the scale of the core
#'
#' @param model An `ifr_reg`.
#' @param matrix List from `model_matrix()`.
#' @return List of the columns `z` that are not aliased and the `offset`, less their centres and
#'   over their scales; and the `predictor`, each row's log hazard relative to the baseline.
#' @noRd
standardise <- function(model, matrix) {
  state <- model$state
  z <- matrix$z[, !is.na(model$coefficients), drop = FALSE]
  for (j in seq_len(ncol(z))) z[, j] <- (z[, j] - state$centre[j]) / state$scale[j]
  offset <- matrix$offset - state$offset_centre
  list(z = z, offset = offset, predictor = drop(z %*% state$coefficients) + offset)
}

#' The model matrix of new data, with a warning for rows of which the data say nothing
#'
#' @inheritParams new_frame
#' @return List from `model_matrix()`.
#' @noRd
new_matrix <- function(model, newdata) {
  matrix <- model_matrix(model$covariates, new_frame(model, newdata))
  z <- cbind(rep(1, nrow(matrix$z)), matrix$z)
  gaps <- abs(z %*% model$relations) > 1e-6 * (abs(z) %*% abs(model$relations)) + 1e-12
  unseen <- rowSums(gaps, na.rm = TRUE) > 0
  if (any(unseen)) {
    warn_ifrfit("result", c(
      "The model cannot tell the hazard in {name_rows(unseen)} of {.arg newdata}: it depends on a
       coefficient that is {.code NA}.",
      i = "That is taken as 0. The data hold no such combination of covariates."
    ))
  }
  matrix
}
