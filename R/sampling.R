# Sampling weights and clusters. Rows may have `sampling_weights`, on the user's scale, and a
# `cluster` (integer). Their `weights` are then the counts times the sampling weights times a scale,
# so that every estimate is the weighted one, and their source has a list `sampling`:
# * `weighted`: logical. Are there sampling weights? `scale`: that number.
# * `clusters`: how many there are, or `NULL`; and `df`, the independent units less one.
# * `x` and `effects`: the design effects of the cumulative hazard at a few thresholds, each of
#   a `stratum`.
# Their mean, if above 1, is the fit's dispersion. That corrects to first order whatever else takes
# the rows as independent: the smoothing, the band, and the verdict and the tests of a shape.

sampling_roles <- c("sampling_weights", "cluster")

#' Whether a fit (ifr_fit) or an `input` has sampling weights or clusters
#' @noRd
is_sampled <- function(fit) !is.null(fit$source[["sampling"]])

#' Any `sampling_weights` and `cluster` among `columns` (named list), checked, as columns of rows
#' @noRd
read_sampling <- function(columns, labels, names) {
  weights <- columns[["sampling_weights"]]
  if (!is.null(weights) && !all(weights >= 0 & weights < Inf)) {
    abort_ifrfit("data", c(
      "{.var {labels[['sampling_weights']]}} is negative or infinite in
       {name_rows(weights < 0 | weights == Inf, names)}.",
      i = "A sampling weight says how many a row stands for. Turn codes for missing values into
           {.code NA}."
    ))
  }
  cluster <- columns[["cluster"]]
  if (NCOL(cluster) > 1 || is.list(cluster)) {
    abort_ifrfit("data", c(
      "The cluster {.var {labels[['cluster']]}} must have one value a row.",
      i = "For nested units, give the outermost, such as the village and not the household."
    ))
  }
  codes <- if (!is.null(cluster)) match(cluster, unique(cluster))
  rows <- list(sampling_weights = own_copy(weights), cluster = codes)
  rows[lengths(rows) > 0]
}

#' An `input` with its rows weighted, if it has sampling weights or clusters
#'
#' The weights are scaled to Kish's effective size, so that the smoothing is not fooled. Each row
#' counts by how much it tells: where events are rare and all were sampled, they set the size.
#' @param settings List from `with_support()`.
#' @noRd
with_sampling <- function(input, settings) {
  rows <- input$rows
  if (is.null(rows[["sampling_weights"]]) && is.null(rows[["cluster"]])) {
    return(input)
  }
  if (!identical(settings$dispersion, 1)) {
    abort_ifrfit("argument", c(
      "A {.arg dispersion} has no use beside {.arg sampling_weights} or {.arg cluster}.",
      i = "Leave it out. If the subjects of a row depend on each other, give each row a cluster."
    ))
  }
  sampling <- rows[["sampling_weights"]] %||% rep(1, length(rows[[1]]))
  used <- row_trials(input) > 0 & sampling > 0
  clusters <- if (!is.null(rows[["cluster"]])) length(unique(rows$cluster[used]))
  units <- clusters %||% sum(row_trials(input)[used])
  if (units < 2) {
    abort_ifrfit("data", c(
      "Errors are judged from how the {if (is.null(clusters)) 'subjects' else 'clusters'} differ,
       but {if (units == 1) 'only one' else 'none'} has any weight.",
      i = "Check {.arg cluster} and {.arg sampling_weights}, or leave them out."
    ))
  }
  scale <- kish_scale(kind_of(input)$as_censored(rows), sampling, settings$support)
  weighted <- !is.null(rows[["sampling_weights"]])
  if (weighted) input$rows$weights <- (rows$weights %||% 1) * (sampling * scale)
  input$source$sampling <- list(
    weighted = weighted, scale = scale, clusters = clusters, df = units - 1, effects = 1
  )
  input
}

#' That scale (number) for `sampling` weights (double) of `censored` rows (see `kind_of()`)
#' @noRd
kish_scale <- function(censored, sampling, support) {
  rows <- censored$rows
  top <- max(sampling)
  sampling <- sampling[censored$from] / top
  weights <- (rows$weights %||% 1) * sampling
  event <- rows$right < support[2]
  share <- sum(weights[event]) / sum(weights)
  squares <- ifelse(event & rows$left > support[1], 1, (event - share)^2 + 1e-12)
  sum(weights * squares) / sum(weights * squares * sampling) / top
}

