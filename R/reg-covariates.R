# A model keeps its *covariates*: a list of
# * `terms`: those of the right side, with no environment.
# * `variables`: their expressions, fixed for new data; and the `units` of each, or `NULL`.
# * `frame`: their values in the rows that were fitted. Each is a double vector or matrix, or a
#   factor that carries its contrasts as a matrix, so that no option can change them. Its
#   attribute `size` is the number of rows.

#' @param input An `input` from `read_regression()`.
#' @inheritParams ifr_reg
#' @return List, as above.
#' @noRd
new_covariates <- function(input, contrasts) {
  terms <- input$model_terms
  labels <- vapply(as.list(attr(terms, "variables"))[-1], deparse1, "")
  columns <- stats::setNames(input$columns, labels)
  units <- lapply(columns, covariate_units)
  omitted <- input$source$omitted
  read <- function(column, label, units) {
    if (inherits(column, "coxph.penalty")) check_not_special("pspline", label)
    categories <- is.factor(column) || is.character(column) || is.logical(column)
    if (!categories) column <- covariate_numbers(column, label, units)
    if (!is.null(omitted)) column <- take_rows(column, -omitted)
    if (categories) covariate_factor(column, label) else check_finite(column, label, input)
  }
  frame <- Map(read, columns, labels, units)
  check_offsets(frame[attr(terms, "offset")])
  check_model_size(column_count(terms, frame), length(input$rows[[1]]))
  list(
    terms = terms, variables = stats::setNames(input$terms, labels), units = units,
    frame = structure(with_contrasts(frame, contrasts), size = length(input$rows[[1]]))
  )
}

#' @param column Any object.
#' @return String: its units, or the class of a date. `NULL` if it has neither.
#' @noRd
covariate_units <- function(column) {
  if (inherits(column, "POSIXt")) {
    return("POSIXct")
  }
  if (inherits(column, "Date")) "Date" else units_of(column)
}

#' @inheritParams as_numbers_in
#' @return Double vector or matrix, which shares no memory with the data.
#' @noRd
covariate_numbers <- function(column, label, units) {
  if (is.matrix(column) && is.numeric(column) && !inherits(column, "Surv")) {
    values <- own_copy(as.double(unclass(column)))
    return(matrix(values, nrow(column), dimnames = list(NULL, colnames(column))))
  }
  if (isTRUE(units %in% c("Date", "POSIXct"))) {
    if (!identical(covariate_units(column), units)) {
      abort_argument(label, paste0("of class <", units, ">, as in the data"), column)
    }
    return(as.double(column))
  }
  own_copy(as_numbers_in(column, units, label))
}

#' @param values Double vector or matrix.
#' @param label String.
#' @param input An `input`.
#' @return `values`.
#' @noRd
check_finite <- function(values, label, input) {
  if (!isTRUE(max(values, -min(values)) < 1e150)) {
    abort_ifrfit("data", c(
      "{.var {label}} is infinite or too large in
       {name_rows(rowSums(abs(as.matrix(values)) >= 1e150) > 0, input$rows$names)}.",
      i = "Correct or drop those rows. The logarithm of 0 is a common cause."
    ))
  }
  values
}

#' @param column Factor, character or logical vector, with no missing values.
#' @param label String.
#' @return Factor. Unused levels are dropped, unless it has contrasts of its own.
#' @noRd
covariate_factor <- function(column, label) {
  if (NCOL(column) != 1) as_numbers(column, label)
  if (is.logical(column)) {
    return(structure(as.vector(column) + 1L, levels = c("FALSE", "TRUE"), class = "factor"))
  }
  own <- attr(column, "contrasts")
  kept <- if (!is.null(own)) levels(column)
  column <- if (is.null(kept)) factor(column) else factor(column, kept)
  if (nlevels(column) < 2) {
    abort_ifrfit("data", c(
      "{.var {label}} has only the value {.val {levels(column)}} in the rows that are used.",
      i = "It has no effect to estimate. Leave it out of the formula."
    ))
  }
  structure(column, contrasts = own, names = NULL)
}

