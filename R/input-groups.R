#' @param columns List of the grouping columns, from `plain_term()`.
#' @param terms List of the expressions that made them.
#' @param labels Character vector: their labels.
#' @param after_bar Whole number or `NULL`: the term that a bar declares to be a group.
#' @return `NULL` without groups. Otherwise a list of `of_row` (a factor, over the rows before any
#'   is dropped), `label` (a string) and `terms`.
#' @noRd
read_groups <- function(columns, terms, labels, after_bar) {
  if (length(terms) == 0) {
    return(NULL)
  }
  for (i in seq_along(columns)) check_group_column(columns[[i]], labels[[i]], i %in% after_bar)
  label <- toString(labels)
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

#' Refuse a covariate, which would give a fit for each of its values
#'
#' @param column Any object.
#' @param label String.
#' @param declared Logical: does it stand straight after a bar? Then it may have many values.
#' @noRd
check_group_column <- function(column, label, declared) {
  if (!is.atomic(column) || NCOL(column) != 1) {
    abort_ifrfit("data", c(
      "The group {.var {label}} must have one value a row.",
      i = "Cross several columns with a plus sign: {.code ~ x | site + sex}."
    ))
  }
  if (!is.numeric(column) && !inherits(column, "difftime")) {
    return(invisible())
  }
  values <- length(unique(column[!is.na(column)]))
  many <- values > 10
  lonely <- values > max(2, length(column) / 2)
  if (if (declared) many && lonely else many || lonely) {
    abort_ifrfit("argument", c(
      "{.var {label}} stands where groups are named, but looks like a covariate.",
      i = "For its effect, use {.fn ifr_reg}. For one fit a value, wrap it in {.fn factor}."
    ))
  }
}

#' @param columns List of vectors of one length, from `plain_term()`.
#' @return Factor of the combinations that occur, with levels such as `"north, female"`.
#' @noRd
cross_groups <- function(columns) {
  as_group <- function(column) factor(replace(column, is.na(column), NA))
  interaction(lapply(unname(columns), as_group), drop = TRUE, sep = ", ", lex.order = TRUE)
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
