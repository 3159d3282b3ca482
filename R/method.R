#' What differs between the methods of fitting
#'
#' @param fit An `ifr_fit`, or its settings.
#' @return List of:
#' * `check(settings)`: refuses those that the method cannot take. `fits(traits)`: does it take a
#'   shape of `shape_table()`? `plain`: the settings with which it takes them all.
#' * `atoms`: logical. May it give an exact time a mass of its own?
#' * `limits(fit, interval, level, type)`: see `limits_of()`. `intervals`: the default one for a
#'   `curve` and for a `rate`. `draws(fit, level)`: see `checked_draws()`; or `NULL`.
#' * `doubts(fit)`: list from `doubt()`. `thin_tail(fit)`: see that function.
#' * `curve(fit)` and `form(fit)`: strings that describe it, or `NULL`. `df` and `background`: what
#'   it calls its degrees of freedom, and says of a background that no rows show.
#' @noRd
method_of <- function(fit) if (fit$method == "mle") mle_method else penalised_method
