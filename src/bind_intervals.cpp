#include "convert.h"
#include "core/curve/sketch.h"
#include "core/inference/band.h"
#include "core/inference/chords.h"
#include "core/inference/counts_limits.h"

using Rcpp::Named;

// The Clopper-Pearson limits come from R's qbeta(), so the band is made in two calls.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_blocks(const Rcpp::List& knots, double lower_end) {
  using ifrfit::Block;
  const std::vector<Block> blocks = ifrfit::pooled_blocks(ifrfit::as_counts(knots), lower_end);
  const auto column = [&](double Block::*field) {
    ifrfit::Vector values(blocks.size());
    for (std::size_t i = 0; i < blocks.size(); ++i) values[i] = blocks[i].*field;
    return ifrfit::to_r(values);
  };
  return Rcpp::List::create(Named("from") = column(&Block::from), Named("to") = column(&Block::to),
                            Named("y") = column(&Block::events),
                            Named("n") = column(&Block::trials),
                            Named("share") = column(&Block::share));
}

// `limits` has a row a block, and the columns from, to, lower and upper.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_band(const Rcpp::NumericMatrix& limits, const Rcpp::List& settings) {
  const ifrfit::Model model = ifrfit::as_model(settings);
  std::vector<ifrfit::BlockLimits> blocks;
  bool above_lower_end = false;
  for (int i = 0; limits.ncol() == 4 && i < limits.nrow(); ++i) {
    blocks.push_back({limits(i, 0), limits(i, 1), limits(i, 2), limits(i, 3)});
    above_lower_end = above_lower_end || blocks.back().to > model.support.lower;
  }
  const bool finite =
      std::all_of(limits.begin(), limits.end(), [](double value) { return std::isfinite(value); });
  if (!finite || !above_lower_end) throw std::invalid_argument("The block limits are incomplete.");
  const ifrfit::Band band = ifrfit::simultaneous_band(blocks, model);
  return Rcpp::List::create(Named("lower") = ifrfit::to_r(band.lower),
                            Named("upper") = ifrfit::to_r(band.upper),
                            Named("rejects_shape") = band.rejected != ifrfit::Rejected::nothing,
                            Named("rejects_all") = band.rejected == ifrfit::Rejected::every_cdf);
}

// Limits for the hazard at each of `at`, from a `band` of two curves whose `slope` is monotone.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_hazard_band(const Rcpp::List& band, const std::string& slope, double upper_end,
                            const Rcpp::NumericVector& at) {
  using ifrfit::Slope;
  const ifrfit::HazardBand hazards(
      {ifrfit::as_curve(band["lower"]), ifrfit::as_curve(band["upper"])},
      ifrfit::lookup<Slope>(
          slope,
          {{"rising", Slope::rising}, {"falling", Slope::falling}, {"constant", Slope::constant}}),
      upper_end);
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  std::vector<ifrfit::Interval> limits;
  for (const double x : at) {
    interrupt.poll(hazards.cost());
    limits.push_back(std::isnan(x) ? ifrfit::Interval{x, x} : hazards.at(x));
  }
  return ifrfit::to_r(limits);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_polyline(const std::vector<double>& x, const std::vector<double>& cumhaz,
                         double upper_end) {
  if (x.empty() || x.size() != cumhaz.size()) {
    throw std::invalid_argument("A curve needs one value for each of its points.");
  }
  return ifrfit::to_r(ifrfit::polyline(x, cumhaz, upper_end));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_carry_on(const Rcpp::List& curve, double x, double slope, double upper_end) {
  return ifrfit::to_r(ifrfit::carry_on(ifrfit::as_curve(curve), x, slope, upper_end));
}

// Limits for H at each of `at`, or with `inverse` for the x at which H reaches each of them.
// `level` holds the three fields of ifrfit::Cutoffs.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_pointwise(const Rcpp::List& fit, const std::vector<double>& at,
                          const std::vector<double>& level, bool inverse) {
  const ifrfit::Counts counts = ifrfit::as_counts(fit["knots"]);
  const ifrfit::Model model = ifrfit::as_model(fit);
  ifrfit::require_compatible(counts, model);
  if (level.size() != 3 || !(level[1] >= 0.5 && level[1] < 1)) {
    throw std::invalid_argument("The confidence level is out of range.");
  }
  ifrfit::Interrupt interrupt = ifrfit::r_interrupt();
  ifrfit::CountsLimits pointwise(counts, model, {level[0], level[1], level[2]}, interrupt);
  std::vector<ifrfit::Interval> limits;
  limits.reserve(at.size());
  for (const double value : at) {
    limits.push_back(std::isnan(value) ? ifrfit::Interval{value, value}
                     : inverse         ? pointwise.inverse(value)
                                       : pointwise.at(value));
  }
  return ifrfit::to_r(limits);
}
