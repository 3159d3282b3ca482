#ifndef IFRFIT_CORE_TALLY_H
#define IFRFIT_CORE_TALLY_H

#include "core/counts.h"
#include "core/interrupt.h"

namespace ifrfit {

// A view of the caller's counts, which spares a copy: doubles or integers, or one value for all
// rows.
class CountColumn {
 public:
  CountColumn(const double* values, std::size_t size) : reals_(values), stride_(size > 1 ? 1 : 0) {}
  CountColumn(const int* values, std::size_t size) : integers_(values), stride_(size > 1 ? 1 : 0) {}

  double operator[](std::size_t row) const {
    return integers_ != nullptr ? integers_[row * stride_] : reals_[row * stride_];
  }

 private:
  const double* reals_ = nullptr;
  const int* integers_ = nullptr;
  std::size_t stride_;
};

// A view of the caller's rows: `y` of `n` subjects had the event by `x`. All values are finite.
struct Rows {
  const double* x;
  CountColumn y;
  CountColumn n;
  std::size_t size;
};

// Sorts the rows, leaves out those with no trials, and merges thresholds that differ only by
// rounding into the smallest of them.
Counts tally(const Rows& rows, Interrupt& interrupt);

}  // namespace ifrfit

#endif
