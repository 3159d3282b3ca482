#' A regression's curve holds the rows of the whole model, which set its limits but do not show it
#'
#' @return List: see `view_of()`.
#' @noRd
curve_view <- function() {
  none <- function(...) NULL
  own <- list(
    titles = c("Curve of a regression", "Curves of a regression"),
    describe = function(fit) c(Subjects = fit$source$profile),
    tally = none,
    doubts = none,
    misfit = function(fit) c(statistic = NA, df = NA),
    marks = none
  )
  replace(censored_view(), names(own), own)
}
