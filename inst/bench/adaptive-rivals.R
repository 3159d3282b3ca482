# The usual designs for a go/no-go test of one subject at a time, on the range 0 to 10. Each is a
# function of the thresholds `x` and results `y` so far and the share `p`, and gives the next x.

probit_terms <- function(x) cbind(1, (x - 5) / 2)
probit_weight <- function(score) dnorm(score)^2 / (pnorm(score) * pnorm(-score))
probit_score <- function(terms, coefficients) pmin(7, pmax(-7, drop(terms %*% coefficients)))

# Fisher scoring, with a weak normal prior that keeps separated results finite.
probit_fit <- function(x, y) {
  terms <- probit_terms(x)
  centre <- coefficients <- c(0, 1)
  precision <- 1 / c(10, 5)^2
  for (iteration in 1:50) {
    score <- probit_score(terms, coefficients)
    weight <- probit_weight(score)
    information <- crossprod(terms, terms * weight) + diag(precision)
    gradient <- crossprod(terms, (y - pnorm(score)) * weight / dnorm(score))
    step <- drop(solve(information, gradient - precision * (coefficients - centre)))
    coefficients <- pmax(coefficients + step / max(1, abs(step) / 2), c(-Inf, 0.1))
    if (max(abs(step)) < 0.01) break
  }
  list(coefficients = coefficients, information = information)
}

probit_quantile <- function(x, y, p) {
  coefficients <- probit_fit(x, y)$coefficients
  5 + 2 * (qnorm(p) - coefficients[1]) / coefficients[2]
}

# The threshold that most raises the determinant of the probit's information.
d_optimal <- function(x, y, p) {
  if (length(x) == 0) {
    return(5)
  }
  fit <- probit_fit(x, y)
  grid <- 0:200 / 20
  terms <- probit_terms(grid)
  leverage <- rowSums(terms %*% solve(fit$information) * terms)
  grid[which.max(probit_weight(probit_score(terms, fit$coefficients)) * leverage)]
}

# Steps of a tenth of the range from its middle: down after an event, and otherwise up with the
# chance p / (1 - p), which centres the walk on the quantile. Until the first event it always rises.
up_and_down <- function(x, y, p) {
  last <- length(x)
  if (last == 0) {
    return(5)
  }
  step <- if (y[last] == 1) -1 else !any(y == 1) || runif(1) < p / (1 - p)
  min(10, max(0, x[last] + step))
}
