#include "core/penalised/layout.h"

#include <functional>

namespace ifrfit {

Layout time_scale(const Vector& points, const Model& model) {
  const double first = points[1];
  const double last = points.back();
  Layout layout{model.support.lower > -infinity, 0, 1, {}, first, last};
  if (layout.logarithmic) {
    // A shape on the logarithmic axis measures from 0, wherever the support starts.
    if (model.shape.axis == Axis::linear) layout.origin = model.support.lower;
    layout.unit = last - layout.origin;
  } else {
    layout.origin = last;
    layout.unit = last > first ? last - first : last != 0 ? std::abs(last) : 1;
  }
  layout.nodes = {layout.to_time(points[(points.size() + 1) / 2])};
  return layout;
}

bool well_formed(const Layout& layout) {
  const Vector& nodes = layout.nodes;
  return !nodes.empty() && std::isfinite(dot(nodes, nodes) + layout.origin + layout.last_seen) &&
         layout.unit > 0 && layout.unit < infinity &&
         std::adjacent_find(nodes.begin(), nodes.end(), std::greater_equal<>()) == nodes.end();
}

Interval slope_bounds(const Layout& layout, const Model& model, std::size_t turn,
                      std::size_t piece) {
  // H is finite only if the first slope is positive, and reaches a plateau only if the last is.
  constexpr double least_first_slope = 0.02;
  constexpr double least_last_slope = 0.25;
  const RampKind kind = model.shape.ramps;
  const double flat = model.shape.axis == Axis::linear ? layout.flat_slope() : 0;
  const bool turned = piece >= turn;
  const bool rises = kind == RampKind::whole || kind == RampKind::to_end ||
                     kind == (turned ? RampKind::valley : RampKind::peak);
  const bool falls = kind == RampKind::whole || kind == RampKind::from_start ||
                     kind == (turned ? RampKind::peak : RampKind::valley);
  Interval slopes{-infinity, infinity};
  if (rises) slopes.lower = flat;
  if (falls) slopes.upper = flat;
  if (piece == 0) slopes.lower = std::max(slopes.lower, least_first_slope);
  if (piece + 1 == layout.pieces() && model.plateau != 1.0) {
    slopes.lower = std::max(slopes.lower, least_last_slope);
  }
  return slopes;
}

Box bounds(const Layout& layout, const Model& model, std::size_t turn, std::size_t size) {
  Box box{Vector(size, -infinity), Vector(size, infinity)};
  for (std::size_t piece = 0; piece < layout.pieces(); ++piece) {
    const Interval slopes = slope_bounds(layout, model, turn, piece);
    box.lower[Layout::slope(piece)] = slopes.lower;
    box.upper[Layout::slope(piece)] = slopes.upper;
  }
  box.lower[layout.background()] = 0;
  if (!model.estimates_background()) box.upper[layout.background()] = 0;
  if (model.plateau) box.lower[layout.plateau()] = box.upper[layout.plateau()] = 0;
  return box;
}

Vector nearest_in_shape(const Layout& layout, const Model& model, const Vector& parameters) {
  Vector nearest = parameters;
  double least = infinity;
  for (std::size_t turn = 0; turn <= (model.shape.turns() ? layout.pieces() : 0); ++turn) {
    const Vector clamped = bounds(layout, model, turn, parameters.size()).clamp(parameters);
    double distance = 0;
    for (std::size_t i = 0; i < clamped.size(); ++i) distance += square(clamped[i] - parameters[i]);
    if (distance < least) {
      least = distance;
      nearest = clamped;
    }
  }
  return nearest;
}

double turning_point(const Layout& layout, const Model& model, double turn) {
  const Vector& nodes = layout.nodes;
  if (!model.shape.turns()) return std::numeric_limits<double>::quiet_NaN();
  if (turn <= 0.5) return model.support.lower;
  if (turn >= static_cast<double>(nodes.size()) + 0.5) return layout.last_seen;
  const double place = std::clamp(turn - 1, 0.0, static_cast<double>(nodes.size() - 1));
  const auto node = static_cast<std::size_t>(place);
  const double next = nodes[std::min(node + 1, nodes.size() - 1)];
  const double x = layout.to_x(nodes[node] + (place - std::floor(place)) * (next - nodes[node]));
  return x < layout.first_seen ? model.support.lower : std::min(x, layout.last_seen);
}

}  // namespace ifrfit
