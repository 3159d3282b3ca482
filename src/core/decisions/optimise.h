#ifndef IFRFIT_CORE_DECISIONS_OPTIMISE_H
#define IFRFIT_CORE_DECISIONS_OPTIMISE_H

#include "core/decisions/payoff.h"
#include "core/root.h"

namespace ifrfit {

// A range of choices. `from` is finite, and `to` may be infinite.
struct Range {
  double from;
  double to;
};

// The payoff of one choice.
double payoff_at(const Curve& curve, const Payoff& payoff, double x);

// The global maximum over the range: the smallest choice that attains it, or infinity if it is
// only approached.
Sample best_choice(const Curve& curve, const Payoff& payoff, Range range);

// The smallest range that holds every choice whose payoff is at least `threshold`, and the best.
Range choices_reaching(const Curve& curve, const Payoff& payoff, Range range, double threshold);

}  // namespace ifrfit

#endif
