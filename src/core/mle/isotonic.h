#ifndef IFRFIT_CORE_MLE_ISOTONIC_H
#define IFRFIT_CORE_MLE_ISOTONIC_H

#include "core/data/counts.h"

namespace ifrfit {

struct Isotonic {
  double log_likelihood = 0;
  std::size_t levels = 0;  // distinct values of the cdf strictly between 0 and 1
};

// The maximum likelihood over all cdfs, by pooling adjacent violators. Every test of a shape
// compares with it, so it has this closed form beside the barrier method.
Isotonic pool_adjacent_violators(const Counts& counts);

}  // namespace ifrfit

#endif
