#ifndef IFRFIT_CORE_CURVE_INTERPOLATE_H
#define IFRFIT_CORE_CURVE_INTERPOLATE_H

#include "core/curve/curve.h"
#include "core/curve/skeleton.h"

namespace ifrfit {

enum class Interpolation { smooth, linear, schumaker, grid };

// A curve through the vertices that bends only as `bending` allows; with unknown bending it is
// linear. Its last piece carries the final slope on for ever: the caller gives it an end.
// `grid` gives the smooth curve, from which the steps are then taken.
Curve interpolate(const Skeleton& skeleton, Bending bending, Interpolation interpolation);

}  // namespace ifrfit

#endif
