# Numbers as text, and results as tables.

#' Each of `x` (numeric) as a string of its own, to so many significant `digits`
#' @noRd
format_number <- function(x, digits = 4) {
  vapply(x, format, "", digits = digits, USE.NAMES = FALSE)
}

#' `x` (number) as a string, with its thousands marked
#' @noRd
format_count <- function(x) {
  format(x, big.mark = if (getOption("OutDec") == ",") " " else ",", scientific = abs(x) >= 1e15)
}

#' Shares (numeric) as percentages (character), which are empty for `NA`
#' @noRd
format_percent <- function(x, digits = 3) {
  ifelse(is.na(x), "", paste0(format_number(100 * x, digits), "%"))
}

#' A `count` (number) of a singular `noun`, as a string such as `"1,200 trials"`
#' @noRd
count_of <- function(count, noun) {
  count <- round(count)
  paste0(format_count(count), " ", noun, if (count != 1) "s")
}

#' Print `fields` (named character) as labelled lines, aligned and wrapped
#' @noRd
print_fields <- function(fields) {
  labels <- paste0("  ", format(paste0(names(fields), ":")), " ")
  indent <- strrep(" ", nchar(labels[1]))
  width <- max(30, getOption("width") - nchar(indent))
  for (i in seq_along(fields)) {
    cat(paste0(labels[i], paste(strwrap(fields[i], width), collapse = paste0("\n", indent)), "\n"))
  }
}

#' Print `notes` (character), a paragraph each
#' @noRd
print_notes <- function(notes) {
  if (length(notes)) cat("\n")
  for (note in notes) writeLines(strwrap(note, getOption("width"), initial = "* ", prefix = "  "))
}

#' A data frame of `columns` (named list) and any row `names`, without the cost of `data.frame()`
#' @noRd
new_table <- function(columns, names = .set_row_names(length(columns[[1]]))) {
  attributes(columns) <- list(
    names = as.character(names(columns)), class = "data.frame", row.names = names
  )
  columns
}

#' The `lower` and `upper` limits (double) at a `level`, as the matrix that `confint()` gives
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