#' @param offsets Named list of columns.
#' @noRd
check_offsets <- function(offsets) {
  for (label in names(offsets)) {
    values <- offsets[[label]]
    if (!is.double(values) || NCOL(values) != 1 || diff(range(values)) > 100) {
      abort_ifrfit("data", c(
        "{.code {label}} must be one column of numbers that lie within 100 of each other.",
        i = "An offset is the logarithm of a known factor on the hazard."
      ))
    }
  }
}

#' @param terms A `terms` object.
#' @param frame Named list of its variables' values.
#' @return Number: at most how many columns the model matrix has, without making it.
#' @noRd
column_count <- function(terms, frame) {
  codes <- attr(terms, "factors")
  widths <- vapply(frame, function(column) max(nlevels(column), NCOL(column)), 0)
  factors <- vapply(frame, is.factor, NA)
  in_term <- function(term) prod((widths - (factors & codes[, term] == 1))[codes[, term] > 0])
  sum(vapply(seq_along(attr(terms, "term.labels")), in_term, 0))
}

#' @inheritParams column_count
#' @inheritParams ifr_reg
#' @return `frame`, in which each factor carries the matrix of its contrasts.
#' @noRd
with_contrasts <- function(frame, contrasts) {
  factors <- names(Filter(is.factor, frame))
  named <- is.list(contrasts) && rlang::is_named(contrasts) && all(names(contrasts) %in% factors)
  if (length(contrasts) && !named) {
    abort_argument("contrasts", "a list named by factors of the model", contrasts)
  }
  for (label in factors) {
    column <- frame[[label]]
    given <- contrasts[[label]]
    attr(frame[[label]], "contrasts") <- with_formula_errors(arg = "contrasts", {
      if (!is.null(given)) stats::contrasts(column, if (is.matrix(given)) ncol(given)) <- given
      stats::contrasts(column)
    })
  }
  frame
}

#' The variables of a model in new data
#'
#' @param model An `ifr_reg`.
#' @param newdata Any object.
#' @return List like the `frame` of its covariates, which may hold `NA`.
#' @noRd
new_frame <- function(model, newdata) {
  if (!is.list(newdata)) abort_argument("newdata", "a data frame", newdata)
  newdata <- with_formula_errors(as.data.frame(newdata, optional = TRUE), "newdata")
  covariates <- model$covariates
  source <- model$baseline$source
  variables <- lapply(covariates$variables, unqualified, names(newdata))
  absent <- setdiff(covariate_names(variables, source), names(newdata))
  if (length(absent)) {
    abort_ifrfit("data", c(
      "{.arg newdata} lacks the covariate{?s} {.field {absent}}.",
      i = "Give a value for every variable on the right of the formula."
    ))
  }
  conform <- function(column, label, fitted, units) {
    column <- plain_term(column, label)
    if (NROW(column) != nrow(newdata) || NCOL(column) != NCOL(fitted)) {
      abort_argument(label, "laid out as in the data, with a row for each of `newdata`", column)
    }
    if (is.factor(fitted)) {
      return(known_levels(column, label, fitted))
    }
    covariate_numbers(column, label, units)
  }
  columns <- evaluate_new(variables, newdata, source, baseenv())
  frame <- Map(conform, columns, names(variables), covariates$frame, covariates$units)
  structure(frame, size = nrow(newdata))
}

#' @param variables List of expressions.
#' @param source List from `new_source()`.
#' @return Character vector: the columns of data that they read.
#' @noRd
covariate_names <- function(variables, source) {
  setdiff(as.character(unlist(lapply(variables, variables_in))), names(source$scope$values))
}

#' @param column Vector.
#' @param label String.
#' @param fitted Factor.
#' @return Factor with the levels and contrasts of `fitted`.
#' @noRd
known_levels <- function(column, label, fitted) {
  codes <- match(as.character(column), levels(fitted))
  unknown <- is.na(codes) & !is.na(column)
  if (any(unknown)) {
    abort_ifrfit("data", c(
      "{.var {label}} has a value that the model has not seen, in {name_rows(unknown)} of
       {.arg newdata}.",
      i = "Its values are {first_few(levels(fitted), TRUE)}."
    ))
  }
  `attributes<-`(codes, attributes(fitted))
}
