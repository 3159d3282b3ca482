# A fit's rows are of one of two kinds.
# * Counts: `x`, `y` and `n`. Current-status data takes this form however it was coded. To spare
#   memory the counts may be integers, and one `n` may serve all rows.
# * Censored: `left`, `right` and `entry` (or `NULL`). The event lies in `(left, right]`, or is
#   exact if the two are equal, and an open side is infinite.
# Both have `weights` and `names`, either of which may be `NULL`.

#' @param fit An `ifr_fit`, or an `input`.
#' @return Logical: are its rows censored times, and not current-status counts?
#' @noRd
is_censored <- function(fit) !is.null(fit$rows[["left"]])

#' @param fit An `ifr_fit`.
#' @return List: the data as the core takes it.
#' @noRd
core_data <- function(fit) if (is_censored(fit)) fit$rows else fit$knots
