if (requireNamespace("testthat", quietly = TRUE)) {
  library(testthat)
  library(ifrfit)
  test_check("ifrfit")
}
