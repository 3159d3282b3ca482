#include "core/inference/sieve.h"

#include <utility>

namespace ifrfit {
namespace {

std::size_t bin_count(const Observations& data) {
  return static_cast<std::size_t>(
      std::clamp(std::round(1.8 * std::cbrt(data.events())), 2.0, 20.0));
}

// This many points move the rate of a bin by less than a quarter of its standard error.
Observations condensed(Observations data, const Vector& risk, Interrupt& interrupt) {
  const auto points = static_cast<std::size_t>(std::min(1e7, 200 + 10 * std::sqrt(data.events())));
  data = thin_points(std::move(data), points);
  return risk.empty() ? pool(std::move(data), interrupt) : std::move(data);
}

Model coarse(Model model, const Observations& data) {
  model.settings = Settings{};
  model.settings.tolerance = 1e-3;
  model.settings.lattice_points = 2 * bin_count(data);
  return model;
}

// On another axis the wider shape would not hold the narrower one, and any hazard stands in for it.
Shape on_axis_of(const Shape& narrow, const Shape& wider) {
  return wider.axis == narrow.axis ? wider : shapes::monotone;
}

}  // namespace

Sieve::Sieve(Observations data, const Model& model, const Shape& wider, Interrupt& interrupt,
             Vector risk)
    : risk_(std::move(risk)),
      data_(condensed(std::move(data), risk_, interrupt)),
      model_(coarse(model, data_)),
      wider_(on_axis_of(model.shape, wider)),
      estimator_(data_, model_, interrupt, Estimator::Purpose::sieve),
      bins_(estimator_.restrict_to_bins(bin_count(data_))) {
  if (!risk_.empty()) estimator_.weigh(risk_);
}

Misfit Sieve::compare() {
  const Solution narrow = estimator_.solve();
  const double gain = estimator_.loss(narrow) - estimator_.loss(estimator_.solve(wider_));
  return {2 * std::max(0.0, gain),
          std::max(1.0, static_cast<double>(bins_) - narrow.degrees_of_freedom)};
}

Vector Sieve::simulate(Null null, std::size_t runs, std::uint64_t seed) {
  require(risk_.empty(), "Rows with risks of their own cannot be resampled.");
  const Shape& truth = null == Null::boundary ? shapes::cfr : model_.shape;
  Vector chances = estimator_.row_log_likelihoods(estimator_.solve(truth));
  const Vector fitted = estimator_.row_log_likelihoods(estimator_.solve(shapes::monotone));
  Vector weights;
  for (std::size_t i = 0; i < chances.size(); ++i) {
    weights.push_back(data_.rows[i].weight);
    const double log_ratio = chances[i] - fitted[i];
    chances[i] = weights[i] * (std::isnan(log_ratio) ? 1 : std::exp(std::min(log_ratio, 30.0)));
  }
  const double subjects = data_.subjects();
  const auto use = [&](const Vector& counts) {
    for (std::size_t i = 0; i < counts.size(); ++i) data_.rows[i].weight = counts[i];
    estimator_.weigh({});
  };
  Random random(seed);
  Vector ratios(runs);
  for (double& ratio : ratios) {
    use(random.multinomial(subjects, chances));
    ratio = compare().statistic;
  }
  use(weights);
  return ratios;
}

}  // namespace ifrfit
