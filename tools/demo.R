# Runs the example of the README, and saves its plot in the file that is named.
library(ifrfit)
library(survival)
file <- commandArgs(trailingOnly = TRUE)[1]

fits <- ifr_fit(
  Surv(rtime / 365.25, recur) ~ size, rotterdam,
  shape = "unimodal", method = "penalised"
)
print(fits)
print(median(fits, interval = "pointwise"))

dir.create(dirname(file), recursive = TRUE, showWarnings = FALSE)
png(file, width = 1500, height = 660, res = 135)
par(mfrow = c(1, 2), mar = c(4.2, 4.2, 1, 1))
years <- "Years since surgery"
plot(fits, "survival", xlim = c(0, 15), xlab = years, ylab = "Share free of relapse")
plot(fits, "hazard", xlim = c(0, 15), xlab = years, ylab = "Relapse rate (a year)")
invisible(dev.off())
cat("\nThe plot is in", file, "\n")
