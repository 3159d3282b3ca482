#ifndef IFRFIT_CORE_INFERENCE_BAND_H
#define IFRFIT_CORE_INFERENCE_BAND_H

#include "core/curve/curve.h"
#include "core/data/counts.h"
#include "core/mle/estimate.h"

namespace ifrfit {

// Neighbouring knots, pooled. As F rises, an upper confidence limit for the pooled share bounds
// F(from), and a lower one bounds F(to).
struct Block {
  double from;
  double to;
  double events;
  double trials;
  double share;  // of the error probability; the shares of all blocks sum to 1
};

// Blocks of 1, 2, 4, ... knots that overlap by half, chosen from x and n alone. There are a few
// thousand at most. Controls at `lower_end` always have a block to themselves.
std::vector<Block> pooled_blocks(const Counts& counts, double lower_end);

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
