# See `view_of()`. A regression's curve holds the rows of the whole model, which set its limits but
# are no sample of it.
delayedAssign("curve_view", utils::modifyList(censored_view, list(
  titles = c("Curve of a regression", "Curves of a regression"),
  describe = function(fit) {
    name <- fit[["subjects"]]$name %||% fit$source$profile
    c(Subjects = paste0(name, if (is_average(fit)) "; averaged over those of the data"))
  },
  tally = function(fit) NULL,
  doubts = function(fit) c(shape_doubt(fit, name = "model"), risk_set_doubt(fit)),
  notes = function(fit) {
    outside <- fit[["subjects"]][["outside"]]
    c(if (!is.null(outside)) paste(outside, outside_advice), censored_notes(fit))
  },
  marks = function(fit, x) NULL
)))
