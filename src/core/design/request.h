#ifndef IFRFIT_CORE_DESIGN_REQUEST_H
#define IFRFIT_CORE_DESIGN_REQUEST_H

#include <optional>

#include "core/decisions/optimise.h"

namespace ifrfit {

// What a study is to find out: the x at which a share has had the event, the choice that
// maximises a payoff, or with neither the whole cdf over the range.
struct Goal {
  std::optional<double> share;
  const Payoff* payoff = nullptr;

  bool has_place() const { return share || payoff != nullptr; }
};

struct Request {
  Goal goal;
  Range range;        // finite, and within the support
  Vector candidates;  // the only thresholds that can be set, rising; or empty for any in the range

  // From the lowest threshold that can be set to the highest.
  Range reach() const {
    return candidates.empty() ? range : Range{candidates.front(), candidates.back()};
  }
  double nearest_allowed(double x) const;
};

struct Plan {
  Vector x;  // rising
  Vector trials;
  // The chances that the goal lies below and above the request's reach.
  double below = 0;
  double above = 0;

  void add(double threshold, double count);
};

// At most `most` whole numbers that add up to `trials`, and are as equal as can be.
Vector equal_parts(double trials, std::size_t most);

}  // namespace ifrfit

#endif
