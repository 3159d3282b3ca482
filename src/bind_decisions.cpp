#include "convert_decisions.h"
#include "convert_draws.h"

using ifrfit::as_payoff;
using ifrfit::as_range;

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_payoff(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                                const Rcpp::NumericVector& x) {
  const auto payoff = as_payoff(costs);
  return ifrfit::Curves(list).map(x, 3000, [&](const ifrfit::Curve& curve, double at) {
    return ifrfit::payoff_at(curve, *payoff, at);
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_best_choice(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                            const Rcpp::NumericVector& range) {
  const ifrfit::Curves curves(list);
  const auto payoff = as_payoff(costs);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Vector optimum;
  ifrfit::Vector value;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    interrupt.poll(3000);
    const std::optional<ifrfit::Curve> curve = curves[i];
    const ifrfit::Sample best = curve ? ifrfit::best_choice(*curve, *payoff, as_range(range))
                                      : ifrfit::Sample{NA_REAL, NA_REAL};
    optimum.push_back(best.x);
    value.push_back(best.value);
  }
  return Rcpp::List::create(Rcpp::Named("optimum") = ifrfit::to_r(optimum),
                            Rcpp::Named("payoff") = ifrfit::to_r(value));
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_choices_reaching(const Rcpp::List& list, const Rcpp::NumericVector& costs,
                                          const Rcpp::NumericVector& range, double threshold) {
  const ifrfit::Range reached = ifrfit::choices_reaching(ifrfit::as_curve(list), *as_payoff(costs),
                                                         as_range(range), threshold);
  return Rcpp::NumericVector::create(reached.from, reached.to);
}
