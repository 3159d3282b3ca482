# One subject's follow-up may be split into spells, a row each. A likelihood does not notice, but an
# answer that counts subjects must.

#' Whether each row is the first, or the last, of its subject
#'
#' @param fits List of `ifr_fit` that share one data set. A subject may move between them.
#' @param spell String: `"first"` or `"last"`.
#' @return List with a logical vector for each fit, or `TRUE` for all its rows.
#' @noRd
own_spells <- function(fits, spell) {
  if (is.null(fits[[1]]$rows[["entry"]])) {
    return(lapply(fits, function(fit) TRUE))
  }
  gather <- function(values) unlist(lapply(fits, values), use.names = FALSE)
  rows <- list(
    entry = gather(function(fit) fit$rows$entry), exit = gather(row_thresholds),
    count = gather(function(fit) row_trials(as_sampled(fit)))
  )
  rows$cluster <- gather(function(fit) fit$rows[["cluster"]])
  places <- if (length(fits) > 1) suppressWarnings(as.double(gather(row_names)))
  turn <- order(places %||% seq_along(rows$entry))
  turn <- turn[rows$count[turn] > 0]
  subject <- find_subjects(lapply(rows, `[`, turn), fits[[1]]$support[1])
  in_time <- order(rows$entry[turn], decreasing = spell == "last")
  own <- replace(rep(TRUE, length(rows$entry)), turn[in_time], !duplicated(subject[in_time]))
  split(own, rep(seq_along(fits), vapply(fits, function(fit) length(fit$rows$entry), 0L)))
}

#' The subject (whole number) of each row
#'
#' Clusters whose rows never overlap are subjects. Otherwise only a guess is left, which warns: that
#' a row goes on from the one before, if rows start where that ends far more often than by chance.
#' @param rows List of `entry`, `exit`, `count` and any `cluster`, in the order of the data.
#' @param lower Number: the lower end of the support.
#' @noRd
find_subjects <- function(rows, lower) {
  size <- length(rows$entry)
  cluster <- rows[["cluster"]]
  if (!is.null(cluster)) {
    own <- lapply(rows, `[`, order(cluster, rows$entry))
    earlier <- own$exit[-size] - tie_tolerance(own$exit[-size], own$exit)
    if (!any(diff(own$cluster) == 0 & own$entry[-1] < earlier)) {
      return(cluster)
    }
  }
  late <- rows$entry > lower
  goes_on <- c(FALSE, rows$entry[-1] == rows$exit[-size] & diff(rows$count) == 0) & late
  if (!is.null(cluster)) goes_on <- goes_on & c(FALSE, diff(cluster) == 0)
  ending <- tabulate(match(rows$exit, rows$exit), size)
  starting <- tabulate(match(rows$entry[late], rows$exit), size)
  nearly_all <- max(3, 0.95 * sum(late))
  advice <- "To settle it, give each row's subject, or else its own number, as {.arg cluster}."
  if (sum(goes_on) >= min(nearly_all, 3 + 2 * sum(ending / size * starting))) {
    warn_ifrfit("data", c(
      "Many rows start where the one before ends, so they are taken for the spells of
       {count_of(sum(rows$count[!goes_on]), 'subject')}, and each of those counts once.",
      i = advice
    ))
    return(cumsum(!goes_on))
  }
  if (sum(pmin(ending, starting)) >= nearly_all) {
    warn_ifrfit("data", c(
      "Nearly every late entry is where another row ends. If those are spells of one subject, it
       counts more than once here.",
      i = advice
    ))
  }
  seq_len(size)
}
