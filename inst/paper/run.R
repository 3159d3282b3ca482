# Reruns the experiments of Chan, Chen, Fernandes and Maaz (2026), with the paper's estimator beside
# the package's default, and in the case studies its penalised fit. It writes their figures and
# tables.
#
# Usage: Rscript run.R OUTPUT_FOLDER [REFERENCE_FOLDER]
#
# The reference folder may hold the means of the authors' own runs, which are then drawn beside
# ours and compared with them in agreement.csv:
#   paper_rates.csv    interpolation, k, n, error_full, sd      (100 runs each, from Beta(3, 5))
#   paper_results.csv  study, truth, n, measure, mean, se
library(ifrfit)
library(ggplot2)

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0) stop("Name a folder for the output.")
output <- arguments[1]
reference <- arguments[2]
dir.create(output, recursive = TRUE, showWarnings = FALSE)
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))

for (part in c("setup", "pictures", "rates", "benchmarks", "case-studies", "agreement")) {
  set.seed(2026)
  message("Running ", part)
  source(file.path(here, paste0(part, ".R")))
}
message("The figures and tables are in ", output)
