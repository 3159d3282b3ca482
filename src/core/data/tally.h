#ifndef IFRFIT_CORE_DATA_TALLY_H
#define IFRFIT_CORE_DATA_TALLY_H

#include <variant>

#include "core/data/counts.h"
#include "core/interrupt.h"

namespace ifrfit {

// A view of the caller's counts, which spares a copy: doubles or integers, or one value for all
// rows.
class CountColumn {
 public:
  template <typename Number>
  CountColumn(const Number* values, std::size_t size)
      : values_(values), stride_(size > 1 ? 1 : 0) {}

  double operator[](std::size_t row) const {
    return std::visit([&](const auto* values) -> double { return values[row * stride_]; }, values_);
  }

 private:
  std::variant<const double*, const int*> values_;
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
