#ifndef IFRFIT_CORE_RAMPS_JUMPS_H
#define IFRFIT_CORE_RAMPS_JUMPS_H

#include "core/ramps/solver.h"

namespace ifrfit {

// The maximum likelihood for any hazard, where narrow spans or exact times need more jumps than a
// dense Newton step can take. The problem may have spans and survivors only. This is a barrier
// method on the heights of the jumps. A span then meets few of them, so conjugate gradients, scaled
// by the diagonal, find each step in a few passes.
RampFit solve_jumps(const Problem& problem, const Settings& settings, Interrupt& interrupt);

}  // namespace ifrfit

#endif
