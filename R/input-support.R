# The support of a fit: its default, and the values that rounding has put just outside it.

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
  if (lower == -Inf && isTRUE(settings$background_argument)) {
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

#' The default lower end (number) of an `input`: 0, or a logarithm's value at 0, or else `-Inf`
#' @noRd
default_lower_end <- function(input) {
  span <- kind_of(input)$span(input$rows)
  lower <- input$source[["lowest"]] %||% 0
  floor <- lower - rounding_at(lower, span)
  if (span[1] >= floor) {
    return(lower)
  }
  warn_of_negatives(input, floor)
  -Inf
}

#' Warn of values of an `input` below `floor` (number), which may be codes for a missing value
#'
#' Lifetimes are seldom negative. Thresholds often are, as log doses, so those give a warning only
#' if a few distinct values lie apart from the others, or beside ten times as many.
#' @noRd
warn_of_negatives <- function(input, floor) {
  rows <- input$rows
  if (is_censored(input)) {
    low <- (rows$left < floor & rows$left > -Inf) | rows$right < floor
  } else {
    low <- rows$x < floor
    below <- unique(rows$x[low])
    rest <- if (length(below) <= 3) sort(unique(rows$x[!low]))
    apart <- length(rest) > 1 && rest[1] - max(below) > 2 * max(diff(rest))
    if (!apart && length(rest) < 10 * length(below)) {
      return(invisible())
    }
  }
  warn_ifrfit("data", c(
    "{.var {input$source$threshold}} is below {format_number(input$source[['lowest']] %||% 0)} in
     {name_rows(low, rows$names)}, so the support has no lower end.",
    i = "If that is a code for a missing value, turn it into {.code NA}. If it is meant, say so with
         {.code support = c(-Inf, Inf)}."
  ))
}

#' Where a logarithmic threshold starts: its value at a dose of 0
#'
#' Any other default would depend on the unit of dose. The dose is the column whose being 0 gives
#' every row one value.
#' @param term Expression, or `NULL`.
#' @param reader A `reader`.
#' @param scope The scope of the formula.
#' @param size Whole number of rows.
#' @return Number, which may be `-Inf`; or `NULL` if `term` takes no logarithm.
#' @noRd
logarithm_floor <- function(term, reader, scope, size) {
  if (!is.call(term) || !takes_logarithm(term, scope)) {
    return(NULL)
  }
  for (column in columns_in(term, scope)) {
    at_zero <- replace_term(term, column, call("numeric", size))
    values <- tryCatch(
      suppressWarnings(as.double(eval(at_zero, reader$data, reader$env))),
      error = function(condition) NULL
    )
    values <- unique(values[!is.na(values)])
    if (length(values) == 1 && is.finite(values)) {
      return(values)
    }
  }
  -Inf
}

#' Whether a term takes a logarithm, itself or in a function of its `scope`
#' @noRd
takes_logarithm <- function(term, scope) {
  called <- functions_in(term)
  inner <- function(entry) {
    if (is.primitive(entry$value)) {
      return(any(vapply(c(log, log2, log10, log1p), identical, NA, entry$value)))
    }
    !is.null(entry$code) && takes_logarithm(entry$code, entry$scope)
  }
  any(called %in% c("log", "log2", "log10", "log1p", "logb")) ||
    any(vapply(scope$functions[names(scope$functions) %in% called], inner, NA))
}

#' Whether the formula of a fit (ifr_fit) bends the scale of its threshold
#' @noRd
is_transformed <- function(fit) {
  bending <- c("log", "log2", "log10", "log1p", "sqrt", "exp", "^", "scale", "rank")
  any(functions_in(fit$source$expression) %in% bending)
}

#' How far (number) beyond an `end` rounding may have put a value of data with that `span`
#' @noRd
rounding_at <- function(end, span) 1e-13 * abs(end) + 4 * .Machine$double.eps * max(span, -span)

#' Values (double) with those that miss an end of the `support` only by rounding put on it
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

#' The largest gaps (double) above `x` that are taken for rounding among `values`, as in the core
#' @noRd
tie_tolerance <- function(x, values) {
  values <- values[is.finite(values)]
  range <- max(values) - min(values)
  most <- 1e-5 * if (min(values) < 0) range else pmin(abs(x), range)
  pmax(1e-13 * abs(x), pmin(sqrt(.Machine$double.eps) * pmax(abs(x), mean(abs(values))), most))
}
