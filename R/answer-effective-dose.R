#' The dose that gives a response
#'
#' The smallest dose at which a share `p` responds: `p = 0.5` gives the ED50 or LD50.
#'
#' Extra risk discounts the background by Abbott's formula: `p` is the share of those who would not
#' have responded anyway. Relative risk also discounts those who never respond: `p` is the share of
#' the way from the background to the plateau. The limits allow for the error in both. The
#' simultaneous ones keep their guarantee, but have no upper limit for a relative dose that the
#' data cannot reach if the plateau is 1. The pointwise ones of a maximum-likelihood fit add the
#' errors of the curve and the background in squares.
#'
#' @param fit An `ifr_fit` or an [ifr_fits].
#' @param p Numeric vector of probabilities.
#' @param risk String: `"extra"`, `"total"` or `"relative"`. They differ only if the fit has a
#'   background or a plateau.
#' @inheritParams predict.ifr_fit
#' @return Data frame of `p`, the `estimate` on the scale of the fit's threshold, and whether it is
#'   `extrapolated`; with an interval, also `lower` and `upper`.
#' @seealso `vignette("dose-finding")`
#' @examples
#' # A simulated assay in which a tenth of the controls die
#' set.seed(1)
#' design <- data.frame(x = c(0, 1, 2, 4, 8, 16), n = 60)
#' fit <- ifr_fit(simulate_counts(design, \(x) 0.1 + 0.9 * pweibull(x, 1.5, 6)))
#' effective_dose(fit, c(0.1, 0.5), interval = "pointwise")
#' effective_dose(fit, 0.5, risk = "total")
#' @export
effective_dose <- function(fit, p = 0.5, risk = "extra", interval = "none", level = 0.95, ...) {
  check_no_dots(...)
  p <- check_probabilities(p)
  risk <- check_choice(risk, c("extra", "total", "relative"))
  interval <- check_interval(interval)
  level <- check_level(level)
  doses <- function(fit) {
    limits <- threshold_table(fit, p, risk, interval, level)
    extrapolated <- is_extrapolated(fit, limits$estimate)
    new_table(c(list(p = p), limits[1], list(extrapolated = extrapolated), limits[-1]))
  }
  if (inherits(fit, "ifr_fits")) group_table(fit, doses) else doses(check_fit(fit))
}
