#include "core/decisions/payoff.h"

#include "core/curve/integrate.h"

namespace ifrfit {
namespace {

// A Pareto tail of index 1 is the border between bounded and unbounded revenue.
constexpr double index_tolerance = 1e-9;

double tail_slope(const Curve& curve) { return curve.pieces.back().slope(curve.axis, infinity); }

}  // namespace

double Revenue::value(const State& state) const {
  return (state.x - cost_) * std::exp(-state.cumulative_hazard);
}

double Revenue::trend(const State& state) const {
  return state.x <= cost_ ? 1 : 1 - state.hazard * (state.x - cost_);
}

double Revenue::tail_peak(const Curve& curve) const {
  const double slope = tail_slope(curve);
  if (curve.axis == Axis::linear) return cost_ + 1 / slope;
  return slope > 1 + index_tolerance ? cost_ * slope / (slope - 1) : infinity;
}

double Revenue::limit(const Curve& curve) const {
  if (curve.plateau < 1) return infinity;
  if (curve.end == infinity && !curve.straight_tail()) {
    // A tail that is still heavier than that border at 10^12 times the data counts as unbounded.
    const Piece& tail = curve.pieces.back();
    const double far = tail.origin + 1e12 * tail.width;
    return curve.defective() || curve.hazard(far) * (far - tail.origin) < 1 ? infinity : 0;
  }
  if (curve.end < infinity || tail_peak(curve) < infinity) return 0;
  if (curve.axis == Axis::linear || tail_slope(curve) < 1 - index_tolerance) return infinity;
  const Piece& tail = curve.pieces.back();
  return tail.start * std::exp(-tail.value(curve.axis, tail.start));
}

double UptimePerCost::trend(const State& state) const {
  if (state.uptime <= 0) return 1;
  return 1 - (failure_ - preventive_) * state.hazard * state.uptime / cycle_cost(state);
}

double UptimePerCost::limit(const Curve& curve) const {
  return restricted_mean(curve, infinity) / failure_;
}

}  // namespace ifrfit
