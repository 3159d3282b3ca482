#include "convert_decisions.h"

using ifrfit::as_payoff;
using ifrfit::as_range;

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_payoff(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                                const Rcpp::NumericVector& x) {
  const ifrfit::Curve curve = ifrfit::as_curve(list);
  const auto payoff = as_payoff(costs);
  return ifrfit::map_numbers(x, 30 * curve.pieces.size(),
                             [&](double at) { return ifrfit::payoff_at(curve, *payoff, at); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_best_choice(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                            const Rcpp::NumericVector& range) {
  const ifrfit::Sample best =
      ifrfit::best_choice(ifrfit::as_curve(list), *as_payoff(costs), as_range(range));
  return Rcpp::List::create(Rcpp::Named("optimum") = best.x, Rcpp::Named("payoff") = best.value);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_choices_reaching(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                                          const Rcpp::NumericVector& range, double threshold) {
  const ifrfit::Range reached = ifrfit::choices_reaching(ifrfit::as_curve(list), *as_payoff(costs),
                                                         as_range(range), threshold);
  return Rcpp::NumericVector::create(reached.from, reached.to);
}
