# Whether data that is found later is the data that was fitted. Row numbers alone do not tell: a
# tibble renumbers its rows when it is sorted. Here `object` is a fit, a set of fits or a model.

#' The fits (list of ifr_fit) that hold the rows of an `object`
#' @noRd
fits_of <- function(object) {
  if (inherits(object, "ifr_reg")) object <- object$baseline
  if (inherits(object, "ifr_fits")) object else list(object)
}

#' Where the rows of an `object` are (integer) among the `names` of a data's rows
#' @noRd
fitted_positions <- function(object, names) {
  fitted <- unlist(lapply(fits_of(object), row_names), use.names = FALSE)
  positions <- match(fitted, names)
  # A row that `subset` repeats has a suffix.
  lost <- is.na(positions)
  replace(positions, lost, match(sub("[.][0-9]+$", "", fitted[lost]), names))
}

#' Read the response, the threshold and the groups of an `object`'s formula from other data
#'
#' @param data Data frame, list, environment or `NULL`.
#' @param env Environment for what neither the data nor the fit holds.
#' @param positions Integer vector: the rows to read.
#' @param own Logical: is it the data of the call, so that `d$time` means what it did?
#' @return An `input`.
#' @noRd
read_again <- function(object, data, env, positions, own = FALSE) {
  fit <- fits_of(object)[[1]]
  source <- fit$source
  expressions <- c(source["formula"], source$arguments[names(source$arguments) != "event"])
  if (!is.null(data) && !own) expressions <- lapply(expressions, unqualified, names(data), source)
  expressions$subset <- positions
  if (is_regression(source)) expressions$formula[[3]] <- 1
  reader <- open_data(expressions, data, thaw_scope(source$scope, env))
  read <- if (is_regression(source)) read_regression else read_formula
  input <- read(reader, stats::na.omit, source$arguments$event)
  kind_of(input)$settle(input, fit$support, fold = kind_of(fit)$folded)
}

#' Whether that gives the rows that the `object` holds, from data of any `size` (whole number)
#' @noRd
gives_rows <- function(object, data, env, positions, size = NULL) {
  input <- read_again(object, data, env, positions, own = !is.null(size))
  (is.null(size) || input$source$size == size) && holds_rows(input, fits_of(object))
}

#' The same for the covariates of a model. Other objects have none.
#' @noRd
gives_covariates <- function(object, data, env, positions) {
  if (!inherits(object, "ifr_reg")) {
    return(TRUE)
  }
  source <- object$baseline$source
  terms <- lapply(model_predvars(object), unqualified, names(data), source)
  columns <- evaluate_terms(terms, open_data(terms, data, thaw_scope(source$scope, env)))
  found <- as_fitted(lapply(columns, take_rows, positions), object$covariates, length(positions))
  same <- function(found, held) isTRUE(all.equal(c(unclass(found)), c(unclass(held))))
  all(unlist(Map(same, found, object$covariates$frame)))
}

#' Whether an `input` has the values of the rows of `fits` (list), in their groups
#' @noRd
holds_rows <- function(input, fits) {
  input <- as_sampled(input)
  fits <- lapply(fits, as_sampled)
  same <- function(role) {
    held <- unlist(lapply(fits, function(fit) fit$rows[[role]]), use.names = FALSE)
    found <- input$rows[[role]]
    if (role == "entry") {
      lower <- fits[[1]]$support[1]
      return(same_values(pmax(found %||% lower, lower), pmax(held %||% lower, lower)))
    }
    if (role == "cluster") {
      return(identical(match(found, unique(found)), match(held, unique(held))))
    }
    if (role == "weights") found <- (found %||% 1) * ((input$rows[["sampling_weights"]] %||% 1) > 0)
    same_values(found %||% 1, held %||% 1)
  }
  sizes <- vapply(fits, function(fit) length(fit$rows[[1]]), 0L)
  length(input$rows[[1]]) == sum(sizes) &&
    all(vapply(setdiff(c(names(fits[[1]]$rows), names(input$rows)), "names"), same, NA)) &&
    (is.null(names(fits)) || identical(as.character(input$groups$of_row), rep(names(fits), sizes)))
}

#' Whether any `x`, `y` and `n` among `columns` (list) are those of a fit made from vectors
#' @noRd
holds_vectors <- function(columns, fit) {
  size <- length(fit$rows$x) + length(fit$source$omitted)
  same <- function(role) {
    values <- as_numbers(columns[[role]], role, logical = TRUE)
    length(values) %in% c(1, size) &&
      same_values(rep_len(values, size)[row_names(fit)], fit$rows[[role]])
  }
  all(vapply(intersect(c("x", "y", "n"), names(columns)), same, NA))
}

#' Whether numeric vectors of one length, or single numbers, differ by no more than rounding
#' @noRd
same_values <- function(found, held) {
  scale <- max(abs(held[is.finite(held)]), 0)
  (length(found) == length(held) || length(found) == 1 || length(held) == 1) &&
    isTRUE(all(found == held | abs(found - held) <= 1e-12 * scale))
}
