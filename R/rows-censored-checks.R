#' Refuse settings that have no meaning for these censored rows
#'
#' @param rows Censored rows, all with subjects.
#' @param settings List from `with_support()`.
#' @noRd
check_censored_settings <- function(rows, settings) {
  if (has_imperfect_test(settings)) {
    abort_ifrfit("argument", c(
      "{.arg sensitivity} and {.arg specificity} describe one test of each subject, but these rows
       are not current-status data.",
      i = "If repeated tests can err, the event need not lie in its interval. Leave them out."
    ))
  }
  shape <- settings$shape
  traits <- shape_table()[[shape]]
  lower <- settings$support[1]
  if (method_of(settings)$atoms && !traits$exact) check_no_exact_times(rows, settings)
  if (length(rows$entry) == 0 || min(rows$entry) <= lower) {
    return(invisible())
  }
  # The shapes that bound the hazard at each point are the ones with a penalised fit.
  if (!traits$penalised) {
    abort_ifrfit("argument", c(
      "The shape {.val {shape}} is about all the time from {lower}, but every subject entered
       later.",
      i = "Use a shape of the hazard itself, such as {.val ifr} or {.val dfr}."
    ))
  }
  if (isTRUE(settings$background_argument)) {
    abort_ifrfit("argument", c(
      "A {.arg background} cannot be seen, as every subject entered after the lower end.",
      i = "Leave it out."
    ))
  }
}

#' @inheritParams check_censored_settings
#' @noRd
check_no_exact_times <- function(rows, settings) {
  support <- settings$support
  inner <- rows$left > support[1] & rows$right < support[2]
  if (!any(inner)) {
    return(invisible())
  }
  # Ends that differ only by rounding are one time.
  tie <- tie_tolerance(rows$left, c(rows$left, rows$right))
  exact <- inner & rows$right - rows$left <= tie
  if (any(exact)) {
    penalised <- shape_table()[[settings$shape]]$penalised
    abort_ifrfit("data", c(
      "There are exact times, in {name_rows(exact, rows$names)}, and for them the maximum-likelihood
       fit of the shape {.val {settings$shape}} is inconsistent or does not exist.",
      i = paste(
        "Use {.code method = \"penalised\"}", if (!penalised) "with a shape such as {.val ifr}",
        "or give the interval to which each time was rounded."
      )
    ))
  }
}

#' Refuse censored rows that the model cannot have produced
#'
#' @inheritParams check_censored_settings
#' @param input An `input`.
#' @noRd
check_censored_rows <- function(rows, input, settings) {
  support <- settings$support
  left <- rows$left
  right <- rows$right
  if (length(left) == 0) abort_nothing_above(support)
  first <- min(right)
  last <- max(left)
  if (first < support[1] || last > support[2]) {
    abort_outside(input, support, name_rows(right < support[1] | left > support[2], rows$names))
  }
  if (last <= support[1] && !any(right > support[1] & right < support[2])) {
    abort_nothing_above(support)
  }
  if (last == support[2] && any(left == last & right > last)) {
    abort_alive_at_end(support, name_rows(left == last & right > last, rows$names))
  }
  if (first == support[1] && isFALSE(settings$background_argument)) {
    abort_background_off(name_rows(right == first, rows$names))
  }
}
