#ifndef IFRFIT_CORE_DESIGN_NEXT_TRIALS_H
#define IFRFIT_CORE_DESIGN_NEXT_TRIALS_H

#include "core/counts.h"
#include "core/decisions/optimise.h"
#include "core/model.h"

namespace ifrfit {

// What a study is to find out: the x at which a share has had the event, the choice that
// maximises a payoff, or with neither the whole cdf over the range.
struct Goal {
  std::optional<double> share;
  const Payoff* payoff = nullptr;
};

struct Request {
  Goal goal;
  Range range;        // finite
  Vector candidates;  // the only thresholds that can be set, rising; or empty for any in the range
  double trials = 1;

  double nearest_allowed(double x) const;
};

struct Plan {
  Vector x;  // rising
  Vector trials;
  // The chances that the goal lies below and above the range.
  double below = 0;
  double above = 0;
};

// Where the next trials teach most about the goal, given the counts so far, which may be empty.
// Until both outcomes have been seen they are spread over the part of the range that is left.
Plan next_trials(const Counts& counts, const Model& model, const Request& request,
                 Interrupt& interrupt);

}  // namespace ifrfit

#endif
