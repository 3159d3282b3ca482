#' A data frame without the cost of `data.frame()`
#'
#' @param columns Named list of vectors of one length.
#' @noRd
new_table <- function(columns) {
  attributes(columns) <- list(
    names = names(columns), class = "data.frame", row.names = .set_row_names(length(columns[[1]]))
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
