#' Read the data that the arguments of `ifr_fit()` or `ifr_reg()` describe
#'
#' @param read Function: `read_formula()` or `read_regression()`.
#' @param frame,caller Environments: those of that call, and of the code that made it.
#' @return An `input`.
#' @noRd
read_call <- function(read, frame, caller) {
  force(caller)
  ask <- function(question, name) eval(call(question, as.symbol(name)), frame)
  given <- function(name) !ask("missing", name)
  roles <- c("threshold", "weights", "subset", "entry")
  roles <- roles[roles %in% names(frame)]
  names(roles) <- roles
  formula <- frame$formula
  na_action <- if (given("na.action")) check_na_action(frame$na.action) else getOption("na.action")
  expressions <- c(
    list(formula = as.call(as.list(formula))),
    lapply(roles, function(role) if (given(role)) ask("substitute", role))
  )
  env <- environment(formula) %||% caller
  input <- read(expressions, if (given("data")) frame$data, env, na_action, frame$event)
  input$source$top_level <- identical(caller, globalenv())
  input
}

#' Read the data of a formula that has one threshold, or a `Surv` response, and perhaps groups
#'
#' @param expressions List of the `formula` as a call, and of `weights`, `subset` and `entry`, each
#'   an expression or `NULL`.
#' @inheritParams open_data
#' @inheritParams read_rows
#' @return An `input`.
#' @noRd
read_formula <- function(expressions, data, env, na_action, event) {
  formula <- expressions$formula
  check_two_sides(formula)
  reader <- open_data(expressions, data, env)
  response <- evaluate_response(formula[[2]], reader)
  right <- split_right_side(formula[[3]], surv = !is.null(response$type))
  check_not_interval_ends(response, right$threshold, formula[[3]], reader)
  if (is.null(response$type)) check_threshold_term(right$threshold)
  input <- read_rows(reader, response, right$threshold, right$groups, na_action, event)
  labels <- vapply(right$groups, label_of, "")
  groups <- read_groups(input$columns, input$terms, labels, right$after_bar)
  list(rows = input$rows, source = input$source, groups = groups)
}

#' @param formula Call of `~`.
#' @noRd
check_two_sides <- function(formula) {
  if (length(formula) != 3) {
    abort_ifrfit("argument", c(
      "The formula has no left side.",
      i = "Write it as {.code cbind(events, others) ~ x}, {.code status ~ x} or
           {.code Surv(time, status) ~ 1}."
    ))
  }
}
