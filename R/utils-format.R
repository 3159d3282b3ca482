#' @param x Numeric vector.
#' @param digits Whole number: significant digits.
#' @return Character vector, each element formatted on its own.
#' @noRd
format_number <- function(x, digits = 4) {
  vapply(x, format, "", digits = digits, USE.NAMES = FALSE)
}

#' @param x Number.
#' @return String, with its thousands marked.
#' @noRd
format_count <- function(x) {
  format(x, big.mark = if (getOption("OutDec") == ",") " " else ",", scientific = abs(x) >= 1e15)
}

#' @inheritParams format_number
#' @return Character vector, empty for `NA`.
#' @noRd
format_percent <- function(x, digits = 3) {
  ifelse(is.na(x), "", paste0(format_number(100 * x, digits), "%"))
}

#' @param count Whole number.
#' @param noun String, in the singular.
#' @return String such as `"1,200 trials"`.
#' @noRd
count_of <- function(count, noun) {
  count <- round(count)
  paste0(format_count(count), " ", noun, if (count != 1) "s")
}

#' Print labelled lines, aligned and wrapped
#'
#' @param fields Named character vector.
#' @noRd
print_fields <- function(fields) {
  labels <- paste0("  ", format(paste0(names(fields), ":")), " ")
  indent <- strrep(" ", nchar(labels[1]))
  width <- max(30, getOption("width") - nchar(indent))
  for (i in seq_along(fields)) {
    cat(paste0(labels[i], paste(strwrap(fields[i], width), collapse = paste0("\n", indent)), "\n"))
  }
}

#' @param notes Character vector: a paragraph each.
#' @noRd
print_notes <- function(notes) {
  if (length(notes)) cat("\n")
  for (note in notes) writeLines(strwrap(note, getOption("width"), initial = "* ", prefix = "  "))
}
