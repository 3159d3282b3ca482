#' Make sure that an object is a whole fit of a known format
#'
#' @param fit Any object.
#' @param knots Logical: check the values of the knots too? Needed before the core reads them.
#' @return The fit, in the current format.
#' @noRd
check_fit <- function(fit, knots = FALSE) {
  if (inherits(fit, "ifr_fits")) {
    abort_ifrfit("argument", c(
      "This works on one fit, but was given a fit for each group.",
      i = "Pick one with {.code fits[[\"name\"]]}, or use {.fn lapply}."
    ))
  }
  if (!inherits(fit, "ifr_fit")) abort_no_fit(fit)
  version <- if (is.list(fit)) fit[["format_version"]]
  if (is.numeric(version) && isTRUE(version > current_format)) {
    abort_ifrfit("object", c(
      "This fit has format {version}, and this version of ifrfit reads up to {current_format}.",
      i = "It was saved by a newer version. Update the package."
    ))
  }
  damage <- if (is.numeric(version) && isTRUE(version %in% seq_len(current_format))) {
    if (version < current_format) fit <- migrate_fit(fit)
    shared <- fit[["shared"]]
    if (is.environment(shared)) fit[c("rows", "source")] <- list(shared_rows(fit), shared$source)
    structural_damage(fit) %||% core_damage(fit, knots)
  } else {
    "It has no known format version."
  }
  if (nzchar(damage)) {
    abort_ifrfit("object", c("This fit is damaged.", x = "{damage}", i = "Fit the data again."))
  }
  fit
}

#' Refuse any object that was given in place of an `ifr_fit`
#' @noRd
abort_no_fit <- function(fit) {
  if (!inherits(fit, "ifr_reg")) abort_argument("fit", "made by ifr_fit()", fit)
  abort_ifrfit("argument", c(
    "This works on a distribution, but was given a regression.",
    i = "Get those of some subjects with {.code ifr_curves(model, newdata)}."
  ))
}

#' The type (character) of each of some `fields` (list). Flags and integers count as numbers.
#' @noRd
types_of <- function(fields) {
  types <- vapply(fields, typeof, "")
  replace(types, types %in% c("logical", "integer", "double"), "number")
}

delayedAssign("field_types", c(
  types_of(replace(default_settings, "support", 0)),
  background = "number", plateau = "number", turning_point = "number", log_kernel = "number",
  df = "number", approximate = "number", trend = "number", knots = "list", solver = "list",
  curve = "list", rows = "list", source = "list"
))
delayedAssign("single_fields", setdiff(names(field_types)[field_types != "list"], "support"))

#' What a fit (list) lacks, as a string; or `NULL`
#' @noRd
structural_damage <- function(fit) {
  fit <- unclass(fit)
  wrong <- types_of(fit[names(field_types)]) != field_types
  if (any(wrong)) {
    return(paste("These fields are missing or changed:", first_few(names(field_types)[wrong])))
  }
  columns <- kind_of(fit)$columns
  knots <- unclass(fit$knots)[columns$knots]
  rows <- fit$rows[columns$rows]
  size <- length(rows[[1]])
  whole <- c(
    vapply(c(knots, rows), is.numeric, NA), lengths(c(knots, rows)) > 0,
    lengths(knots) == length(knots$x), length(rows[[2]]) == size,
    lengths(rows) %in% c(1, size),
    lengths(fit$rows[c("entry", "weights", "names", sampling_roles)]) %in% c(0, size),
    lengths(fit[single_fields]) == 1,
    lengths(fit$solver[c("converged", "iterations", "gap")]) == 1,
    lengths(fit$source[c("threshold", "event", "response")]) == 1,
    is.null(fit[["diagnostics"]]) || is.list(fit$diagnostics),
    is.null(fit[["verdict"]]) || is.list(fit$verdict) && is.double(fit$verdict$evidence)
  )
  if (!all(whole)) "Its knots, rows or results are incomplete."
}
