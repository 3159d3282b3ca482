# The `ifr_fits` class, and the loops over its groups that its methods share.

#' An `ifr_fits` of `fits` (named list), `groups` (list from `read_groups()`) and a `call`
#' @noRd
new_ifr_fits <- function(fits, groups, call) {
  grouping <- list(label = groups$label, terms = groups$terms, missing = sum(is.na(groups$of_row)))
  structure(fits, grouping = grouping, call = call, class = "ifr_fits")
}

#' An `ifr_fits`, if it is whole, with each fit in the current format
#' @noRd
check_fits <- function(fits) {
  whole <- is.list(fits) && length(fits) > 0 && !is.null(names(fits)) &&
    is.list(attr(fits, "grouping")) && all(vapply(fits, inherits, NA, "ifr_fit"))
  if (!whole) {
    abort_ifrfit("object", c("This set of fits is empty or damaged.", i = "Fit the data again."))
  }
  fits[] <- map_groups(fits, check_fit)
  fits
}

#' The function `action` of each of `fits` (named list), as a list. Conditions name their group.
#' @noRd
map_groups <- function(fits, action, ...) {
  results <- lapply(seq_along(fits), function(i) in_group(names(fits)[i], action(fits[[i]], ...)))
  stats::setNames(results, names(fits))
}

#' `tables` (named list of like data frames) as one, with the factor `group` first
#' @noRd
stack_groups <- function(tables) {
  group <- factor(rep(names(tables), vapply(tables, nrow, 0L)), names(tables))
  columns <- lapply(stats::setNames(nm = names(tables[[1]])), function(column) {
    unlist(lapply(tables, `[[`, column), use.names = FALSE)
  })
  new_table(c(list(group = group), columns))
}

#' The tables that the function `action` gives for each of `fits` (`ifr_fits`), stacked
#' @noRd
group_table <- function(fits, action, ...) stack_groups(map_groups(check_fits(fits), action, ...))

#' The sum of the numbers that the function `action` gives for each of `fits` (`ifr_fits`)
#' @noRd
group_total <- function(fits, action, ...) sum(unlist(map_groups(check_fits(fits), action, ...)))
