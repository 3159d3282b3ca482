# Writes the generated files: man/, NAMESPACE, the RcppExports and the objects in src/Makevars.
Rcpp::compileAttributes()
roxygen2::roxygenise(load_code = "source")

makevars <- readLines("src/Makevars")
objects <- sub("cpp$", "o", sort(list.files("src", "[.]cpp$", recursive = TRUE), method = "radix"))
writeLines(
  c(makevars[seq_len(grep("^OBJECTS", makevars))], paste0("  ", objects, collapse = " \\\n")),
  "src/Makevars"
)
