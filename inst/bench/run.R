# Measures what the vignettes "methods", "uncertainty" and "planning-a-study" report.
# Usage: Rscript run.R [speed] [peers] [load] [coverage] [tests] [regression] [adaptive]; by default all of them.
library(ifrfit)
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) parts <- c("speed", "peers", "load", "coverage", "tests", "regression", "adaptive")
source(file.path(here, "helpers.R"))

options(width = 120)
cat(R.version.string, "on", parallel::detectCores(), "cores\n")
for (part in parts) {
  set.seed(1)
  source(file.path(here, paste0(part, ".R")), local = new.env())
}
