# A model keeps its *covariates*: a list of
# * `terms`: those of the right side, with their `predvars` and no environment.
# * `frame`: a data frame of their variables in the rows that were fitted. Each is a double vector
#   or matrix, or a factor that carries its contrasts, so that no option can change them.
# * `units`: for each variable a string, or `NULL`.
# * `data`: a list of the columns, in those rows, that the frame does not hold as they were.
# * `strata`: their names, or `NULL`.

#' The covariates of an `input` from `read_rows()`, given its `reader` and any `contrasts` (list)
#' @noRd
new_covariates <- function(input, reader, contrasts) {
  terms <- input$terms
  size <- length(input$kept)
  whole <- size == input$source$size && is.null(reader$expressions$subset)
  units <- lapply(input$variables, covariate_units)
  read <- function(column, label, units) {
    if (inherits(column, "coxph.penalty")) check_not_special("pspline", label)
    categories <- holds_categories(column, label)
    column <- if (categories) as_categories(column) else covariate_numbers(column, label, units)
    if (!whole) column <- take_rows(column, input$kept)
    if (categories) covariate_factor(column, label) else check_finite(column, label, input)
  }
  frame <- Map(read, input$variables, names(input$variables), units)
  check_offsets(frame[attr(terms, "offset")])
  check_model_size(column_count(terms, frame), size)

  variables <- arguments_of(attr(terms, "variables"))
  changed <- variables[vapply(variables, is.call, NA) | lengths(units) > 0]
  data <- Filter(is.atomic, row_variables(changed, reader, input$source$size))
  list(
    terms = terms, frame = new_table(with_contrasts(frame, contrasts), .set_row_names(size)),
    units = units, data = lapply(data, take_rows, input$kept),
    strata = levels(cross_strata(terms, frame))
  )
}

#' Whether a column holds categories. Numbers of Stata or SPSS do if each has a label.
#' @noRd
holds_categories <- function(column, label) {
  share <- labelled_share(column)
  if (share > 0.5 && share < 1 && !is.character(column)) {
    warn_ifrfit("data", c(
      "Most values of {.var {label}} have a label, but not all, so it is taken as a number.",
      i = "Say which it is, with {.fn haven::as_factor} or {.fn as.numeric}."
    ))
  }
  is.factor(column) || is.character(column) || is.logical(column) || share == 1
}

#' The units (string) of a column, or the class of a date; `NULL` if it has neither
#' @noRd
covariate_units <- function(column) {
  if (inherits(column, "POSIXt")) {
    return("POSIXct")
  }
  if (inherits(column, "Date")) "Date" else units_of(column)
}

#' A column in its `units`, as a double vector or matrix that shares no memory with the data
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

#' The `values` (double vector or matrix) of an `input`'s covariate, if their squares are finite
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

#' A complete vector as a factor, without its unused levels unless it has contrasts of its own
#' @noRd
covariate_factor <- function(column, label) {
  if (NCOL(column) != 1) as_numbers(column, label)
  if (is.logical(column)) {
    return(structure(as.vector(column) + 1L, levels = c("FALSE", "TRUE"), class = "factor"))
  }
  own <- attr(column, "contrasts")
  if (is.null(own)) column <- factor(column, exclude = NULL)
  if (nlevels(column) < 2) {
    abort_ifrfit("data", c(
      "{.var {label}} has only the value {.val {levels(column)}} in the rows that are used.",
      i = "It has no effect to estimate. Leave it out of the formula."
    ))
  }
  structure(own_copy(as.integer(column)),
    levels = levels(column), class = class(column), contrasts = own
  )
}

#' Refuse `offsets` (named list) that are no numbers, or whose factors on the hazard would overflow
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

#' At most how many columns (number) the model matrix of a `frame` (list) has, without making it
#' @noRd
column_count <- function(terms, frame) {
  codes <- attr(terms, "factors")
  widths <- vapply(frame, function(column) max(nlevels(column), NCOL(column)), 0)
  factors <- vapply(frame, is.factor, NA)
  in_term <- function(term) prod((widths - (factors & codes[, term] == 1))[codes[, term] > 0])
  sum(vapply(which(!only_strata(terms)), in_term, 0))
}

#' A `frame` (list) in which each factor carries its contrasts: those given, its own or the default
#' @noRd
with_contrasts <- function(frame, contrasts) {
  factors <- names(Filter(is.factor, frame))
  named <- is.list(contrasts) && !is.null(names(contrasts)) && all(names(contrasts) %in% factors)
  if (length(contrasts) && !named) {
    abort_argument("contrasts", "a list named by factors of the model", contrasts)
  }
  for (label in factors) {
    column <- frame[[label]]
    choice <- contrasts[[label]] %||% attr(column, "contrasts") %||%
      getOption("contrasts")[[1 + is.ordered(column)]]
    matrix <- with_formula_errors(arg = "contrasts", {
      stats::contrasts(column, if (is.matrix(choice)) ncol(choice)) <- choice
      stats::contrasts(column)
    })
    # A function of the user's could change, so only R's own are kept by name.
    by_name <- is.character(choice) && exists(choice, asNamespace("stats"), inherits = FALSE)
    attr(frame[[label]], "contrasts") <- if (by_name) choice else matrix
  }
  frame
}

#' The model matrix of a frame
#'
#' @param covariates List from `new_covariates()`.
#' @param frame Its `frame`, or one from `new_frame()`.
#' @return List of the matrix `z`, without an intercept; the term that each of its columns is
#'   `assign`ed to; the factors' `contrasts`; and each row's `offset` and any `stratum`.
#' @noRd
model_matrix <- function(covariates, frame = covariates$frame) {
  terms <- covariates$terms
  # Only factors need the intercept, for their contrasts. Leaving it out spares a copy.
  attr(terms, "intercept") <- as.integer(any(vapply(frame, is.factor, NA)))
  attr(frame, "terms") <- terms
  z <- stats::model.matrix.default(terms, frame)
  assign <- attr(z, "assign")
  contrasts <- attr(z, "contrasts")
  attributes(z) <- list(dim = dim(z), dimnames = list(NULL, colnames(z)))
  kept <- !assign %in% c(0, which(only_strata(terms)))
  if (!all(kept)) z <- z[, kept, drop = FALSE]
  offset <- as.vector(stats::model.offset(frame) %||% numeric(nrow(z)))
  matrix <- list(z = z, assign = assign[kept], contrasts = contrasts, offset = offset)
  matrix$stratum <- stratum_numbers(covariates, frame)
  matrix
}

#' Rows of covariates on the scale of the core
#'
#' @param model An `ifr_reg`.
#' @param matrix List from `model_matrix()`.
#' @return List of the columns `z` that are not aliased and the `offset`, less their centres and
#'   over their scales; each row's linear `predictor`; and any `stratum`.
#' @noRd
standardise <- function(model, matrix) {
  state <- model$state
  z <- matrix$z[, !is.na(model$coefficients), drop = FALSE]
  for (j in seq_len(ncol(z))) z[, j] <- (z[, j] - state$centre[j]) / state$scale[j]
  offset <- matrix$offset - state$offset_centre
  subjects <- list(z = z, offset = offset, predictor = drop(z %*% state$coefficients) + offset)
  subjects$stratum <- matrix[["stratum"]]
  subjects$predictor[is.na(subjects[["stratum"]])] <- NA
  subjects
}
