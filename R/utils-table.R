#' A data frame of `columns` (named list) and any row `names`, without the cost of `data.frame()`
#' @noRd
new_table <- function(columns, names = .set_row_names(length(columns[[1]]))) {
  attributes(columns) <- list(
    names = as.character(names(columns)), class = "data.frame", row.names = names
  )
  columns
}

#' @param lower,upper Double vectors.
#' @param names Character vector.
#' @param level Number.
#' @return Double matrix, as `confint()` gives.
#' @noRd
limits_matrix <- function(lower, upper, names, level) {
  tails <- paste(format(50 * (1 + c(-level, level)), trim = TRUE, digits = 6), "%")
  matrix(c(lower, upper), ncol = 2, dimnames = list(names, tails))
}

#' A vector or matrix with `names` for its rows
#' @noRd
with_row_names <- function(values, names) {
  if (is.matrix(values)) `rownames<-`(values, names) else stats::setNames(values, names)
}
