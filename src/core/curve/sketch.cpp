#include "core/curve/sketch.h"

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

Curve carry_on(Curve curve, double x, double slope, double upper_end) {
  curve.append(Piece::line(x, curve.cumulative_hazard(x), slope));
  curve.closure = {};
  curve.end_at(upper_end);
  return curve;
}

}  // namespace ifrfit
