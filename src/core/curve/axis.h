#ifndef IFRFIT_CORE_CURVE_AXIS_H
#define IFRFIT_CORE_CURVE_AXIS_H

#include <cmath>

namespace ifrfit {

// The scale of x on which a shape is stated, and on which its curve is drawn.
enum class Axis { linear, logarithmic };

inline double distance(Axis axis, double from, double to) {
  if (from == to) return 0;
  if (axis == Axis::linear) return to - from;
  const double ratio = to / from;  // the more precise, unless it overflows
  return std::isnormal(ratio) ? std::log(ratio) : std::log(to) - std::log(from);
}

// The point `length` along the axis from `from`.
inline double travel(Axis axis, double from, double length) {
  return axis == Axis::linear ? from + length : from * std::exp(length);
}

}  // namespace ifrfit

#endif
