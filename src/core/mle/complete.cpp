#include "core/mle/complete.h"

#include "core/curve/steps.h"

namespace ifrfit {
namespace {

// Adds the point (end, cutoff), higher if the line to it would otherwise break the shape. That
// line must be steeper than the last edge; on a lattice, steeper than every edge.
void add_cutoff(Skeleton& skeleton, const Shape& shape, double cutoff) {
  const Vertex last = skeleton.vertices.back();
  const double width = distance(skeleton.axis, last.x, skeleton.end);
  if (!(width > 0 && width < infinity)) return;
  double slope = skeleton.last_secant();
  for (std::size_t edge = 1; shape.on_lattice() && edge < skeleton.last(); ++edge) {
    slope = std::max(slope, skeleton.secant(edge));
  }
  const double least = last.value + slope * width;
  skeleton.vertices.push_back({skeleton.end, least < cutoff ? cutoff : least + cutoff});
}

std::size_t default_grid_points(const Shape& shape, std::size_t knots) {
  constexpr std::size_t total = 1000;  // steps that a plot cannot tell from a curve
  return shape.assumes_nothing() ? 0 : std::max<std::size_t>(1, total / (knots + 1));
}

}  // namespace

Curve complete(Skeleton skeleton, const Shape& shape, const Vector& knots,
               const CurveOptions& options) {
  const double last_knot = skeleton.vertices.back().x;
  const bool closes = shape.ageing == Ageing::yes && skeleton.end < infinity;
  const bool cut_off = closes && options.tail == Tail::cutoff;
  if (cut_off) {
    add_cutoff(skeleton, shape, options.cutoff);
  } else if (shape.on_lattice()) {
    shape.extend(skeleton);
  }
  Curve curve = interpolate(skeleton, shape.bending, options.interpolation);
  const double room = distance(curve.axis, last_knot, skeleton.end);
  if (closes && !cut_off && room > 0 && room < infinity) {
    curve.closure = {last_knot, curve.pieces.back().slope(curve.axis, skeleton.end)};
  }
  curve.end_at(skeleton.end);
  if (options.interpolation != Interpolation::grid) return curve;
  return to_steps(curve, knots,
                  options.grid_points.value_or(default_grid_points(shape, knots.size())));
}

Curve complete(const Estimate& estimate, const Shape& shape, CurveOptions options) {
  if (estimate.exact_times && options.interpolation != Interpolation::grid) {
    options.interpolation = Interpolation::linear;
  }
  return complete(estimate.skeleton, shape, estimate.knots, options);
}

double turning_point(const Skeleton& skeleton, const Shape& shape) {
  if (!shape.turns()) return std::numeric_limits<double>::quiet_NaN();
  const std::vector<Vertex>& vertices = skeleton.vertices;
  const double sign = shape.ramps == RampKind::peak ? 1 : -1;
  std::size_t extreme = 1;
  for (std::size_t edge = 2; edge <= skeleton.last(); ++edge) {
    if (sign * skeleton.secant(edge) > sign * skeleton.secant(extreme)) extreme = edge;
  }
  if (extreme == 1) return vertices.front().x;
  if (extreme == skeleton.last()) return vertices.back().x;
  return vertices[extreme - 1].x / 2 + vertices[extreme].x / 2;
}

}  // namespace ifrfit
