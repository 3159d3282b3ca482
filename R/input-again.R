# Whether data that is given later is the data that was fitted. Row numbers alone do not tell: a
# tibble renumbers its rows when it is sorted.

#' Read the rows that were fitted from data, as they were read then
#'
#' @param fits List of the one or more `ifr_fit` of a formula.
#' @param data Data frame, list, environment or `NULL`.
#' @param env Environment for what neither the data nor the fit holds.
#' @param names The names of the data's rows.
#' @return An `input`, with the rows of each fit in turn.
#' @noRd
read_again <- function(fits, data, env, names) {
  source <- fits[[1]]$source
  fitted <- unlist(lapply(fits, row_names), use.names = FALSE)
  chosen <- match(fitted, names)
  # A row that `subset` repeats has a suffix.
  chosen[is.na(chosen)] <- match(sub("[.][0-9]+$", "", fitted[is.na(chosen)]), names)
  expressions <- c(source["formula"], source$arguments[c("weights", "entry")])
  expressions$subset <- chosen
  env <- thaw_scope(source$scope, env)
  expressions$threshold <- source$arguments[["threshold"]]
  read <- if (is_regression(source)) read_regression else read_formula
  input <- read(expressions, data, env, stats::na.omit, source$arguments$event)
  kind_of(input)$settle(input, fits[[1]]$support, fold = kind_of(fits[[1]])$folded)
}

#' @param input An `input` from `read_again()`.
#' @inheritParams read_again
#' @return Logical: does it have the values of their rows, in their groups?
#' @noRd
holds_rows <- function(input, fits) {
  same <- function(role) {
    held <- unlist(lapply(fits, function(fit) fit$rows[[role]]), use.names = FALSE)
    found <- input$rows[[role]]
    if (role == "entry") {
      lower <- fits[[1]]$support[1]
      return(same_values(pmax(found %||% lower, lower), pmax(held %||% lower, lower)))
    }
    same_values(found %||% 1, held %||% 1)
  }
  sizes <- vapply(fits, function(fit) length(fit$rows[[1]]), 0L)
  length(input$rows[[1]]) == sum(sizes) &&
    all(vapply(setdiff(names(fits[[1]]$rows), "names"), same, NA)) &&
    (is.null(names(fits)) || identical(as.character(input$groups$of_row), rep(names(fits), sizes)))
}

#' @param columns List or data frame that may have `x`, `y` and `n`.
#' @param fit An `ifr_fit` made from vectors.
#' @return Logical: are those that it has the fit's?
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

#' @param found,held Numeric vectors of one length, or single numbers.
#' @return Logical: do they differ by no more than rounding?
#' @noRd
same_values <- function(found, held) {
  scale <- max(abs(held[is.finite(held)]), 0)
  (length(found) == length(held) || length(found) == 1 || length(held) == 1) &&
    isTRUE(all(found == held | abs(found - held) <= 1e-12 * scale))
}

#' @param term Expression.
#' @param columns Character vector: the names of the data.
#' @return `term`, with `age` for `d$age` if that is one of them.
#' @noRd
unqualified <- function(term, columns) {
  if (rlang::is_call(term, "$") && as.character(term[[3]]) %in% columns) {
    return(as.symbol(term[[3]]))
  }
  if (is.call(term)) as.call(lapply(as.list(term), unqualified, columns)) else term
}
