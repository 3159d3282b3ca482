#ifndef IFRFIT_CORE_ORDER_H
#define IFRFIT_CORE_ORDER_H

#include "core/interrupt.h"
#include "core/numeric.h"

namespace ifrfit {

struct Ranked {
  double value;
  std::size_t index;
};

// The finite `values` in rising order, each with the index that it came from.
std::vector<Ranked> order(const double* values, std::size_t size, Interrupt& interrupt);

}  // namespace ifrfit

#endif
