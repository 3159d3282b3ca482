#' Fill in the default support, and refuse one that has no meaning with the other settings
#'
#' @param settings List from `check_settings()`.
#' @param input An `input`.
#' @return `settings`.
#' @noRd
with_support <- function(settings, input) {
  if (is.null(settings$support)) settings$support <- c(default_lower_end(input), Inf)
  shape <- settings$shape
  lower <- settings$support[1]
  lowest <- shape_table()[[shape]]$lowest
  if (lower < lowest) {
    abort_ifrfit("argument", c(
      "The shape {.val {shape}} needs a finite lower end{if (lowest == 0) ' of at least 0' else ''},
       but the {.arg support} starts at {lower}.",
      i = "It measures age from there, and a logarithm has no such end. Fit the thresholds before
           any transformation, give a {.arg support}, or use the shape {.val ifr} or
           {.val monotone}."
    ))
  }
  if (lower == -Inf && isTRUE(settings$background)) {
    abort_ifrfit("argument", c(
      "A {.arg background} sits at the lower end of the support, which here is {lower}.",
      i = "For log doses with controls, fit the doses themselves with {.code shape = \"igfr\"}."
    ))
  }
  if (settings$tail == "cutoff" && settings$support[2] == Inf) {
    abort_ifrfit("argument", c(
      "{.code tail = \"cutoff\"} needs a finite upper end.",
      i = "Give one in {.arg support}, or use {.code tail = \"continue\"}."
    ))
  }
  settings
}

#' @param input An `input`.
#' @return Number: 0, or a logarithm's value at 0, unless the data goes below that.
#' @noRd
default_lower_end <- function(input) {
  span <- kind_of(input)$span(input$rows)
  lower <- input$source[["lowest"]] %||% 0
  if (span[1] >= lower - rounding_at(lower, span)) lower else -Inf
}

#' @param end Number: an end of the support.
#' @param span Double vector: the least and the greatest value of the data.
#' @return Number: how far beyond that end rounding may have put a value.
#' @noRd
rounding_at <- function(end, span) 1e-13 * abs(end) + 4 * .Machine$double.eps * max(span, -span)

#' Put values that miss an end of the support only by rounding onto it
#'
#' @param x Double vector.
#' @param support Double vector of two.
#' @inheritParams rounding_at
#' @noRd
snap_to_ends <- function(x, support, span) {
  lower <- support[1]
  upper <- support[2]
  inside <- 1e-13 * abs(support)
  if (lower > -Inf && span[1] <= lower + inside[1]) {
    x[x <= lower + inside[1] & x >= lower - rounding_at(lower, span)] <- lower
  }
  if (upper < Inf && span[2] >= upper - inside[2]) {
    x[x >= upper - inside[2] & x <= upper + rounding_at(upper, span)] <- upper
  }
  x
}
