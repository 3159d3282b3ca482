# Writes the generated files: man/, NAMESPACE and the RcppExports.
Rcpp::compileAttributes()
roxygen2::roxygenise(load_code = "source")
