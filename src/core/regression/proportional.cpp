#include "core/regression/proportional.h"

namespace ifrfit {

ProportionalCheck::ProportionalCheck(const Observations& data, const Covariates& covariates,
                                     const Model& model, Interrupt& interrupt)
    : data_(data),
      covariates_(covariates),
      test_(model.test),
      interrupt_(interrupt),
      pilot_(fit_pilot(data, covariates, model, interrupt)) {}

Vector ProportionalCheck::likelihood_ratios(const std::vector<Indices>& sets) const {
  const std::vector<std::uint32_t> ends = effect_bins(data_, pilot_);
  Vector ratios(sets.size(), std::numeric_limits<double>::quiet_NaN());
  if (ends.empty()) return ratios;
  const VaryingEffects effects(data_, covariates_, pilot_, test_, ends,
                               polynomial_patterns(ends.size() + 1, 2), interrupt_);
  const auto constant = effects.maximise(Vector(effects.size(), 0.0), effects.leading(1));
  for (std::size_t i = 0; i < sets.size(); ++i) {
    Indices free = effects.leading(1);
    for (const std::size_t column : sets[i]) free.push_back(effects.index(1, column));
    ratios[i] = 2 * (constant.loss - effects.maximise(constant.point, free).loss);
  }
  return ratios;
}

// The first pattern is constant, and each other marks one period.
ProportionalCheck::Periods ProportionalCheck::periods(std::size_t column) const {
  const std::vector<std::uint32_t> ends = effect_bins(data_, pilot_, 0.75, 6);
  const std::size_t count = ends.size() + 1;
  std::vector<Vector> patterns = polynomial_patterns(count, 1);
  for (std::size_t k = 0; k < count; ++k) patterns.emplace_back(count, 0.0)[k] = 1;
  const VaryingEffects effects(data_, covariates_, pilot_, test_, ends, patterns, interrupt_);
  Indices free = effects.leading(1);
  free.erase(std::find(free.begin(), free.end(), effects.index(0, column)));
  for (std::size_t k = 0; k < count; ++k) free.push_back(effects.index(k + 1, column));
  const Vector point = effects.maximise(Vector(effects.size(), 0.0), free).point;
  const Matrix covariance = effects.covariance(point, free);
  Periods result;
  for (const std::uint32_t end : ends) result.ends.push_back(data_.at(end));
  for (std::size_t f = free.size() - count; f < free.size(); ++f) {
    result.estimate.push_back(pilot_.coefficients[column] + point[free[f]]);
    result.error.push_back(std::sqrt(covariance(f, f)));
  }
  return result;
}

}  // namespace ifrfit
