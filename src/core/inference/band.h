#ifndef IFRFIT_CORE_INFERENCE_BAND_H
#define IFRFIT_CORE_INFERENCE_BAND_H

#include "core/curve/curve.h"
#include "core/mle/estimate.h"

namespace ifrfit {

// F(from) <= upper and F(to) >= lower, for one block of knots.
struct BlockLimits {
  double from;
  double to;
  double lower;
  double upper;
};

enum class Rejected {
  nothing,
  shape,      // the band assumes only that F rises
  every_cdf,  // the limits cross even so; the band spans both
};

// Two distributions between whose cumulative hazards the truth lies at every x.
struct Band {
  Curve lower;
  Curve upper;
  Rejected rejected = Rejected::nothing;
};

// Holds every distribution of the model that obeys all the block limits, so it has their joint
// coverage. At least one block lies above the lower end.
Band simultaneous_band(const std::vector<BlockLimits>& blocks, const Model& model);

}  // namespace ifrfit

#endif
