#include "core/curve/curve.h"

#include "core/root.h"

namespace ifrfit {
namespace {

// (1 - exp(-rate * length)) / rate, which tends to `length` as the rate tends to 0.
double exposure(double rate, double length) {
  return rate * length < epsilon ? length : to_cdf(rate * length) / rate;
}

bool well_formed(const Piece& piece) {
  if (!(piece.base >= 0 && piece.base < infinity && piece.start < infinity)) return false;
  if (piece.kind == PieceKind::flat) return true;
  const bool rises =
      piece.kind == PieceKind::quadratic || piece.from_base() || (piece.rise > 0 && piece.bend > 0);
  return rises && piece.rise >= 0 && piece.width > 0 &&
         std::isfinite(piece.origin + piece.width + piece.rise + piece.bend);
}

}  // namespace

void Curve::append(const Piece& piece) {
  while (!pieces.empty() && pieces.back().start >= piece.start) pieces.pop_back();
  pieces.push_back(piece);
}

void Curve::end_at(double x) {
  end = x;
  while (pieces.size() > 1 && pieces.back().start >= end) pieces.pop_back();
}

std::size_t Curve::locate(double x) const {
  return last_true(pieces.size(), [&](std::size_t piece) { return pieces[piece].start <= x; });
}

double Curve::cumulative_hazard_in(std::size_t piece, double x) const {
  return with_plateau(own_cumulative_hazard(piece, x), plateau);
}

double Curve::hazard_in(std::size_t piece, double x) const {
  if (plateau == 1) return own_hazard(piece, x);
  const double waiting = plateau * std::exp(-own_cumulative_hazard(piece, x));
  return waiting > 0 ? own_hazard(piece, x) * waiting / (1 - plateau + waiting) : 0;
}

double Curve::own_cumulative_hazard(std::size_t piece, double x) const {
  const double value = pieces[piece].value(axis, x);
  if (pieces[piece].start < closure.start) return value;
  if (closure.kind == Closure::Kind::tangent) {
    const double share = (x - closure.start) / (end - closure.start);
    return value - std::log1p(-share) - share;
  }
  return value - std::log(exposure(closure.rate, distance(axis, x, end)) /
                          exposure(closure.rate, distance(axis, closure.start, end)));
}

double Curve::own_hazard(std::size_t piece, double x) const {
  const Piece& form = pieces[piece];
  if (axis == Axis::logarithmic && x == 0) {
    if (form.kind != PieceKind::exponential) return 0;
    const double power = form.bend / form.width;
    return form.rise * power * std::pow(0.0, power - 1) / form.origin;
  }
  double slope = form.slope(axis, x);
  if (form.start >= closure.start && closure.kind == Closure::Kind::tangent) {
    slope += 1 / (end - x) - 1 / (end - closure.start);
  } else if (form.start >= closure.start) {
    const double left = distance(axis, x, end);
    slope += std::exp(-closure.rate * left) / exposure(closure.rate, left);
  }
  return axis == Axis::linear ? slope : slope / x;
}

double Curve::cumulative_hazard(double x) const {
  if (x >= end) return with_plateau(infinity, plateau);
  if (x <= lower()) return x == lower() ? with_plateau(background, plateau) : 0;
  return cumulative_hazard_in(locate(x), x);
}

double Curve::cumulative_hazard_before(double x) const {
  if (x <= lower()) return 0;
  if (x > end) return with_plateau(infinity, plateau);
  const std::size_t piece = locate(x);
  return cumulative_hazard_in(pieces[piece].start == x ? piece - 1 : piece, x);
}

double Curve::hazard(double x) const {
  if (x < lower()) return 0;
  if (x >= end && end < infinity) return plateau == 1 ? infinity : 0;
  return hazard_in(locate(x), x);
}

double Curve::evaluate(Quantity quantity, double x) const {
  if (quantity == Quantity::hazard) return hazard(x);
  const double value = cumulative_hazard(x);
  if (quantity == Quantity::cumulative_hazard) return value;
  if (quantity == Quantity::cdf) return to_cdf(value);
  const double survival = std::exp(-value);
  if (quantity == Quantity::survival || survival == 0) return survival;
  return survival * hazard(x);
}

double Curve::invert(double target) const {
  if (plateau < 1) {
    if (to_cdf(target) > plateau) return infinity;
    target = to_cumulative_hazard(to_cdf(target) / plateau);
  }
  if (target <= background || end <= lower()) return lower();
  if (target == infinity) return end;
  const std::size_t piece = last_true(pieces.size(), [&](std::size_t i) {
    return own_cumulative_hazard(i - 1, pieces[i].start) < target;
  });
  const double from = pieces[piece].start;
  const double to = piece_end(piece);
  if (own_cumulative_hazard(piece, from) >= target) return from;
  if (from < closure.start) return std::clamp(pieces[piece].invert(axis, target), from, to);
  const auto excess = [&](double x) {
    return -std::expm1(target - own_cumulative_hazard(piece, x));
  };
  return find_root(excess, {from, excess(from)}, {to, excess(to)});
}

double Curve::next_stretch(double from) const {
  const Piece& last = pieces.back();
  if (axis == Axis::logarithmic) return 2 * from;
  return from + std::max(std::abs(from - last.origin), last.width);
}

Curve under_effect(Curve baseline, Effect effect, double predictor) {
  const double factor = std::exp(predictor);
  if (effect == Effect::time) {
    const double lower = baseline.lower();
    const auto stretch = [&](double& x) { x = lower + (x - lower) * factor; };
    stretch(baseline.end);
    for (Piece& piece : baseline.pieces) {
      stretch(piece.start);
      stretch(piece.origin);
      piece.width *= factor;
    }
    return baseline;
  }
  baseline.background *= factor;
  baseline.closure.rate *= factor;
  for (Piece& piece : baseline.pieces) {
    piece.base *= factor;
    piece.rise *= factor;
    if (piece.kind == PieceKind::quadratic) piece.bend *= factor;
  }
  return baseline;
}

bool well_formed(const Curve& curve) {
  if (curve.pieces.empty() || !(curve.background >= 0)) return false;
  for (std::size_t i = 0; i < curve.pieces.size(); ++i) {
    if (!well_formed(curve.pieces[i])) return false;
    if (i > 0 && !(curve.pieces[i].start > curve.pieces[i - 1].start)) return false;
  }
  const Piece& last = curve.pieces.back();
  const bool closed = curve.closure.start < curve.end && curve.end < infinity;
  return curve.end >= last.start && (curve.end < infinity || last.straight() || last.from_base()) &&
         curve.plateau > 0 && curve.plateau <= 1 &&
         (curve.axis == Axis::linear || curve.lower() >= 0) && curve.closure.rate >= 0 &&
         (closed || curve.closure.start == infinity);
}

}  // namespace ifrfit
