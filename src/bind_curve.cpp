#include "convert_draws.h"
#include "core/curve/integrate.h"
#include "core/curve/sketch.h"
#include "core/inference/forecast.h"

// The first five take a curve or draws: see `Curves`.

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
  const ifrfit::Curves curves(list);
  const double error = curves.drawn() ? ifrfit::rough_error : ifrfit::fine_error;
  return curves.map(limit, 3000, [&](const ifrfit::Curve& curve, double at) {
    return ifrfit::restricted_mean(curve, at, error);
  });
}

// H at the `points` of a mixture of the `members` in these `weights`, draw after draw.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_mix(const Rcpp::List& members, const std::vector<double>& weights,
                             const std::vector<double>& points) {
  ifrfit::require(!weights.empty() && weights.size() == static_cast<std::size_t>(members.size()),
                  "Each curve needs a weight.");
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::Vector values;
  double total = 0;
  for (std::size_t member = 0; member < weights.size(); ++member) {
    const ifrfit::Curves curves(members[static_cast<R_xlen_t>(member)]);
    values.resize(curves.size() * points.size());
    total += weights[member];
    for (std::size_t i = 0; i < curves.size(); ++i) {
      interrupt.poll(100 + 5 * points.size());
      double* own = values.data() + i * points.size();
      const std::optional<ifrfit::Curve> curve = curves[i];
      if (!curve) std::fill_n(own, points.size(), NA_REAL);
      if (curve && !std::isnan(*own)) ifrfit::mix_in(*curve, weights[member] / total, points, own);
    }
  }
  return ifrfit::to_r(values);
}

// `fleet` has each `age`, and perhaps its `weights`. Gives the four fields of an EventCount, for
// each horizon of each draw.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_count_events(const Rcpp::List& list, const Rcpp::List& fleet,
                                      const std::vector<double>& horizons, int bins,
                                      double by_age) {
  const Rcpp::NumericVector ages = fleet["age"];
  const Rcpp::NumericVector units = ifrfit::has(fleet, "weights") ? fleet["weights"] : ages;
  ifrfit::require(
      ages.size() > 0 && units.size() == ages.size() && bins > 0 &&
          std::all_of(ages.begin(), ages.end(), [](double x) { return std::isfinite(x); }),
      "The fleet is incomplete.");
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  const ifrfit::Fleet pooled = ifrfit::pool_ages(
      ages.begin(), ifrfit::has(fleet, "weights") ? units.begin() : nullptr,
      static_cast<std::size_t>(ages.size()), static_cast<std::size_t>(bins), interrupt);
  const ifrfit::Curves curves(list);
  ifrfit::Vector values;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    interrupt.poll(100 + 5 * pooled.ages.size() * horizons.size());
    if (const std::optional<ifrfit::Curve> curve = curves[i]) {
      for (const ifrfit::EventCount& count :
           ifrfit::count_events(*curve, pooled, horizons, by_age)) {
        values.insert(values.end(), {count.mean, count.variance, count.skew, count.before});
      }
    }
    values.resize((i + 1) * 4 * horizons.size(), NA_REAL);
  }
  return ifrfit::to_r(values);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_parabolas(const Rcpp::NumericVector& points, const std::vector<double>& cumhaz,
                          double upper_end) {
  const ifrfit::Vector x = ifrfit::as_points(points);
  ifrfit::require(x.size() == cumhaz.size(), "A curve needs one value for each of its points.");
  return ifrfit::to_r(ifrfit::parabolas(x, cumhaz, upper_end));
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
