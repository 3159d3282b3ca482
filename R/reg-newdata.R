# New data as a model's own: the same variables, levels, units and columns.

#' The expressions (list) that make the variables of a model (ifr_reg) from new data
#' @noRd
model_predvars <- function(model) arguments_of(attr(model$covariates$terms, "predvars"))

#' The variables of a model (ifr_reg) in `newdata`, like the `frame` of its covariates but with `NA`
#' @noRd
new_frame <- function(model, newdata) {
  if (!is.list(newdata)) abort_argument("newdata", "a data frame", newdata)
  newdata <- with_formula_errors(as.data.frame(newdata, optional = TRUE), "newdata")
  source <- model$baseline$source
  absent <- setdiff(needed_columns(model_predvars(model), newdata, source), names(newdata))
  if (length(absent)) {
    abort_ifrfit("data", c(
      "{.arg newdata} lacks the covariate{?s} {.field {absent}}.",
      i = "Give a value for every variable on the right of the formula."
    ))
  }
  as_fitted(evaluate_new(model_predvars(model), newdata, source), model$covariates, nrow(newdata))
}

#' `columns` (list) of `size` rows as a data frame, with the levels and units of the `covariates`
#' @noRd
as_fitted <- function(columns, covariates, size) {
  conform <- function(fitted, column, label, units) {
    if (NROW(column) != size || NCOL(column) != NCOL(fitted)) {
      abort_argument(label, "laid out as in the data, with a row for each of `newdata`", column)
    }
    if (!is.factor(fitted)) {
      return(covariate_numbers(column, label, units))
    }
    column <- as_categories(column)
    codes <- match_levels(column, levels(fitted))
    unknown <- is.na(codes) & !is.na(column) & !is.na(as.character(column))
    if (any(unknown)) {
      abort_ifrfit("data", c(
        "{.var {label}} has a value that the model has not seen, in {name_rows(unknown)} of
         {.arg newdata}.",
        i = "Its values are {first_few(levels(fitted), TRUE)}."
      ))
    }
    `attributes<-`(codes, attributes(fitted))
  }
  frame <- covariates$frame
  new_table(Map(conform, frame, columns, names(frame), covariates$units), .set_row_names(size))
}

#' The `model_matrix()` of `newdata`, with a warning for rows of which the data say nothing
#' @noRd
new_matrix <- function(model, newdata) {
  matrix <- frame_matrix(model, new_frame(model, newdata))
  c(matrix, list(outside = check_inside(model, newdata)))
}

#' Warn of values in `newdata` that lie outside those of the data of a model (`ifr_reg`)
#'
#' @return Character vector that describes each row's first such value, or is `""`; or `NULL`.
#' @noRd
check_inside <- function(model, newdata) {
  covariates <- model$covariates
  offsets <- attr(covariates$terms, "offset")
  terms <- model_predvars(model)
  used <- unlist(lapply(terms[!seq_along(terms) %in% offsets], all.vars))
  known <- c(covariates$data, covariates$frame)
  plain <- function(values) is.numeric(values) && is.null(dim(values))
  outside <- NULL
  for (name in rev(intersect(used, names(newdata)))) {
    values <- newdata[[name]]
    if (!plain(values) || !plain(known[[name]])) next
    ends <- range(known[[name]], na.rm = TRUE)
    # Like subjects often lie a little past the most extreme of a sample.
    far <- which(abs(values - mean(ends)) > 0.6 * diff(ends))
    if (length(far) == 0) next
    outside <- replace(outside %||% character(length(values)), far, sprintf(
      "%s = %s is outside the data, which run from %s to %s.",
      name, signif(values[far], 4), format_number(ends[1]), format_number(ends[2])
    ))
  }
  if (!is.null(outside)) {
    warn_ifrfit("extrapolation", c(
      "In {name_rows(nzchar(outside))} of {.arg newdata} the model is extrapolated:
       {outside[nzchar(outside)][1]}",
      i = "{outside_advice}"
    ))
  }
  outside
}

outside_advice <- "Only the form of the model speaks for that, and limits take the form as certain."

#' The same for a `frame` (data frame) that is laid out as the model's own
#' @noRd
frame_matrix <- function(model, frame) {
  matrix <- model_matrix(model$covariates, frame)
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
