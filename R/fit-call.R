#' A call that holds none of the caller's objects
#'
#' `do.call()` puts the values themselves in a call, and a formula brings its environment.
#' @param call Call.
#' @param fitter Symbol: the function that it calls.
#' @noRd
portable_call <- function(call, fitter) {
  call[[1]] <- fitter
  for (i in seq_along(call)[-1]) {
    if (is.symbol(call[[i]])) next
    value <- call[[i]]
    if (is.call(value)) {
      if (is.object(value)) call[[i]] <- as.call(as.list(value))
    } else if (is.recursive(value) || length(value) > 10) {
      call[[i]] <- quote(`<not kept>`)
    }
  }
  call
}
