#' @inheritParams ifr_fit
#' @return An `input`.
#' @noRd
read_vectors <- function(x, y, n) {
  size <- NROW(x)
  check_row_count(size)
  units <- units_of(x)
  x <- as_numbers(x, "x")
  if (is.factor(y) || is.character(y)) {
    abort_ifrfit("data", c(
      "{.arg y} must count the events, but holds labels.",
      i = "Name the event through a formula: {.code ifr_fit(y ~ x, event = \"positive\")}."
    ))
  }
  if (!is.integer(y) || !is.null(attributes(y))) y <- as_numbers(y, "y", logical = TRUE)
  n <- as_numbers(n, "n")
  if (length(y) != size || (length(n) != size && length(n) != 1)) {
    abort_ifrfit("data", c(
      "{.arg x}, {.arg y} and {.arg n} have lengths {size}, {length(y)} and {length(n)}.",
      i = "They must have the same length, though one {.arg n} may serve all rows."
    ))
  }

  names <- omitted <- NULL
  if (anyNA(x) || anyNA(y) || anyNA(n)) {
    missing <- is.na(x) | is.na(y) | is.na(n)
    omitted <- structure(which(missing), class = "omit")
    names <- which(!missing)
    x <- x[names]
    y <- y[names]
    if (length(n) > 1) n <- n[names]
  }
  check_any_rows(length(x), length(omitted))
  check_thresholds(x, "x", names)
  y <- as_counts(y, "y", names, "It counts events. For a proportion, give {.code round(y * n)}.")
  n <- as_counts(n, "n", names)
  if (max(y) > min(n) && any(y > n)) {
    abort_ifrfit("data", c(
      "The events {.arg y} exceed the trials {.arg n} in {name_rows(y > n, names)}.",
      i = "{.arg n} is the number of subjects seen at each threshold, and is 1 unless you give it."
    ))
  }
  list(
    rows = list(x = own_copy(x), y = own_copy(y), n = own_copy(n), weights = NULL, names = names),
    source = new_source("x", "y out of n", "events", quote(x), units = units, omitted = omitted)
  )
}
