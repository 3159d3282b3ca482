#' @rdname plot.ifr_decision
#' @export
print.ifr_decision <- function(x, digits = 4, ...) {
  decision <- check_decision(x)
  number <- function(value) format_number(value, digits)
  pricing <- decision$kind == "price"
  never <- if (pricing) "no finite price" else "run to failure"
  choice <- function(optimum) if (optimum == Inf) never else number(optimum)
  value <- function(value) {
    if (pricing && value == Inf) {
      return("unbounded")
    }
    paste(number(value), if (pricing) "per customer" else paste("per unit of", decision$threshold))
  }
  heading <- if (pricing) "Optimal price: " else "Optimal replacement age: "
  cat(heading, choice(decision$optimum), "\n\n", sep = "")

  fields <- c(Shape = shape_in_words(decision$shape))
  fields[[value_label(decision)]] <- value(decision$value)
  if (decision$optimum < Inf) fields <- c(fields, decision_context(decision, digits))
  if (!is.null(decision$level)) {
    fields <- c(
      fields,
      Plausible = paste0(
        paste(number(decision$plausible), collapse = " to "),
        " (", format_percent(decision$level, 6),
        if (isTRUE(decision$approximate)) " interval, approximate)" else " band)"
      ),
      Robust = paste0(choice(decision$robust$optimum), ", at worst ", value(decision$robust$value))
    )
  }
  print_fields(fields)
  poor <- if (isTRUE(decision$poor_fit)) poor_fit_note
  print_notes(c(poor, decision_notes(decision), decision$thin_tail))
  invisible(x)
}

#' `decision` (an `ifr_decision`), if it is whole
#' @noRd
check_decision <- function(decision) {
  fields <- c("optimum", "value", "kind", "costs", "range", "shape", "curve", "observed")
  if (!is.list(decision) || !all(fields %in% names(decision))) {
    abort_ifrfit("object", c("This decision is damaged.", i = "Compute it again from the fit."))
  }
  decision
}

#' What (string) the value of a decision (`ifr_decision`) measures
#' @noRd
value_label <- function(decision) {
  if (decision$kind != "price") "Cost rate" else if (decision$costs > 0) "Profit" else "Revenue"
}

#' @param decision An `ifr_decision` with a finite optimum.
#' @param digits Whole number: significant digits.
#' @return Named character vector: lines that put the optimum in context.
#' @noRd
decision_context <- function(decision, digits) {
  if (decision$kind == "price") {
    margin <- decision$optimum - decision$costs
    return(if (margin > 0) c(Buyers = format_percent(decision$value / margin)))
  }
  passive <- 1 / core_payoff(decision$curve, decision$costs, Inf)
  c(`Run to failure` = paste0(
    format_number(passive, digits),
    if (passive > decision$value) {
      paste0(", so replacing early saves ", format_percent(1 - decision$value / passive))
    }
  ))
}

#' What is unusual about a decision (`ifr_decision`), a paragraph each (character)
#' @noRd
decision_notes <- function(decision) {
  observed <- paste(format_number(decision$observed), collapse = " to ")
  if (decision$optimum == Inf && decision$kind == "price") {
    if (isTRUE(decision$curve$plateau < 1)) {
      return("Under a `plateau` some never decline, so no price is too high. Set a `range`.")
    }
    return(paste0(
      "The fitted tail is so heavy that a higher price always earns more. The data cover only ",
      observed, ": set a `range`, or test higher prices."
    ))
  }
  unseen <- decision[["unseen_life"]]
  if (decision$optimum == Inf) {
    wear <- if (!is.null(unseen) && diff(decision$costs) > 0) paste(unseen, unseen_wear_advice)
    return(c("Replacing early never pays under this fit: run to failure.", wear))
  }
  c(
    if (decision$extrapolated && is.null(decision$thin_tail)) {
      paste0(
        "The optimum lies outside the observed thresholds (", observed,
        "), so it rests on extrapolation beyond the data."
      )
    },
    if (!is.null(unseen)) paste("The cost of running to failure rests on the mean life.", unseen),
    if (decision$optimum %in% decision$range) "The optimum is at an end of the permitted range."
  )
}
