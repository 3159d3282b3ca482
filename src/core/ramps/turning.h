#ifndef IFRFIT_CORE_RAMPS_TURNING_H
#define IFRFIT_CORE_RAMPS_TURNING_H

#include "core/ramps/solver.h"

namespace ifrfit {

// The maximum likelihood over every turning point of a valley or a peak, by branch and bound. The
// fit in the convex hull of a range of turning points bounds them all. The best range is halved
// until its fit turns only once, and no other can then do better.
Solution solve_turning(const Problem& problem, RampKind kind, const Settings& settings,
                       Interrupt& interrupt);

}  // namespace ifrfit

#endif
