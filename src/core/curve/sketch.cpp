#include "core/curve/sketch.h"

#include <utility>

namespace ifrfit {

Curve polyline(const Vector& x, const Vector& values, double upper_end) {
  Curve curve;
  curve.background = values[0] < infinity ? values[0] : 0;
  curve.append(Piece::flat(x[0], curve.background));
  std::size_t next = values[0] < infinity ? 1 : 0;
  for (; next < x.size() && values[next] < infinity; ++next) {
    const double slope = (values[next] - values[next - 1]) / (x[next] - x[next - 1]);
    curve.append(Piece::line(x[next - 1], values[next - 1], slope < infinity ? slope : 0));
  }
  curve.end_at(next < x.size() ? x[next] : upper_end);
  return curve;
}

Curve parabolas(const Vector& x, const Vector& values, double upper_end) {
  Curve curve;
  curve.background = values[0];
  curve.append(Piece::flat(x[0], values[0]));
  std::size_t i = x[0] > -infinity ? 0 : 2;
  double slope = 0;
  // The last hazard carries on from where nobody is left, so that H cannot overflow.
  for (; i + 2 < x.size() && values[i + 2] < infinity && values[i] < 1e6; i += 2) {
    const double width = x[i + 2] - x[i];
    const double rise = std::max(0.0, values[i + 2] - values[i]);
    const double bend = std::clamp(2 * rise - 4 * (values[i + 1] - values[i]), -rise, rise);
    curve.append({PieceKind::quadratic, x[i], x[i], width, values[i], rise - bend, bend});
    slope = (rise + bend) / width;
  }
  curve.append(Piece::line(x[i], values[i], slope));
  curve.end_at(i + 2 < x.size() && values[i + 2] == infinity ? x[i + 2] : upper_end);
  return curve;
}

// Measured from the lower H, which keeps both a small cdf and a small survival precise.
void mix_in(const Curve& curve, double share, const Vector& x, double* values) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double own = curve.cumulative_hazard(x[i]);
    const double lower = share < 1 ? std::min(own, values[i]) : own;
    const double higher_share = own > values[i] ? share : 1 - share;
    const bool mixes = share < 1 && own != values[i];
    values[i] = lower + (mixes ? with_plateau(std::abs(own - values[i]), higher_share) : 0);
  }
}

std::optional<Curve> given_survival(Curve curve, double x) {
  if (x < curve.lower()) return curve;
  const double plateau = std::exchange(curve.plateau, 1);
  const double spent = curve.cumulative_hazard(x);
  const double waiting = plateau * std::exp(-spent);
  if (plateau < 1) curve.plateau = waiting / (1 - plateau + waiting);
  if (curve.plateau == 0) return Curve{Axis::linear, 0, infinity, {Piece::flat(x, 0)}, {}};
  if (spent == infinity) return std::nullopt;
  const auto holder = static_cast<std::ptrdiff_t>(curve.locate(x));
  curve.pieces.erase(curve.pieces.begin(), curve.pieces.begin() + holder);
  curve.pieces.front().start = x;
  for (Piece& piece : curve.pieces) piece.base -= spent;
  curve.background = 0;
  return curve;
}

Curve carry_on(Curve curve, double x, double slope, double upper_end) {
  curve.append(Piece::line(x, curve.cumulative_hazard(x), slope));
  curve.closure = {};
  curve.end_at(upper_end);
  return curve;
}

}  // namespace ifrfit
