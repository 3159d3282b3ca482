# The formula of `ifr_fit()`: one threshold or a `Surv` response, and perhaps groups.

#' The `input` of such a formula; see `read_rows()`
#' @noRd
read_formula <- function(reader, na_action, event) {
  response <- evaluate_response(reader)
  right <- split_right_side(reader$expressions$formula[[3]], surv = !is.null(response$type))
  check_not_interval_ends(response, right$threshold, reader)
  if (is.null(response$type) && is.null(right$threshold)) {
    abort_ifrfit("argument", c(
      "The formula names no threshold.",
      i = "Put it on the right, as in {.code status ~ age}. For the two ends of an interval, write
           {.code Surv(left, right, type = \"interval2\") ~ 1}."
    ))
  }
  reader$expressions$threshold <- right$threshold
  terms <- if (length(right$groups)) terms_of(join_terms(right$groups)) else no_terms
  input <- read_rows(reader, response, terms, na_action, event)
  list(rows = input$rows, source = input$source, groups = read_groups(input, right$after_bar))
}

#' Take the right side of a formula apart
#'
#' @param right Expression.
#' @param surv Logical: is the response a `Surv`, so that every term is a group?
#' @return List of the `threshold` (an expression, or `NULL`), the `groups` (a list of expressions),
#'   and the one of them that comes straight `after_bar`, if any does.
#' @noRd
split_right_side <- function(right, surv) {
  right <- without_brackets(right)
  barred <- list()
  if (function_name(right) == "|") {
    barred <- crossed_terms(right[[3]])
    right <- without_brackets(right[[2]])
  }
  terms <- if (surv) crossed_terms(right) else list(right)
  terms <- terms[!vapply(terms, identical, NA, 1)]
  for (term in c(terms, barred)) check_single_term(term, surv)
  list(
    threshold = if (!surv && length(terms)) terms[[1]], groups = c(if (surv) terms, barred),
    after_bar = if (length(barred)) barred[[1]]
  )
}

#' A term (expression) without the brackets round it
#' @noRd
without_brackets <- function(term) {
  if (function_name(term) == "(") without_brackets(term[[2]]) else term
}

#' The expressions (list) that a term such as `a + b` crosses
#' @noRd
crossed_terms <- function(term) {
  term <- without_brackets(term)
  if (!function_name(term) %in% c("+", ":", "*") || length(term) != 3) {
    return(list(term))
  }
  c(crossed_terms(term[[2]]), crossed_terms(term[[3]]))
}

#' Refuse a term (expression) that a formula would read as a model, and not as one variable
#' @noRd
check_single_term <- function(term, surv) {
  name <- function_name(term)
  if (name == "cluster" || startsWith(name, "frailty")) {
    abort_ifrfit("argument", c(
      "{.code {label_of(term)}} asks for dependent rows, but the right side names groups.",
      i = "Give the variable as the argument {.arg cluster}. For a fit to each cluster, name it
           alone."
    ))
  }
  of_models <- c("+", "-", "*", "/", "^", ":", "%in%", "|", "offset", "tt", "pspline", "ridge")
  if (!is.language(term) || identical(term, quote(.)) || name %in% of_models) {
    abort_ifrfit("argument", c(
      "The right side of the formula must name {if (surv) 'groups' else 'a single threshold'}, not
       {.code {label_of(term)}}.",
      i = if (!surv) "Put arithmetic in {.fn I}, and groups after a bar: {.code ~ x | group}.",
      i = "For covariates, use {.fn ifr_reg}."
    ))
  }
}

#' Cross the grouping variables of a formula
#'
#' @param input An `input` from `read_rows()`.
#' @param after_bar Expression or `NULL`: the term that a bar declares to be a group.
#' @return `NULL` without groups. Otherwise a list of `of_row` (a factor, over the rows before any
#'   is dropped as missing), `label` (a string) and the `terms` that make groups of new data.
#' @noRd
read_groups <- function(input, after_bar) {
  if (length(input$variables) == 0) {
    return(NULL)
  }
  terms <- arguments_of(attr(input$terms, "variables"))
  labels <- vapply(terms, label_of, "")
  read <- function(column, term, label) {
    if (labelled_share(column) == 1) column <- as_categories(column)
    column <- take_rows(column, input$chosen)
    check_group_column(column, label, identical(term, after_bar))
    column
  }
  columns <- Map(read, input$variables, terms, labels)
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
  list(of_row = of_row, label = label, terms = arguments_of(attr(input$terms, "predvars")))
}

#' Refuse a covariate, which would give a fit for each of its values
#'
#' @param column Vector or matrix.
#' @param label String.
#' @param declared Logical: does it stand straight after a bar? Then it may have many values.
#' @noRd
check_group_column <- function(column, label, declared) {
  if (NCOL(column) != 1) {
    abort_ifrfit("data", c(
      "The group {.var {label}} must have one value a row.",
      i = "Cross several columns with a plus sign: {.code ~ x | site + sex}."
    ))
  }
  if (!(is.numeric(column) || inherits(column, "difftime")) || labelled_share(column) == 1) {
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

#' The combinations (factor) of `columns` (list of vectors), with levels such as `"north, female"`
#' @noRd
cross_groups <- function(columns) {
  as_group <- function(column) {
    column <- as_categories(column)
    if (!is.factor(column)) {
      return(factor(replace(column, is.na(column), NA)))
    }
    # The level that `addNA()` makes is a group, and needs a name.
    attr(column, "levels") <- make.unique(paste(levels(column)))
    column
  }
  interaction(lapply(unname(columns), as_group), drop = TRUE, sep = ", ", lex.order = TRUE)
}

#' An `input` for each group (named list) of an `input`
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
