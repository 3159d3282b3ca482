#include "core/curve/integrate.h"

#include <utility>

namespace ifrfit {
namespace {

// Adaptive five-point Gauss-Lobatto quadrature. The rule samples both ends of an interval, so it
// cannot step over a sharp fall of a survival function.
class Quadrature {
 public:
  Quadrature(const Curve& curve, std::size_t piece, double error)
      : curve_(curve), piece_(piece), error_(error) {}

  double integrate(double from, double to) const {
    const Panel first = panel(from, to, survival(from), survival(to));
    // Over a short piece Simpson's rule nearly agrees, and is by far the worse of the two.
    const double simpson = (to - from) * (first.at_from + 4 * first.at_middle + first.at_to) / 6;
    if (std::abs(first.area - simpson) < 100 * error_ * first.area) return first.area;
    double total = 0;
    std::vector<Panel> pending{first};
    const double least = (to - from) * pending.back().at_to;
    while (!pending.empty()) {
      const Panel whole = pending.back();
      pending.pop_back();
      const double middle = whole.from / 2 + whole.to / 2;
      const Panel left = panel(whole.from, middle, whole.at_from, whole.at_middle);
      const Panel right = panel(middle, whole.to, whole.at_middle, whole.at_to);
      const double area = left.area + right.area;
      const double rounding = 8 * epsilon * std::abs(middle) * whole.at_from;
      const double tolerance = error_ * (area + 1e-3 * (total + least)) + rounding + smallest_area;
      if (std::abs(area - whole.area) > tolerance && whole.from < middle && middle < whole.to) {
        pending.insert(pending.end(), {right, left});
      } else {
        total += area;
      }
    }
    return total;
  }

 private:
  static constexpr double smallest_area = 1e-280;  // below this a relative error would underflow

  struct Panel {
    double from;
    double to;
    double at_from;
    double at_middle;
    double at_to;
    double area;
  };

  double survival(double x) const { return std::exp(-curve_.cumulative_hazard_in(piece_, x)); }

  Panel panel(double from, double to, double at_from, double at_to) const {
    const double middle = from / 2 + to / 2;
    const double half = to / 2 - from / 2;
    const double offset = half * std::sqrt(3.0 / 7);
    const double at_middle = survival(middle);
    const double inner = survival(middle - offset) + survival(middle + offset);
    const double area = half * (9 * (at_from + at_to) + 49 * inner + 64 * at_middle) / 90;
    return {from, to, at_from, at_middle, at_to, area};
  }

  const Curve& curve_;
  std::size_t piece_;
  double error_;
};

// Stretch by stretch, until the survival falls faster than any power that could matter.
double tail_area(const Curve& curve, std::size_t piece, double from, double error) {
  if (curve.defective()) return infinity;
  double area = 0;
  while (curve.next_stretch(from) < infinity) {
    const double start = std::exchange(from, curve.next_stretch(from));
    const double added = Quadrature(curve, piece, error).integrate(start, from);
    area += added;
    if (added <= 1e-4 * error * area) return area;
  }
  return infinity;
}

}  // namespace

double survival_area(const Curve& curve, std::size_t piece, double from, double to, double error) {
  if (to <= from) return 0;
  const Piece& form = curve.pieces[piece];
  if (!form.straight() || form.start >= curve.closure.start || curve.plateau < 1) {
    return to == infinity ? tail_area(curve, piece, from, error)
                          : Quadrature(curve, piece, error).integrate(from, to);
  }
  const double survival = std::exp(-form.value(curve.axis, from));
  if (form.kind == PieceKind::flat) return to == infinity ? infinity : survival * (to - from);
  // On the logarithmic axis dx = x dt, which takes 1 from the rate of decay.
  const bool linear = curve.axis == Axis::linear;
  const double rate = form.slope(curve.axis, from) - (linear ? 0 : 1);
  const double length = distance(curve.axis, from, to);
  const double area = rate == 0 ? length : -std::expm1(-rate * length) / rate;
  return area == infinity ? infinity : survival * area * (linear ? 1 : from);
}

double restricted_mean(const Curve& curve, double limit, double error) {
  if (limit <= curve.lower()) return limit;
  // With no lower end, start where the cdf is still negligible.
  double from = curve.lower();
  double unplaced = 0;
  if (from == -infinity) {
    const Piece& first = curve.pieces.front();
    from = std::min(limit, curve.piece_end(0));
    if (first.base > 0) unplaced = -infinity;
    if (first.kind == PieceKind::exponential) {
      from -= certain * first.width / first.bend;
    }
  }
  double mean = from + unplaced;
  for (std::size_t piece = 0; piece < curve.pieces.size(); ++piece) {
    mean += survival_area(curve, piece, std::max(from, curve.pieces[piece].start),
                          std::min(limit, curve.piece_end(piece)), error);
  }
  return mean;
}

}  // namespace ifrfit
