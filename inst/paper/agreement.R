# Our means against the authors', in standard errors of their difference. Theirs are rounded to four
# places, which adds to the error.

compare <- function(ours, theirs, keys, value) {
  both <- merge(ours, theirs, by = keys, suffixes = c("_ours", "_theirs"))
  column <- function(name, side) both[[paste0(name, "_", side)]]
  se <- sqrt(column("se", "ours")^2 + column("se", "theirs")^2 + 1e-4^2 / 12)
  data.frame(
    case = do.call(paste, c(both[keys], sep = ", ")),
    ours = column(value, "ours"), theirs = column(value, "theirs"),
    z = (column(value, "ours") - column(value, "theirs")) / se
  )
}

if (!is.na(reference)) {
  agreement <- rbind(
    compare(rates, published_rates, c("truth", "estimator", "k", "n"), "error"),
    compare(case_means, published_results, keys, "mean")
  )
  save_table(agreement, "agreement")
  apart <- abs(agreement$z) > 3
  cat(sum(!apart), "of", nrow(agreement), "means agree within three standard errors.\n")
  if (any(apart)) print(agreement[apart, ], digits = 3, row.names = FALSE)
}
