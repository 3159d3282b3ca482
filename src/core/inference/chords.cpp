#include "core/inference/chords.h"

#include <algorithm>

namespace ifrfit {
namespace {

// Where a curve jumps or changes its slope, below the upper end, at which an atom may sit.
Vector corners_of(const Curve& curve, double upper_end) {
  Vector corners;
  for (std::size_t i = 0; i < curve.pieces.size(); ++i) {
    const double x = curve.pieces[i].start;
    if (!std::isfinite(x) || x >= upper_end) continue;
    const auto same = [](double a, double b) { return std::abs(a - b) <= 1e-9 * std::min(a, b); };
    const bool inner = i > 1 && i + 1 < curve.pieces.size();
    if (inner && same(curve.hazard_in(i - 1, x), curve.hazard_in(i, x)) &&
        same(curve.cumulative_hazard_in(i - 1, x), curve.cumulative_hazard_in(i, x))) {
      continue;
    }
    corners.push_back(x);
  }
  return corners;
}

}  // namespace

HazardBand::Chords::Chords(const Curve& floor, const Curve& ceiling, double sign, double upper_end)
    : floor_(floor), sign_(sign), corners_(corners_of(floor, upper_end)) {
  for (const double x : corners_of(ceiling, upper_end)) {
    anchors_.push_back({x, sign * ceiling.cumulative_hazard(x)});
  }
  behind_.assign(corners_.size() + 1, -infinity);
  ahead_.assign(corners_.size() + 1, infinity);
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    const Interval own = through(corners_[i]);
    behind_[i + 1] = std::max(behind_[i], own.lower);
    ahead_[i] = own.upper;
  }
  for (std::size_t i = corners_.size(); i > 0; --i) {
    ahead_[i - 1] = std::min(ahead_[i - 1], ahead_[i]);
  }
}

// The chords that have one end on the floor at x. A chord too short to survive rounding is skipped.
Interval HazardBand::Chords::through(double x) const {
  const double value = sign_ * floor_.cumulative_hazard(x);
  Interval limits{-infinity, infinity};
  for (const Sample& anchor : anchors_) {
    const double run = distance(floor_.axis, anchor.x, x);
    const double rise = value - anchor.value;
    if (!std::isfinite(run) || !std::isfinite(rise)) continue;
    if (std::abs(x - anchor.x) <= 1e-12 * std::abs(x) || run == 0) continue;
    if (run > 0) limits.lower = std::max(limits.lower, rise / run);
    if (run < 0) limits.upper = std::min(limits.upper, rise / run);
  }
  return limits;
}

Interval HazardBand::Chords::slopes(double x) const {
  const std::size_t passed = rank_in(corners_, x);
  const Interval own = through(x);
  return {std::max(own.lower, behind_[passed]), std::min(own.upper, ahead_[passed])};
}

HazardBand::HazardBand(const Band& band, Slope slope, double upper_end)
    : axis_(band.lower.axis),
      slope_(slope),
      support_{band.lower.lower(), upper_end},
      chords_(slope == Slope::falling ? Chords(band.upper, band.lower, -1, upper_end)
                                      : Chords(band.lower, band.upper, 1, upper_end)) {}

std::size_t HazardBand::cost() const { return 10 + chords_.size(); }

Interval HazardBand::slopes(double x) const {
  if (slope_ == Slope::constant) return chords_.straight();
  const Interval limits = chords_.slopes(x);
  return slope_ == Slope::rising ? limits : Interval{-limits.upper, -limits.lower};
}

Interval HazardBand::at(double x) const {
  if (x < support_.lower) return {0, 0};
  if (x >= support_.upper && support_.upper < infinity) return {infinity, infinity};
  if (axis_ == Axis::logarithmic && (x == 0 || x == infinity)) return {0, infinity};
  const Interval limits = slopes(x);
  const double scale = axis_ == Axis::linear ? 1 : x;
  const double lower = std::max(0.0, limits.lower);
  return {lower / scale, std::max(lower, limits.upper) / scale};
}

}  // namespace ifrfit
