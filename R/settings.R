#' What the core knows of each shape
#'
#' @return Named list. Each entry has `description`, `ageing` (may reach 1 at a finite point),
#'   `smooth` (has a smooth interpolant) and `lowest` (the least lower end that has a meaning).
#' @noRd
shape_table <- local({
  table <- NULL
  function() table %||% (table <<- core_shapes())
})

#' @param shape String.
#' @return String such as `"increasing failure rate (ifr)"`.
#' @noRd
shape_in_words <- function(shape) {
  paste0(shape_table()[[shape]]$description, " (", shape, ")")
}

setting_names <- c("shape", "support", "interpolation", "tail", "background", "control")

#' Check the arguments that describe a model, as far as that can be done without the data
#'
#' @inheritParams ifr_fit
#' @param known Character vector: the caller's other arguments, for the message on a misspelt one.
#' @return Named list of the six settings.
#' @noRd
check_settings <- function(shape = "ifr", support = NULL, interpolation = "smooth",
                           tail = "continue", background = NULL, control = default_control(), ...,
                           known = NULL) {
  check_no_dots(..., known = c(known, setting_names))
  shape <- check_choice(shape, names(shape_table()))
  interpolation <- check_choice(interpolation, c("smooth", "linear", "schumaker", "grid"))
  tail <- check_choice(tail, c("continue", "cutoff"))
  traits <- shape_table()[[shape]]
  if (interpolation == "schumaker" && !traits$smooth) {
    abort_ifrfit("argument", c(
      "Schumaker's spline does not keep the shape {.val {shape}}.",
      i = "Use {.code interpolation = \"linear\"}, which does."
    ))
  }
  if (tail == "cutoff" && !traits$ageing) {
    abort_ifrfit("argument", c(
      "A cutoff makes the failure rate soar, which breaks the shape {.val {shape}}.",
      i = "Use {.code tail = \"continue\"}, which leaves a mass at a finite upper end."
    ))
  }
  list(
    shape = shape,
    support = if (!is.null(support)) check_range(support),
    interpolation = interpolation,
    tail = tail,
    background = if (!is.null(background)) check_flag(background),
    control = check_control(control)
  )
}

#' Fill in the default support, and refuse one that has no meaning with the other settings
#'
#' @param settings List from `check_settings()`.
#' @param x Double vector of thresholds.
#' @return `settings`.
#' @noRd
with_support <- function(settings, x) {
  if (is.null(settings$support)) settings$support <- c(if (min(x) < 0) -Inf else 0, Inf)
  shape <- settings$shape
  lower <- settings$support[1]
  lowest <- shape_table()[[shape]]$lowest
  if (lower < lowest) {
    abort_ifrfit("argument", c(
      "The shape {.val {shape}} needs a finite lower end{if (lowest == 0) ' of at least 0' else ''},
       but the {.arg support} starts at {lower}.",
      i = "It measures age from there. Give a {.arg support}, shift or back-transform negative
           thresholds, or use the shape {.val ifr} or {.val monotone}."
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
