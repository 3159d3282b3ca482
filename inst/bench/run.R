# Measures what the vignettes report.
# Usage: Rscript run.R [PART...]; by default all of the parts below, each of which is a script.
library(ifrfit)
every_part <- c(
  "accuracy", "real-data", "coverage", "posterior", "profile", "tests", "regression", "effects",
  "groups", "sampling", "adaptive", "forecasts", "pricing", "speed", "peers", "survival-peers",
  "tasks", "load"
)
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) parts <- every_part
if (!all(parts %in% every_part)) stop("The parts are: ", toString(every_part))
source(file.path(here, "helpers.R"))
source(file.path(here, "truths.R"))

options(width = 120, cli.progress_show_after = Inf)
cat(R.version.string, "on", parallel::detectCores(), "cores\n")
for (part in parts) {
  set.seed(1)
  source(file.path(here, paste0(part, ".R")), local = new.env())
}
