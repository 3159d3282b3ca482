#ifndef IFRFIT_CORE_COMPLETE_H
#define IFRFIT_CORE_COMPLETE_H

#include <optional>

#include "core/curve/interpolate.h"
#include "core/shapes/shape.h"

namespace ifrfit {

enum class Tail {
  continued,  // the last hazard carries on, conditioned on X <= upper if the shape allows
  cutoff      // the paper's: H reaches `cutoff` at the upper end, which is finite
};

struct CurveOptions {
  Interpolation interpolation = Interpolation::smooth;
  Tail tail = Tail::continued;
  double cutoff = 50;
  // Between neighbouring knots, for Interpolation::grid. By default about 1,000 in all, and none
  // for a shape that says nothing of H between the knots.
  std::optional<std::size_t> grid_points;
};

// Step 2 of the paper's Algorithm 1: a whole distribution of this shape through the skeleton.
Curve complete(Skeleton skeleton, const Shape& shape, const Vector& knots,
               const CurveOptions& options);

}  // namespace ifrfit

#endif
