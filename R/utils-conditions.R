#' Signal one of the package's conditions
#'
#' Users' text enters `message` only through cli's `{}` substitution, which does not evaluate it.
#' @param kind String: the end of the condition's own class.
#' @param message Character vector: a cli template, with the way out in an `i` bullet.
#' @param env Environment in which the template is filled in.
#' @noRd
abort_ifrfit <- function(kind, message, env = parent.frame()) {
  class <- c(paste0("ifrfit_error_", kind), "ifrfit_error")
  cli::cli_abort(message, class = class, call = entry_frame(), .envir = env)
}

#' @inheritParams abort_ifrfit
#' @noRd
warn_ifrfit <- function(kind, message, env = parent.frame()) {
  signal_warning(kind, vapply(message, fill_in, "", env, USE.NAMES = !is.null(names(message))))
}

#' The same for `lines` (character) of plain text, whose names are their bullets
#' @noRd
signal_warning <- function(kind, lines) {
  marks <- c(i = cli::symbol$info, x = cli::symbol$cross)[names(lines) %||% rep("", length(lines))]
  line <- sprintf("(.{1,%d}|\\S+) +", max(40, getOption("width")) - 2)
  text <- gsub(line, "\\1\n", paste0(lines, " "), perl = TRUE)
  marked <- !is.na(marks)
  text[marked] <- paste(marks[marked], gsub("\n(?=.)", "\n  ", text[marked], perl = TRUE))
  text <- paste(text, collapse = "")
  text <- substring(text, 1, nchar(text) - 1)
  # R would cut it at 1,000 characters.
  old <- options(warning.length = 8170)
  on.exit(options(old))
  warning(warningCondition(text, class = c(paste0("ifrfit_warning_", kind), "ifrfit_warning")))
}

#' Fill in a cli `template` (string) from an environment
#'
#' cli takes 20 times as long over a line as `predict()` does, and a warning may come in every turn
#' of a loop. So it gets only the lines with more than single strings and plain markup.
#' @noRd
fill_in <- function(template, env) {
  markup <- "^\\{[.](arg|code|var|fn|val|field) (.*)\\}$"
  fill <- function(field) {
    style <- if (startsWith(field, "{.") && grepl(markup, field)) sub(markup, "\\1", field) else ""
    text <- if (nzchar(style)) sub(markup, "\\2", field) else field
    if (startsWith(text, "{")) text <- eval(str2lang(text), env)
    if (!is.character(text) || length(text) != 1) {
      return(NA_character_)
    }
    if (style == "val") {
      return(encodeString(text, quote = "\""))
    }
    if (style %in% c("", "field")) text else paste0("`", text, if (style == "fn") "()", "`")
  }
  template <- gsub("\\s+", " ", template, perl = TRUE)
  field <- "\\{([.][a-z]+ (\\{[^{}]*\\}|[^{}]*)|[^.?{}][^{}]*)\\}"
  places <- gregexpr(field, template, perl = TRUE)[[1]]
  ends <- places + attr(places, "match.length") - 1
  between <- substring(template, c(1, ends + 1), c(places - 1, nchar(template)))
  fields <- substring(template, places, ends)[places > 0]
  filled <- if (any(grepl("{", between, fixed = TRUE))) NA else vapply(fields, fill, "")
  if (anyNA(filled)) {
    return(cli::format_inline(template, .envir = env))
  }
  paste0(between, c(filled, ""), collapse = "")
}

#' The frame (environment) of the outermost call into this package: the one that the user wrote
#' @noRd
entry_frame <- function() {
  ours <- function(i) identical(environment(sys.function(i)), topenv())
  sys.frame(Position(ours, seq_len(sys.nframe())))
}

#' The first few of many `values` (atomic) as a string, such as `"2, 5, 7 and 12 more"`
#' @noRd
first_few <- function(values, quote = FALSE) {
  shown <- as.character(utils::head(values, 5))
  if (quote) shown <- encodeString(shown, quote = "\"")
  if (length(values) > 5) shown <- c(shown, paste(length(values) - 5, "more"))
  last <- length(shown)
  if (last < 2) shown else paste(toString(shown[-last]), "and", shown[last])
}

#' The `offending` (logical) rows, by `names` or numbers: a string such as `"rows 2 and 5"`
#' @noRd
name_rows <- function(offending, names = NULL) {
  rows <- (names %||% seq_along(offending))[which(offending)]
  paste(if (length(rows) == 1) "row" else "rows", first_few(rows))
}

#' Say which group an error or a warning is about
#'
#' @param group String, or `NULL` if there are no groups.
#' @param code Expression to evaluate.
#' @return The value of `code`.
#' @noRd
in_group <- function(group, code) {
  if (is.null(group)) {
    return(code)
  }
  named <- function(condition) {
    condition$message[1] <- paste0(
      "In group ", encodeString(group, quote = "\""), ": ", condition$message[1]
    )
    condition$group <- group
    condition
  }
  withCallingHandlers(
    code,
    ifrfit_error = function(condition) stop(named(condition)),
    ifrfit_warning = function(condition) {
      warning(named(condition))
      invokeRestart("muffleWarning")
    }
  )
}
