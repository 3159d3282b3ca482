knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 6.5, fig.height = 4, dpi = 84, small_margins = TRUE
)
knitr::knit_hooks$set(small_margins = function(before) {
  if (before) graphics::par(mar = c(4.2, 4.2, 1, 1))
  NULL
})
