#ifndef IFRFIT_CORE_INFERENCE_BLOCKS_H
#define IFRFIT_CORE_INFERENCE_BLOCKS_H

#include "core/data/counts.h"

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

}  // namespace ifrfit

#endif
