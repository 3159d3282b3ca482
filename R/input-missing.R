#' @param na_action Any object, not yet evaluated.
#' @return Function, or `NULL`.
#' @noRd
check_na_action <- function(na_action) {
  action <- tryCatch(na_action, error = function(condition) NA)
  if (rlang::is_string(action)) action <- get0(action, mode = "function", ifnotfound = NA)
  if (!is.null(action) && !is.function(action)) {
    abort_ifrfit("argument", c(
      "{.arg na.action} must be a function, such as {.fn na.omit}.",
      i = "R reads {.code n =} as short for it. With a formula, give the trials as in
           {.code cbind(y, n - y) ~ x}."
    ))
  }
  action
}

#' @param columns List of vectors and matrices.
#' @param names The rows' names.
#' @inheritParams read_rows
#' @return The `na.action` attribute that `na_action` leaves, or `NULL` if it drops no row.
#' @noRd
rows_to_omit <- function(columns, names, na_action) {
  if (!any(vapply(columns, function(column) anyNA(unclass(column)), NA))) {
    return(NULL)
  }
  missing <- !do.call(stats::complete.cases, lapply(unname(columns), unclass))
  flags <- data.frame(flag = ifelse(missing, NA, TRUE), row.names = names)
  kept <- tryCatch(match.fun(na_action)(flags), error = function(condition) flags)
  if (anyNA(kept) || length(attr(kept, "na.action")) != sum(missing)) {
    abort_ifrfit("data", c(
      "There are missing values in {name_rows(missing, names)}, and {.arg na.action} does not drop
       them.",
      i = "Fill them in, or use {.code na.action = na.omit}."
    ))
  }
  attr(kept, "na.action")
}
