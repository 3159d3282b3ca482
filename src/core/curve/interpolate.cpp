#include "core/curve/interpolate.h"

#include "core/curve/slopes.h"

namespace ifrfit {
namespace {

void add_line(Curve& curve, const Skeleton& skeleton, std::size_t edge) {
  const Vertex& from = skeleton.vertices[edge - 1];
  curve.append(Piece::line(from.x, from.value, skeleton.secant(edge)));
}

// The quadratic from (start, level) whose slope runs from `first` to `last` over `width`.
Piece quadratic(double start, double level, double width, double first, double last) {
  return {PieceKind::quadratic,      start, start, width, level, first * width,
          (last - first) * width / 2};
}

// Schumaker's two quadratics, which join where their slope equals the secant. Unless the secant
// lies strictly between the two end slopes, only a line keeps the shape.
void add_schumaker(Curve& curve, const Skeleton& skeleton, std::size_t edge, const Vector& slopes) {
  const Vertex& from = skeleton.vertices[edge - 1];
  const Vertex& to = skeleton.vertices[edge];
  const double secant = skeleton.secant(edge);
  const double share = (slopes[edge] - secant) / (slopes[edge] - slopes[edge - 1]);
  const double joint = travel(curve.axis, from.x, share * skeleton.width(edge));
  if (to.straight() || !(share > 0 && share < 1 && joint > from.x && joint < to.x)) {
    add_line(curve, skeleton, edge);
    return;
  }
  const Piece left =
      quadratic(from.x, from.value, distance(curve.axis, from.x, joint), slopes[edge - 1], secant);
  curve.append(left);
  curve.append(quadratic(joint, left.value(curve.axis, joint), distance(curve.axis, joint, to.x),
                         secant, slopes[edge]));
}

// The power law from the anchor that meets the first knot with this slope.
void add_power_law(Curve& curve, const Skeleton& skeleton, double slope) {
  const Vertex& anchor = skeleton.vertices[0];
  const double power = slope / skeleton.secant(1);
  if (skeleton.vertices[1].straight() || !(power > 0 && power < infinity) || power == 1) {
    add_line(curve, skeleton, 1);
    return;
  }
  curve.append({PieceKind::power, anchor.x, anchor.x, skeleton.width(1), anchor.value,
                skeleton.rise(1), power});
}

// Without an anchor, H decays exponentially to the left of the first knot. At slope 0 it cannot,
// and the mass below the first knot is left at the lower end.
void add_left_tail(Curve& curve, const Skeleton& skeleton, double slope) {
  const Vertex& lower = skeleton.vertices[0];
  const Vertex& first = skeleton.vertices[1];
  const double width = skeleton.rise(1) / slope;
  if (width > 0 && width < infinity) {
    curve.append(
        {PieceKind::exponential, lower.x, first.x, width, lower.value, skeleton.rise(1), 1});
  } else {
    curve.append(Piece::flat(lower.x, first.value));
  }
}

void add_lines(Curve& curve, const Skeleton& skeleton) {
  const std::size_t last = skeleton.last();
  if (skeleton.anchored()) {
    add_line(curve, skeleton, 1);
  } else {
    add_left_tail(curve, skeleton, last > 1 ? skeleton.secant(2) : 0);
  }
  for (std::size_t edge = 2; edge <= last; ++edge) add_line(curve, skeleton, edge);
}

void add_arcs(Curve& curve, const Skeleton& skeleton, const Vector& slopes, SlopeRule rule) {
  if (!skeleton.anchored()) {
    add_left_tail(curve, skeleton, slopes[1]);
  } else if (rule == SlopeRule::weibull_paper) {
    add_power_law(curve, skeleton, slopes[1]);
  } else {
    add_schumaker(curve, skeleton, 1, slopes);
  }
  for (std::size_t edge = 2; edge <= skeleton.last(); ++edge) {
    add_schumaker(curve, skeleton, edge, slopes);
  }
}

}  // namespace

Curve interpolate(const Skeleton& skeleton, Bending bending, Interpolation interpolation) {
  Curve curve;
  curve.axis = skeleton.axis;
  curve.background = skeleton.vertices[0].value;
  curve.pieces.reserve(skeleton.vertices.size());
  double final_slope = skeleton.last_secant();
  if (skeleton.last() == 0) {
    // Only the tail remains.
  } else if (bending == Bending::unknown || interpolation == Interpolation::linear) {
    add_lines(curve, skeleton);
  } else {
    const SlopeRule rule = interpolation == Interpolation::schumaker ? SlopeRule::arc_length
                                                                     : SlopeRule::weibull_paper;
    const Vector slopes = vertex_slopes(skeleton, bending, rule);
    add_arcs(curve, skeleton, slopes, rule);
    final_slope = slopes.back();
  }
  const Vertex& last = skeleton.vertices.back();
  curve.append(Piece::line(last.x, last.value, final_slope));
  return curve;
}

}  // namespace ifrfit
