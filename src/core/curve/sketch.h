#ifndef IFRFIT_CORE_CURVE_SKETCH_H
#define IFRFIT_CORE_CURVE_SKETCH_H

// Curves that stand beside a fit: its limits, and what it would be with another tail.

#include "core/curve/curve.h"

namespace ifrfit {

// Joins values of H at rising, finite points by straight lines, and carries the last line on to
// `upper_end`. It ends at the first point whose value is infinite.
Curve polyline(const Vector& x, const Vector& values, double upper_end);

// The curve up to x, where H is finite, and from there a line of this slope along its axis.
Curve carry_on(Curve curve, double x, double slope, double upper_end);

}  // namespace ifrfit

#endif
