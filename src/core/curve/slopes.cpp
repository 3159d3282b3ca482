#include "core/curve/slopes.h"

#include <algorithm>

namespace ifrfit {
namespace {

// The slope at the middle point of the parabola through three points.
double three_point(double left_secant, double left_width, double right_secant, double right_width) {
  return (left_secant * right_width + right_secant * left_width) / (left_width + right_width);
}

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

}  // namespace

Vector vertex_slopes(const Skeleton& skeleton, Bending bending, SlopeRule rule) {
  return Slopes(skeleton, bending, rule).all();
}

}  // namespace ifrfit