#' A fit (ifr_fit) or an `input` with the counts that were sampled, and no weighting
#' @noRd
as_sampled <- function(fit) {
  if (!is_sampled(fit)) {
    return(fit)
  }
  sampling <- fit$rows[["sampling_weights"]]
  if (!is.null(sampling)) {
    counts <- round(fit$rows$weights / (sampling * fit$source$sampling$scale))
    fit$rows$weights <- replace(counts, sampling == 0, 0)
    if (!is.null(fit[["knots"]]) && !is_censored(fit)) fit$knots <- new_table(count_knots(fit$rows))
  }
  fit$source$sampling <- NULL
  fit
}

#' A fit (ifr_fit) as the checks for overdispersion take it: weights alone do not allow for any
#' @noRd
as_binomial <- function(fit) {
  if (!is_sampled(fit) || !is.null(fit$source$sampling$clusters)) {
    return(fit)
  }
  replace(as_sampled(fit), c("dispersion", "dispersion_df"), list(1, Inf))
}

#' The argument (string) that would allow for overdispersion in a fit (ifr_fit)
#' @noRd
dispersion_remedy <- function(fit) {
  if (is_sampled(fit)) "a `cluster` for each row" else "`dispersion = \"estimate\"`"
}

#' Refuse a fit (ifr_fit) with sampling weights or clusters, with `what` it lacks and the `way_out`
#' @noRd
refuse_sampled <- function(fit, what, way_out) {
  if (is_sampled(fit)) {
    abort_ifrfit("argument", c("With sampling weights or clusters, {what}.", i = way_out))
  }
}

#' What the sampling of a fit (ifr_fit) has, as a string
#' @noRd
sampling_in_words <- function(fit) {
  sampling <- fit$source$sampling
  parts <- c(if (sampling$weighted) "sampling weights", if (length(sampling$clusters)) "clusters")
  paste(parts, collapse = " and ")
}

#' A list of any `clusters` of a fit (ifr_fit), and how many independent subjects would tell as much
#' @noRd
sampling_tally <- function(fit) {
  sampling <- fit$source[["sampling"]]
  if (!is.null(sampling) && !is_model_curve(fit)) {
    size <- round(sum(row_trials(fit)) / mean(sampling$effects))
    Filter(length, list(clusters = sampling$clusters, effective = size))
  }
}

#' A line (string, or `NULL`) on the sampling of a fit (ifr_fit)
#' @noRd
describe_sampling <- function(fit) {
  if (is_sampled(fit)) {
    tally <- lapply(sampling_tally(fit), format_count)
    paste0(
      sub("clusters", paste(c(tally$clusters, "clusters"), collapse = " "), sampling_in_words(fit)),
      if (length(tally)) paste("; effective size", tally$effective),
      "; robust limits, by t on ", format_count(fit$dispersion_df), " df"
    )
  }
}

#' The `diagnostic()` about a fit (ifr_fit) with too few clusters for its `coefficients` (number)
#' @noRd
few_clusters_diagnostic <- function(fit, coefficients = 0) {
  clusters <- fit$source[["sampling"]]$clusters
  if (!is.null(clusters) && clusters < max(8, 4 * coefficients) && !is_model_curve(fit)) {
    diagnostic(
      "data",
      sprintf(
        "The errors rest on only %s%s, so limits may be too narrow even with Student's t.",
        count_of(clusters, "cluster"),
        if (coefficients > 0) paste(" for", count_of(coefficients, "coefficient")) else ""
      ),
      "Trust only clear results. If the clusters themselves are of interest, make them groups."
    )
  }
}

#' Warn if the groups of `fits` (ifr_fits) are not independent, because they share clusters
#' @noRd
warn_if_clusters_shared <- function(fits) {
  if (anyDuplicated(unlist(lapply(fits, function(fit) unique(fit$rows[["cluster"]]))))) {
    warn_ifrfit("result", c(
      "The groups share clusters, but these limits take them as independent. They are usually too
       wide.",
      i = "Make the group a term of {.fn ifr_reg}, and contrast its {.fn ifr_curves}."
    ))
  }
}
