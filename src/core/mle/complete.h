#ifndef IFRFIT_CORE_MLE_COMPLETE_H
#define IFRFIT_CORE_MLE_COMPLETE_H

#include <optional>

#include "core/curve/interpolate.h"
#include "core/mle/estimate.h"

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

// The same for an estimate, whose exact times leave no choice but lines.
Curve complete(const Estimate& estimate, const Shape& shape, CurveOptions options);

// Where the hazard of a shape that turns is least or greatest: the middle of that edge, or the end
// of the data if the hazard does not turn within them. NaN for the other shapes.
double turning_point(const Skeleton& skeleton, const Shape& shape);

}  // namespace ifrfit

#endif
