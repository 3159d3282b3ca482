#include "core/curve/steps.h"

namespace ifrfit {
namespace {

constexpr int tail_steps = 300;    // so that no step holds over 2% of the tail
constexpr double tail_depth = 40;  // exp(-40) is below the precision of a probability

// Rises from 0 to tail_depth, in short steps where the probability is.
double depth(int step) { return tail_depth * std::pow(static_cast<double>(step) / tail_steps, 3); }

Vector grid(const Curve& curve, const Vector& knots, std::size_t between) {
  Vector fixed{curve.lower()};
  for (const double knot : knots) {
    if (knot > curve.lower() && knot < curve.end) fixed.push_back(knot);
  }
  fixed.push_back(curve.end);

  Vector points;
  for (std::size_t i = 1; i < fixed.size(); ++i) {
    const double from = fixed[i - 1];
    const double to = fixed[i];
    points.push_back(from);
    if (between == 0) continue;
    const auto add = [&](double x) {
      if (x > points.back() && x < to) points.push_back(x);
    };
    if (from == -infinity) {
      const double top = curve.cumulative_hazard(to);
      for (int step = tail_steps; step > 0; --step) add(curve.invert(top * std::exp(-depth(step))));
    } else if (to == infinity) {
      const double base = curve.cumulative_hazard(from);
      for (int step = 1; step <= tail_steps; ++step) add(curve.invert(base + depth(step)));
    } else {
      const double width = (to - from) / static_cast<double>(between + 1);
      for (std::size_t j = 1; j <= between; ++j) add(from + static_cast<double>(j) * width);
    }
  }
  return points;
}

}  // namespace

Curve to_steps(const Curve& curve, const Vector& knots, std::size_t between) {
  if (curve.end <= curve.lower()) return curve;
  Curve steps;
  steps.axis = curve.axis;
  steps.background = curve.background;
  steps.end = curve.end;
  const Vector points = grid(curve, knots, between);
  for (const double x : points) {
    const double cumhaz = curve.cumulative_hazard(x);
    if (cumhaz == infinity) break;
    if (steps.pieces.empty() || cumhaz > steps.pieces.back().base) {
      steps.append(Piece::flat(x, cumhaz));
    }
  }
  // What lies past the last step is too little to see, but decides whether the mean is finite.
  if (between > 0 && curve.end == infinity) {
    const double last = points.back();
    steps.append(Piece::line(last, curve.cumulative_hazard(last),
                             curve.pieces.back().slope(curve.axis, last)));
  }
  return steps;
}

}  // namespace ifrfit
