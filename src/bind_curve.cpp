#include "convert_draws.h"
#include "core/curve/integrate.h"

// The first three take a curve or draws: see `Curves`.

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_evaluate(const Rcpp::List& list, const Rcpp::NumericVector& x,
                                  const std::string& type) {
  using ifrfit::Quantity;
  const auto quantity = ifrfit::lookup<Quantity>(type, {{"cdf", Quantity::cdf},
                                                        {"survival", Quantity::survival},
                                                        {"density", Quantity::density},
                                                        {"hazard", Quantity::hazard},
                                                        {"cumhaz", Quantity::cumulative_hazard}});
  return ifrfit::Curves(list).map(
      x, 1, [&](const ifrfit::Curve& curve, double at) { return curve.evaluate(quantity, at); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_invert(const Rcpp::List& list, const Rcpp::NumericVector& cumhaz) {
  return ifrfit::Curves(list).map(
      cumhaz, 10, [](const ifrfit::Curve& curve, double target) { return curve.invert(target); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_mean(const Rcpp::List& list, const Rcpp::NumericVector& limit) {
  return ifrfit::Curves(list).map(limit, 3000, ifrfit::restricted_mean);
}

// The mass that the curve leaves at its lower end, beyond the background, and at its upper end.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_end_masses(const Rcpp::List& list) {
  const ifrfit::Curve curve = ifrfit::as_curve(list);
  const double after_lower = curve.cumulative_hazard_in(0, curve.lower());
  const double before_end = curve.cumulative_hazard_in(curve.pieces.size() - 1, curve.end);
  return Rcpp::NumericVector::create(
      Rcpp::Named("lower") =
          ifrfit::to_cdf(after_lower) - curve.plateau * ifrfit::to_cdf(curve.background),
      Rcpp::Named("upper") = curve.end > curve.lower() ? std::exp(-before_end) : 0);
}
