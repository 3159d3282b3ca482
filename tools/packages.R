# The R packages that are missing or too old for a purpose of setup.sh.
# Usage: Rscript tools/packages.R PURPOSE list|install
arguments <- commandArgs(trailingOnly = TRUE)

declared <- function(fields) {
  trimws(unlist(strsplit(read.dcf("DESCRIPTION", fields), ",")))
}

to_run <- c(declared(c("Imports", "LinkingTo")), "survival")
suggested <- declared("Suggests")
needs <- switch(arguments[1],
  run = to_run,
  test = c(to_run, setdiff(suggested, c("knitr", "rmarkdown"))),
  develop = c(to_run, suggested, "roxygen2", "lintr"),
  bench = c(to_run, "icenReg", "iclogcondist", "ECOSolveR", "csci", "npsurv", "mgcv", "flexsurv"),
  stop("Unknown purpose: ", arguments[1])
)

missing_packages <- function() {
  names <- sub(" .*", "", needs)
  least <- ifelse(grepl(">=", needs), gsub(".*>= *|\\)", "", needs), "0")
  present <- function(name, least) {
    nzchar(system.file(package = name)) && utils::packageVersion(name) >= least
  }
  unique(names[!mapply(present, names, least)])
}

install_from_cran <- function(packages) {
  repos <- getOption("repos")
  if (is.null(repos) || "@CRAN@" %in% repos) utils::chooseCRANmirror(ind = 1)
  # Otherwise fs, which testthat needs, asks for a system library.
  Sys.setenv(USE_BUNDLED_LIBUV = "1")
  utils::install.packages(packages, Ncpus = max(1, parallel::detectCores(), na.rm = TRUE))
}

if (arguments[2] == "list") {
  writeLines(sprintf("r-cran-%s", tolower(missing_packages())))
} else {
  # The package itself needs a library that can be written to, even if nothing else does.
  if (file.access(.libPaths()[1], 2) != 0) {
    personal <- strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1]
    dir.create(personal, recursive = TRUE, showWarnings = FALSE)
    .libPaths(personal)
  }
  if (length(missing_packages())) install_from_cran(missing_packages())
  if (length(missing_packages())) stop("Could not install: ", toString(missing_packages()))
}
