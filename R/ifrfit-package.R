#' ifrfit: distributions with a failure-rate shape from censored data
#'
#' [ifr_fit()] estimates the distribution of a lifetime, a tolerated dose or a willingness to pay
#' from what you believe of its failure rate, such as that it rises, and with no parametric form. It
#' takes counts at thresholds, exact and censored times, and delayed entry. Its two methods are the
#' exact maximum-likelihood fit, and a smooth penalised one. Start with `vignette("ifrfit")`.
#'
#' @section Conditions:
#' Errors inherit from `ifrfit_error`, and have one more class: `ifrfit_error_data` for the data,
#' `ifrfit_error_argument` for any other argument, `ifrfit_error_limit` for input past a size limit,
#' and `ifrfit_error_object` for a damaged or newer fit. Warnings inherit from `ifrfit_warning`, and
#' from `ifrfit_warning_` with one of `data`, `dispersion`, `convergence`, `shape`, `effect`,
#' `infinite`, `tail`, `extrapolation`, `range`, `limits`, `sampler` and `result`.
#'
#' @section Parallel runs:
#' Grouped fits, [shape_test()], [evaluate_design()] and [evaluate_adaptive()] spread their work
#' over the workers of your `future::plan()` if the future.apply package is installed. The results
#' are the same under every plan. Progress bars follow the options of the cli package.
#'
#' @references Chan, T. C. Y., Chen, N., Fernandes, C. and Maaz, M. (2026). Estimating
#'   distributions with failure rate properties from noisy quantile data.
#' @keywords internal
#' @useDynLib ifrfit, .registration = TRUE
#' @importFrom Rcpp sourceCpp
#' @importFrom graphics lines
#' @importFrom stats coef confint deviance df.residual fitted formula logLik median model.frame nobs
#' @importFrom stats predict quantile residuals simulate update weights
"_PACKAGE"

# These two are not imported from rlang, so that a plain fit need not load it.
`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value
utils::globalVariables(".data")
