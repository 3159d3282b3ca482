#include "core/penalised/prior.h"

namespace ifrfit {
namespace {

// Student's law for the middle slope. At its usual spread half of it lies on Weibull shapes below
// 4, and a tenth above 8. One failure after four survivors then leaves the slope moderate, while
// data far from their origin pay only the logarithm of theirs.
constexpr double usual_slope = 1.5;
constexpr double usual_slope_freedom = 2;

// Sums terms of the form weight * (parameters[i] - parameters[j] - centre)^2 / 2.
class Penalty {
 public:
  Penalty(const Vector& parameters, Vector& gradient, Matrix* precision)
      : parameters_(parameters), gradient_(gradient), precision_(precision) {}

  void add(std::size_t i, double value, double slope, double curvature) {
    loss_ += value;
    gradient_[i] += slope;
    if (precision_ != nullptr) (*precision_)(i, i) += curvature;
  }
  void pull(std::size_t i, double centre, double weight) {
    const double offset = parameters_[i] - centre;
    add(i, weight * square(offset) / 2, weight * offset, weight);
  }
  void tie(std::size_t i, std::size_t j, double weight) {
    pull(i, parameters_[j], weight);
    add(j, 0, weight * (parameters_[j] - parameters_[i]), weight);
    if (precision_ != nullptr) (*precision_)(i, j) = (*precision_)(j, i) -= weight;
  }
  // On the last parameters, if the factor is on any.
  void add(const NormalFactor& factor) {
    const std::size_t first = parameters_.size() - factor.shift.size();
    const Vector own(parameters_.begin() + static_cast<std::ptrdiff_t>(first), parameters_.end());
    const Vector pulls = factor.precision.times(own);
    for (std::size_t j = 0; j < own.size(); ++j) {
      add(first + j, own[j] * (pulls[j] / 2 - factor.shift[j]), pulls[j] - factor.shift[j], 0);
      if (precision_ != nullptr) {
        add_multiple(precision_->row(first + j) + first, 1, factor.precision.row(j), own.size());
      }
    }
  }
  double loss() const { return loss_; }

 private:
  const Vector& parameters_;
  Vector& gradient_;
  Matrix* precision_;
  double loss_ = 0;
};

}  // namespace

double Prior::loss(const Layout& layout, const Vector& parameters, Vector& gradient,
                   Matrix* precision) const {
  Penalty penalty(parameters, gradient, precision);
  penalty.pull(Layout::intercept, intercept, 1 / square(intercept_spread));
  // Normal near 0, and far out uniform in the share, which may be nearly all of a shop's visitors.
  const double background = parameters[layout.background()];
  const double root = std::sqrt(1 + square(background));
  penalty.add(layout.background(), root - 1, background / root, 1 / root);
  for (std::size_t i = layout.size(); i < parameters.size(); ++i) {
    penalty.pull(i, 0, 1 / square(coefficient_spread));
  }
  if (!coefficients.shift.empty()) penalty.add(coefficients);

  const std::size_t middle = Layout::slope(layout.middle());
  penalty.pull(middle, slope, 1 / square(slope_spread));
  const double offset = parameters[middle] - usual_slope;
  const double scale = usual_slope_freedom * square(offset > 0 ? shape_spread : usual_shape_spread);
  const double weight = (usual_slope_freedom + 1) / (scale + square(offset));
  penalty.add(middle, (usual_slope_freedom + 1) / 2 * std::log1p(square(offset) / scale),
              weight * offset, weight);

  const std::size_t first = Layout::slope(0);
  const std::size_t last = Layout::slope(layout.pieces() - 1);
  const double step_weight = 1 / square(step_spread);
  for (std::size_t i = first; i < last; ++i) penalty.tie(i + 1, i, step_weight);
  // The drift explains part of the walk's whole length.
  penalty.tie(last, first, -step_weight * drift / (1 + drift * static_cast<double>(last - first)));

  const double plateau = 1 / (1 + std::exp(-parameters[layout.plateau()]));
  penalty.add(layout.plateau(), -std::log(4 * plateau * (1 - plateau)), 2 * plateau - 1,
              2 * plateau * (1 - plateau));
  return penalty.loss();
}

double Prior::log_normaliser(const Layout& layout) const {
  const auto steps = static_cast<double>(layout.pieces() - 1);
  return steps * std::log(step_spread) + std::log1p(drift * steps) / 2;
}

}  // namespace ifrfit
