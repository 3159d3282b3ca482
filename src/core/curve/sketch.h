#ifndef IFRFIT_CORE_CURVE_SKETCH_H
#define IFRFIT_CORE_CURVE_SKETCH_H

// Curves that are made from others: limits, averages, those of survivors, and with another tail.

#include <optional>

#include "core/curve/curve.h"

namespace ifrfit {

// Joins values of H at rising, finite points by straight lines, and carries the last line on to
// `upper_end`. It ends at the first point whose value is infinite.
Curve polyline(const Vector& x, const Vector& values, double upper_end);

// The same with parabolas, whose hazard is far closer to the truth. They join the first, third and
// so on of an odd number of points, and pass through those between. The first may be infinite.
Curve parabolas(const Vector& x, const Vector& values, double upper_end);

// Makes `values` the H at x of a mixture, in which the curve has this share and they the rest.
void mix_in(const Curve& curve, double share, const Vector& x, double* values);

// The distribution of those who outlive x, if there are any.
std::optional<Curve> given_survival(Curve curve, double x);

// The curve up to x, where H is finite, and from there a line of this slope along its axis.
Curve carry_on(Curve curve, double x, double slope, double upper_end);

}  // namespace ifrfit

#endif
