#' How close a penalised fit is to the parametric law that its penalty leans towards
#'
#' @param fit A penalised `ifr_fit`.
#' @return String.
#' @noRd
describe_form <- function(fit) {
  if (fit$shape == "cfr") {
    return("an exponential, which is a Weibull of shape 1")
  }
  slopes <- local_shapes(fit)
  anchored <- fit$support[1] > -Inf
  law <- if (anchored) "a Weibull" else "a Gompertz law (a Weibull in exp(x))"
  number <- function(value) format_number(signif(value, 2), 2)
  extra <- fit$df - 2 - isTRUE(fit$plateau_argument) -
    (fit$has_background && is.na(fit$known_background))
  spread <- diff(range(slopes)) / max(abs(stats::median(slopes)), anchored)
  if (!isTRUE(spread > 0.15)) {
    return(paste("close to", law, "of shape", number(stats::median(slopes))))
  }
  slight <- spread < 0.6 && (is_model_curve(fit) || extra < 1)
  paste0(
    if (slight) "not far from " else "unlike ", law, ": its local shape ranges from ",
    number(min(slopes)), " to ", number(max(slopes))
  )
}

#' The slope of `log(z h)` on `log(z)`, where `z` is the distance from the lower end
#'
#' @param fit A penalised `ifr_fit`.
#' @return Double vector: its values across the middle 90% of the mass that lies over the data.
#' @noRd
local_shapes <- function(fit) {
  curve <- replace(fit$curve, "plateau", 1)
  lower <- fit$support[1]
  ends <- core_evaluate(curve, c(max(lower, earliest_entry(fit)), max(fit$knots$x)), "cdf")
  x <- core_invert(curve, cumhaz_of(ends[1] + diff(ends) * seq(0.05, 0.95, by = 0.05)))
  time <- if (lower > -Inf) log(x - lower) else x
  slopes <- diff(log(core_evaluate(curve, x, "hazard"))) / diff(time) + (lower > -Inf)
  if (any(is.finite(slopes))) slopes[is.finite(slopes)] else 1
}
