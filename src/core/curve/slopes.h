#ifndef IFRFIT_CORE_CURVE_SLOPES_H
#define IFRFIT_CORE_CURVE_SLOPES_H

#include "core/curve/skeleton.h"

namespace ifrfit {

enum class SlopeRule {
  // Three points on Weibull paper: exact for Weibull data, and free of the unit of x.
  weibull_paper,
  // The paper's: secants weighted by their arc length.
  arc_length
};

// The slope of H along the axis at each vertex. It lies between the secants on its two sides, and
// joins a straight edge smoothly. The skeleton has at least two vertices.
Vector vertex_slopes(const Skeleton& skeleton, Bending bending, SlopeRule rule);

}  // namespace ifrfit

#endif
