#' What the core knows of each shape
#'
#' @return Named list. Each entry has `description`, `ageing` (may reach 1 at a finite point),
#'   `smooth` (has a smooth interpolant), `lowest` (the least lower end that has a meaning),
#'   `penalised` (has a penalised fit), `exact` (its MLE takes exact times), `turns`, `on_lattice`,
#'   `rank` (wider shapes have higher ones) and `hazard` (which way it moves).
#' @noRd
shape_table <- local({
  table <- NULL
  function() table %||% (table <<- core_shapes())
})

#' The name (string) in `shape_table()` of the shape that a user gave as `arg`
#' @noRd
check_shape <- function(shape, arg = "shape") {
  shape <- check_choice(shape, c("any", names(shape_table())), arg)
  if (shape == "any") "monotone" else shape
}

#' A shape (string) in words, such as `"increasing failure rate (ifr)"`
#' @noRd
shape_in_words <- function(shape) {
  paste0(shape_table()[[shape]]$description, if (shape != "monotone") paste0(" (", shape, ")"))
}
