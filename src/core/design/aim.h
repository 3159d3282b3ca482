#ifndef IFRFIT_CORE_DESIGN_AIM_H
#define IFRFIT_CORE_DESIGN_AIM_H

#include "core/design/belief.h"
#include "core/design/request.h"

namespace ifrfit {

// A goal as numbers, whose variances over a belief the trials are to make small in sum.
struct Aim {
  std::vector<Vector> targets;  // each holds one number a curve
  Vector places;                // where each curve puts the goal, within the range; or empty
};

// `grid` rises from one end of the range to the other, and `cumhazes` holds each curve's H on it.
Aim aim_at(const Request& request, const Belief& belief, const Vector& grid,
           const std::vector<Vector>& cumhazes);

}  // namespace ifrfit

#endif
