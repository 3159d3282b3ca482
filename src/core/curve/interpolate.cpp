#include "core/curve/interpolate.h"

#include <algorithm>

#include "core/curve/skeleton.h"

namespace ifrfit {
namespace {

enum class SlopeRule {
  // Three points on Weibull paper: exact for Weibull data, and free of the unit of x.
  weibull_paper,
  // The paper's: secants weighted by their arc length.
  arc_length
};

// The slope at the middle point of the parabola through three points.
double three_point(double left_secant, double left_width, double right_secant, double right_width) {
  return (left_secant * right_width + right_secant * left_width) / (left_width + right_width);
}

// The slope of H along the axis at each vertex. It lies between the secants on its two sides, and
// joins a straight edge smoothly. The skeleton has at least two vertices.
class Slopes {
 public:
  Slopes(const Skeleton& skeleton, Bending bending, SlopeRule rule)
      : skeleton_(skeleton), bending_(bending), rule_(rule) {}

  Vector all() const {
    const std::size_t last = skeleton_.last();
    Vector slopes(last + 1, 0.0);
    for (std::size_t i = 1; i < last; ++i) slopes[i] = inner(i);
    if (rule_ == SlopeRule::arc_length && skeleton_.anchored()) {
      // A convex H starts flat, as in the paper; a concave one cannot.
      if (bending_ == Bending::concave) slopes[0] = last > 1 ? mirrored(1, slopes[1]) : secant(1);
    }
    slopes[last] = at_last(slopes[last - 1]);
    return slopes;
  }

 private:
  double secant(std::size_t edge) const { return skeleton_.secant(edge); }
  bool straight(std::size_t edge) const {
    return skeleton_.vertices[edge].straight() || skeleton_.rise(edge) <= 0;
  }
  double mirrored(std::size_t edge, double other_slope) const {
    return std::max(0.0, (3 * secant(edge) - other_slope) / 2);
  }

  // Weibull paper plots log(H) against log(x - lower), or against the axis if it has no anchor.
  double from_anchor(std::size_t vertex) const {
    return distance(skeleton_.axis, skeleton_.vertices[0].x, skeleton_.vertices[vertex].x);
  }
  double paper_width(std::size_t edge) const {
    const double width = skeleton_.width(edge);
    return skeleton_.anchored() ? std::log1p(width / from_anchor(edge - 1)) : width;
  }
  double paper_secant(std::size_t edge) const {
    return std::log1p(skeleton_.rise(edge) / skeleton_.excess(edge - 1)) / paper_width(edge);
  }
  double from_paper(std::size_t vertex, double paper_slope) const {
    return paper_slope * skeleton_.excess(vertex) /
           (skeleton_.anchored() ? from_anchor(vertex) : 1);
  }

  double estimate(std::size_t i) const {
    if (rule_ == SlopeRule::arc_length && (i > 1 || skeleton_.anchored())) {
      const double left =
          std::hypot(skeleton_.width(i), skeleton_.rise(i)) * skeleton_.vertices[i].last_gap;
      const double right = std::hypot(skeleton_.width(i + 1), skeleton_.rise(i + 1)) *
                           skeleton_.vertices[i + 1].first_gap;
      return (left * secant(i) + right * secant(i + 1)) / (left + right);
    }
    if (i == 1) return skeleton_.excess(1) > 0 ? from_paper(1, paper_secant(2)) : 0;
    if (skeleton_.excess(i - 1) <= 0) {
      return three_point(secant(i), skeleton_.width(i), secant(i + 1), skeleton_.width(i + 1));
    }
    return from_paper(
        i, three_point(paper_secant(i), paper_width(i), paper_secant(i + 1), paper_width(i + 1)));
  }

  double inner(std::size_t i) const {
    // The paper's own estimator keeps its slopes beside a straight edge, at the price of a kink.
    const bool as_published =
        rule_ == SlopeRule::arc_length && skeleton_.vertices.back().x == skeleton_.end;
    if (straight(i) && !as_published) return secant(i);
    if (straight(i + 1) && !as_published) return secant(i + 1);
    const double low = std::min(secant(i), secant(i + 1));
    const double high = std::max(secant(i), secant(i + 1));
    const double slope = estimate(i);
    if (slope > low && slope < high) return slope;
    // A slope equal to a secant would force that edge straight, and a kink at its other end.
    const double margin = 0.02 * (high - low);
    return slope <= low ? low + margin : high - margin;
  }

  double at_last(double previous_slope) const {
    const std::size_t last = skeleton_.last();
    if (last == 1 && !skeleton_.anchored()) return 0;
    if (straight(last)) return secant(last);
    if (rule_ == SlopeRule::arc_length) return mirrored(last, previous_slope);
    if (last == 1) return secant(1);
    if (skeleton_.excess(last - 1) <= 0) return 2 * secant(last) - previous_slope;
    const double slope = from_paper(last, paper_secant(last));
    return bending_ == Bending::convex ? std::max(slope, secant(last))
                                       : std::min(slope, secant(last));
  }

  const Skeleton& skeleton_;
  Bending bending_;
  SlopeRule rule_;
};

void add_line(Curve& curve, const Skeleton& skeleton, std::size_t edge) {
  const Vertex& from = skeleton.vertices[edge - 1];
  const Piece line = Piece::line(from.x, from.value, skeleton.secant(edge));
  // The edge of a jump is flat, and so adds nothing to the step before it.
  const bool goes_on = edge > 1 && line.kind == PieceKind::flat &&
                       curve.pieces.back().kind == PieceKind::flat &&
                       curve.pieces.back().base == line.base;
  if (!goes_on) curve.append(line);
}

// The quadratic from (start, base) whose slope runs from `first` to `last` over `width`.
Piece quadratic(double start, double base, double width, double first, double last) {
  return {PieceKind::quadratic,      start, start, width, base, first * width,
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
    const Vector slopes = Slopes(skeleton, bending, rule).all();
    add_arcs(curve, skeleton, slopes, rule);
    final_slope = slopes.back();
  }
  const Vertex& last = skeleton.vertices.back();
  curve.append(Piece::line(last.x, last.value, final_slope));
  return curve;
}

}  // namespace ifrfit
