# Fits the turbine data, prints the summary, and saves the plot in the file that is named.
library(ifrfit)
file <- commandArgs(trailingOnly = TRUE)[1]

fit <- ifr_fit(cbind(failed, inspected - failed) ~ hours, survival::turbine)
print(summary(fit))

dir.create(dirname(file), recursive = TRUE, showWarnings = FALSE)
png(file, width = 1200, height = 750, res = 160)
par(mar = c(4.2, 4.2, 1, 1))
plot(fit, xlab = "Hours in service (hundreds)", ylab = "Share of wheels cracked")
invisible(dev.off())
cat("\nThe plot is in", file, "\n")
