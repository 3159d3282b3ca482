#include "core/penalised/layout.h"

namespace ifrfit {

Layout time_scale(const Vector& points, const Model& model) {
  const double first = points[1];
  const double last = points.back();
  Layout layout{model.support.lower > -infinity, 0, 1, {}, last};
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

Box bounds(const Layout& layout, const Model& model, std::size_t turn, std::size_t size) {
  // H is finite only if the first slope is positive, and reaches a plateau only if the last is.
  constexpr double least_first_slope = 0.02;
  constexpr double least_last_slope = 0.25;
  Box box{Vector(size, -infinity), Vector(size, infinity)};
  const RampKind kind = model.shape.ramps;
  const double level = model.shape.axis == Axis::linear ? layout.level_slope() : 0;
  for (std::size_t piece = 0; piece < layout.pieces(); ++piece) {
    const bool turned = piece >= turn;
    const bool rises = kind == RampKind::whole || kind == RampKind::to_end ||
                       kind == (turned ? RampKind::valley : RampKind::peak);
    const bool falls = kind == RampKind::whole || kind == RampKind::from_start ||
                       kind == (turned ? RampKind::peak : RampKind::valley);
    if (rises) box.lower[Layout::slope(piece)] = level;
    if (falls) box.upper[Layout::slope(piece)] = level;
  }
  const auto raise = [&](std::size_t piece, double least) {
    box.lower[Layout::slope(piece)] = std::max(box.lower[Layout::slope(piece)], least);
  };
  raise(0, least_first_slope);
  if (model.plateau != 1.0) raise(layout.pieces() - 1, least_last_slope);
  box.lower[layout.background()] = 0;
  if (!model.estimates_background()) box.upper[layout.background()] = 0;
  if (model.plateau) box.lower[layout.plateau()] = box.upper[layout.plateau()] = 0;
  return box;
}

}  // namespace ifrfit
