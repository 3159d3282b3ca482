# What a model's covariates do: multiply the hazard, or stretch the time from the lower end. Only a
# model's settings have an `effect`, and only if it is "time".

#' Do the covariates behind a fit (`ifr_fit`, or its settings) stretch time?
#' @noRd
stretches <- function(fit) identical(fit[["effect"]], "time")

#' Times (double) of a fit (`ifr_fit`), stretched from its lower end by `exp(predictor)` (double)
#' @noRd
stretch_times <- function(x, fit, predictor) fit$support[1] + (x - fit$support[1]) * exp(predictor)

#' The same for all the ends of censored `rows` (list)
#' @noRd
stretch_rows <- function(rows, fit, predictor) {
  ends <- intersect(c("left", "right", "entry"), names(Filter(length, rows)))
  replace(rows, ends, lapply(rows[ends], stretch_times, fit, predictor))
}

#' The censored rows (list) of a model (`ifr_reg`) as they meet its baseline, and whence `from`
#' @noRd
rescaled_rows <- function(model) {
  fit <- model$baseline
  censored <- kind_of(fit)$as_censored(fit$rows)
  if (stretches(fit)) {
    censored$rows <- stretch_rows(censored$rows, fit, -model$predictor[censored$from])
  }
  censored
}

#' The rising thresholds (double) at which the data of a model (`ifr_reg`) meet its baseline
#' @noRd
baseline_knots <- function(model) {
  fit <- model$baseline
  if (!stretches(fit)) {
    return(fit$knots$x)
  }
  rows <- rescaled_rows(model)$rows
  ends <- cbind(rows$left, rows$right, rows[["entry"]])[(rows$weights %||% 1) > 0, ]
  sort(unique(ends[ends > fit$support[1] & ends < Inf]))
}

#' What `exp(coef)` is a ratio of (string), in the baseline (`ifr_fit`) of a model
#' @noRd
ratio_noun <- function(fit) {
  if (!stretches(fit)) "hazard" else if (is_lifetime(fit)) "time" else "dose"
}

#' Refuse `settings` (list) under which the covariates of an `input` cannot stretch time
#' @noRd
check_stretch <- function(settings, input) {
  support <- settings$support
  reason <- if (settings$method != "penalised") {
    c(
      "has no maximum-likelihood fit: that likelihood jumps as the coefficients move.",
      "Leave {.arg method} out, or give {.val penalised}."
    )
  } else if (support[1] == -Inf || support[2] < Inf) {
    c(
      "stretches the {.arg support} from its lower end, so that must be finite and the upper end
       infinite.",
      "Fit the times or doses themselves, not their logarithms, and give no upper end."
    )
  } else if (settings$shape == "igfr" && support[1] != 0) {
    c(
      "keeps the shape {.val igfr} only if the {.arg support} starts at 0.",
      "Start it there, or use {.code shape = \"any\"}."
    )
  } else if (length(unique(row_ends(input, support))) < 2) {
    c(
      "needs more than one threshold: at one, a stretch cannot be told from the curve's slope.",
      "Use {.code effect = \"hazard\"}."
    )
  }
  if (!is.null(reason)) {
    abort_ifrfit("argument", c(paste("{.code effect = \"time\"}", reason[1]), i = reason[2]))
  }
}

#' The ends (double) of an `input`'s rows that lie inside the `support` (double)
#' @noRd
row_ends <- function(input, support) {
  ends <- unlist(input$rows[c("x", "left", "right")], use.names = FALSE)
  ends[ends > support[1] & ends < support[2]]
}

#' Do some rows of a model (`ifr_reg`) go on from others, with other covariates?
#' @noRd
has_changing_covariates <- function(model) {
  rows <- model$baseline$rows
  late <- which(rows[["entry"]] > model$baseline$support[1])
  ended <- which(rows[["right"]] == Inf)
  goes_on <- function(key) key(rows$entry, late) %in% key(rows$left, ended)
  with_predictor <- function(x, i) complex(real = x[i], imaginary = model$predictor[i])
  length(late) > 0 && mean(goes_on(`[`)) >= 0.95 && !all(goes_on(with_predictor))
}

#' What a model (`ifr_reg`) shows (list of diagnostics) of the kind of its effect
#' @noRd
effect_diagnostic <- function(model) {
  time <- stretches(model$baseline)
  # A difference of 6 in Akaike's criterion.
  better <- isTRUE(model[["other_effect"]] >= 3)
  # A stretch can line rounded times up, which says nothing for it.
  if (better && is_censored(model$baseline)) better <- is.null(rounding_diagnostic(model$baseline))
  if ((time || better) && has_changing_covariates(model)) {
    return(if (time) changing_covariates_diagnostic())
  }
  if (better) {
    other <- if (time) "multiply the hazard" else "stretch time or dose"
    change <- if (time) "\"hazard\"" else "\"time\""
    diagnostic(
      "effect",
      sprintf(
        "Covariates that %s fit clearly better, by at least %s in AIC.",
        other, format_number(signif(2 * model$other_effect, 2))
      ),
      sprintf("Try `update(model, effect = %s, method = \"penalised\")`.", change)
    )
  }
}

#' The `diagnostic()` of covariates that stretch time and also change with it
#' @noRd
changing_covariates_diagnostic <- function() {
  diagnostic(
    "effect",
    paste(
      "The covariates seem to change over time. Each row is taken to age as if it had always had",
      "its own, so earlier spells leave no wear behind."
    ),
    "If they do leave wear, use `effect = \"hazard\"`, with the exposure so far as a covariate."
  )
}
