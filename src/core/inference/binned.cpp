#include "core/inference/binned.h"

namespace ifrfit {
namespace {

// The shares of the events at which bins end. Even steps in their log odds give the first few
// failures a bin of their own. The steps shrink slowly as the events grow.
Vector bin_ends(double events) {
  constexpr double fewest_first = 2;  // events in the first bin: early failures are few
  constexpr double fewest_last = 8;   // and in the last, where few are at risk
  const double step = std::clamp(3 * std::pow(events, -0.2), 0.1, 0.7);
  const auto steps = [&](double fewest, double furthest) {
    return static_cast<int>(std::min(std::log(std::max(events / fewest - 1, 1.0)), furthest) /
                            step);
  };
  Vector shares;
  for (int i = -steps(fewest_first, 8); i <= steps(fewest_last, 4); ++i) {
    shares.push_back(1 / (1 + std::exp(-i * step)));
  }
  return shares;
}

// The step that follows the last test leaves far less than the tolerance, and a lattice need be
// no finer than the bins.
Model on_bins(const Model& model) {
  Model rough = model.roughly(0.01);
  rough.settings.lattice_points = 30;
  return rough;
}

}  // namespace

BinnedHazard::BinnedHazard(const Observations& data, const Vector& risk, const Model& model,
                           Interrupt& interrupt)
    : estimator_(data, on_bins(model), interrupt, Estimator::Purpose::binned),
      bins_(estimator_.restrict_to_bins(bin_ends(data.events() / model.dispersion))) {
  if (!risk.empty()) estimator_.weigh(risk);
}

BinnedHazard::Gain BinnedHazard::gain(const Shape& narrow, const Shape& wider) {
  const Solution held = estimator_.solve(narrow);
  return {std::max(0.0, estimator_.loss(held) - estimator_.loss(estimator_.solve(wider))),
          std::max(1.0, static_cast<double>(bins_) - held.degrees_of_freedom)};
}

Vector BinnedHazard::log_ratios_to_constant() {
  Vector ratios = estimator_.row_log_likelihoods(estimator_.solve(shapes::cfr));
  combine(ratios, 1, estimator_.row_log_likelihoods(estimator_.solve(shapes::monotone)), -1);
  return ratios;
}

}  // namespace ifrfit
