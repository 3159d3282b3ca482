test_that("a warning's line is filled in as cli would do it", {
  name <- "a {stop('b')} \"c\""
  many <- c("x", "y")
  templates <- c(
    "Plain\n     text.", "{name}",
    "{.arg level} of {.fn ifr_fit}, {.var {name}} and {.val {name}}.",
    "{.code method = \"mle\"} or {.val mle}; {.field {toupper(name)}}", "{.code a {name} b}",
    "{.code {many}} depend{?s/}", "{length(many)} of {.val {1.5}}"
  )
  for (template in templates) {
    expect_equal(fill_in(template, environment()), cli::format_inline(one_line(template)))
  }
})

test_that("a warning has its classes, its bullets and no line wider than the console", {
  long <- strrep("word ", 300)
  warning <- expect_warning(warn_ifrfit("data", c("First.", x = "{long}", i = "Last.")))
  expect_s3_class(warning, c("ifrfit_warning_data", "ifrfit_warning", "warning", "condition"), TRUE)
  lines <- strsplit(conditionMessage(warning), "\n")[[1]]
  expect_equal(lines[c(1, length(lines))], c("First.", paste(cli::symbol$info, "Last.")))
  expect_lte(max(nchar(lines)), getOption("width"))
})
