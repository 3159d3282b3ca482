# The layout of a saved model. To change it, raise this number, migrate older models in
# `check_model()`, and keep a model of the new format among the test fixtures. Its `baseline` is an
# `ifr_fit` with a format of its own: the curve at the centre of the covariates, with the rows, the
# settings and the likelihood of the whole model.
current_model_format <- 2L

#' Any object as a model in the current format, if it is a whole `ifr_reg` of a known one
#' @noRd
check_model <- function(model) {
  if (!inherits(model, "ifr_reg")) abort_argument("model", "made by ifr_reg()", model)
  version <- if (is.list(model)) model[["format_version"]]
  if (is.numeric(version) && isTRUE(version > current_model_format)) {
    abort_ifrfit("object", c(
      "This model has format {version}, and this version of ifrfit reads up to
       {current_model_format}.",
      i = "It was saved by a newer version. Update the package."
    ))
  }
  known <- is.numeric(version) && isTRUE(version %in% seq_len(current_model_format))
  if (known && inherits(model[["baseline"]], "ifr_fit")) {
    model$baseline <- check_fit(model$baseline)
    whole <- tryCatch(error = function(condition) FALSE, {
      if (version < current_model_format) model <- migrate_model(model)
      is_whole_model(model)
    })
    if (isTRUE(whole)) {
      return(model)
    }
  }
  abort_ifrfit("object", c("This model is damaged.", i = "Fit the data again."))
}

#' A model (ifr_reg) of an older format, in the current one
#' @noRd
migrate_model <- function(model) {
  model$covariates <- migrate_covariates(model$covariates)
  model$alternatives <- list(smooth = model$rivals$same, unshaped = model$rivals$any)
  model$baseline$verdict <- list(evidence = if (isTRUE(model$poor_fit)) Inf else 0, bar = 1)
  model$format_version <- current_model_format
  model
}

#' Whether a model (ifr_reg) with a sound baseline is whole. It may also fail.
#' @noRd
is_whole_model <- function(model) {
  state <- model$state
  covariates <- model$covariates
  size <- length(model$baseline$rows[[1]])
  columns <- length(model$coefficients)
  kept <- sum(!is.na(model$coefficients))
  core_conditional(state, model$baseline, numeric(kept), 0)
  numbers <- c(state[c("centre", "scale", "offset_centre")], model[c("coefficients", "predictor")])
  all(
    vapply(numbers, is.double, NA), lengths(numbers) == c(kept, kept, 1, columns, size),
    is.logical(model$infinite), length(model$infinite) == columns,
    length(names(model$coefficients)) == columns, lengths(model$alternatives) %in% c(0, kept),
    identical(dim(model$relations), c(columns + 1L, columns - kept)),
    inherits(covariates$terms, "terms"), identical(nrow(covariates$frame), size),
    vapply(covariates$frame, NROW, 0) == size, is.call(model$call),
    length(model[["strata"]]) == length(covariates[["strata"]]),
    length(model[["stratum"]]) == size * (length(model[["strata"]]) > 0),
    lengths(c(covariates[c("units", "frame")], list(model_predvars(model)))) ==
      length(attr(covariates$terms, "variables")) - 1
  )
}
