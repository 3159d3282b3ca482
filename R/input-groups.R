#' @param columns List of the grouping columns.
#' @param terms List of the expressions that made them.
#' @return `NULL` without groups. Otherwise a list of `of_row` (a factor, over the rows before any
#'   is dropped), `label` (a string) and `terms`.
#' @noRd
read_groups <- function(columns, terms) {
  if (length(terms) == 0) {
    return(NULL)
  }
  label <- toString(vapply(terms, label_of, ""))
  if (!all(vapply(columns, function(column) is.atomic(column) && NCOL(column) == 1, NA))) {
    abort_ifrfit("data", c(
      "The group {.var {label}} must have one value a row.",
      i = "Cross several columns with a plus sign: {.code ~ x | site + sex}."
    ))
  }
  of_row <- cross_groups(columns)
  tidied <- gsub("\\s", "", levels(of_row), useBytes = TRUE)
  odd <- !nzchar(tidied) | tidied %in% tidied[duplicated(tidied)]
  if (any(odd)) {
    warn_ifrfit("data", c(
      "Some groups of {.var {label}} are blank, or differ only in spaces:
       {first_few(levels(of_row)[odd], TRUE)}.",
      i = "Each gets its own fit. To prevent it, use {.fn trimws} and
           turn blanks into {.code NA}."
    ))
  }
  list(of_row = of_row, label = label, terms = unname(terms))
}

#' @param columns List of vectors of one length.
#' @return Factor of the combinations that occur, with levels such as `"north, female"`.
#' @noRd
cross_groups <- function(columns) {
  as_group <- function(column) {
    factor(if (inherits(column, "haven_labelled")) labelled_text(column) else column)
  }
  interaction(lapply(unname(columns), as_group), drop = TRUE, sep = ", ", lex.order = TRUE)
}

#' @param column Vector of class `haven_labelled`.
#' @return Character vector: each value's label, or else the value.
#' @noRd
labelled_text <- function(column) {
  values <- as.vector(unclass(column))
  labels <- attr(column, "labels")
  known <- match(values, labels)
  ifelse(is.na(known), as.character(values), names(labels)[known])
}

#' @param input An `input` with groups.
#' @return Named list of an `input` for each group.
#' @noRd
split_input <- function(input) {
  of_row <- input$groups$of_row
  omitted <- input$source$omitted
  dropped <- seq_along(of_row) %in% omitted
  position <- cumsum(!dropped)
  lapply(split(seq_along(of_row), of_row), function(members) {
    source <- input$source
    gone <- which(dropped[members])
    names(gone) <- names(omitted)[match(members[gone], omitted)]
    source["omitted"] <- list(if (length(gone)) structure(gone, class = class(omitted)))
    list(rows = lapply(input$rows, `[`, position[members[!dropped[members]]]), source = source)
  })
}
