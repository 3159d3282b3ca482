#' The relative potency of groups
#'
#' Each group's [effective dose][effective_dose] over that of a reference group. A ratio of 2 means
#' that the group needs twice the dose for the same response. The curves need not be parallel, so
#' the ratio may change with `p`. For lifetimes it is a ratio of quantiles.
#'
#' The limits are approximate, and hold for each group on its own. They add the distances to the two
#' doses' pointwise limits in squares, on the log scale. That needs independent groups, so the
#' curves of one regression are refused.
#'
#' @param fits An [ifr_fits] from [ifr_fit()], of thresholds that start at 0 or above and are not
#'   transformed.
#' @param p Number between 0 and 1: the share that responds.
#' @param reference The name or the number of a group.
#' @inheritParams effective_dose
#' @return Data frame with a row for each `group` but the reference: the `estimate`, and its `lower`
#'   and `upper` limits. A ratio of two doses that are both 0 or both infinite is `NA`.
#' @seealso [compare_groups()]
#' @examples
#' # A simulated assay in which one strain tolerates 2.5 times the dose
#' set.seed(1)
#' assay <- expand.grid(dose = c(1, 2, 4, 8, 16), strain = c("wild", "resistant"))
#' assay$dead <- rbinom(10, 40, pweibull(assay$dose, 1.5, c(4, 10)[assay$strain]))
#' fits <- ifr_fit(cbind(dead, 40 - dead) ~ dose | strain, assay, method = "penalised")
#' dose_ratio(fits, reference = "wild")
#' @export
dose_ratio <- function(fits, p = 0.5, reference = 1, level = 0.95, risk = "extra", ...) {
  check_no_dots(...)
  fits <- check_comparable(fits)
  p <- check_number(p, 0, 1, open = TRUE)
  if (is.factor(reference)) reference <- as.character(reference)
  place <- match(reference, if (is.character(reference)) names(fits) else seq_along(fits))
  if (length(place) != 1 || is.na(place) || is.logical(reference)) {
    abort_argument("reference", paste("one of the groups", first_few(names(fits), TRUE)), reference)
  }
  if (fits[[1]]$support[1] < 0 || is_transformed(fits[[1]])) {
    abort_ifrfit("argument", c(
      "A ratio needs the doses themselves, but {.code {fits[[1]]$source$threshold}} is transformed
       or may be negative.",
      i = "Fit the untransformed dose; {.code shape = \"igfr\"} stands in for a log scale."
    ))
  }
  doses <- effective_dose(fits, p, risk, "pointwise", level)
  if (any(doses$extrapolated)) {
    warn_ifrfit("result", c(
      "The dose is extrapolated for {first_few(doses$group[doses$extrapolated], TRUE)}.",
      i = "A ratio with it rests on the form of the curve. Choose a {.arg p} that the data reach."
    ))
  }
  own <- lapply(doses[-place, c("estimate", "lower", "upper")], log)
  base <- lapply(doses[place, c("estimate", "lower", "upper")], log)
  estimate <- own$estimate - base$estimate
  limits <- add_in_squares(
    list(lower = own$lower - base$estimate, upper = own$upper - base$estimate),
    list(lower = own$estimate - base$upper, upper = own$estimate - base$lower),
    estimate, c(-Inf, Inf)
  )
  # With a dose of 0 or infinity, only the outer limits are left.
  open <- !is.finite(estimate)
  limits$lower[open] <- (own$lower - base$upper)[open]
  limits$upper[open] <- (own$upper - base$lower)[open]
  ratios <- Map(
    function(values, unknown) replace(exp(values), is.na(values), unknown),
    c(list(estimate = estimate), limits), c(NA, 0, Inf)
  )
  new_table(c(list(group = droplevels(doses$group[-place])), ratios))
}
