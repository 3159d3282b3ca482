#ifndef IFRFIT_CORE_SOLVER_SNAP_H
#define IFRFIT_CORE_SOLVER_SNAP_H

#include "core/solver/barrier.h"
#include "core/solver/chain.h"

namespace ifrfit {

// minimise(), and then a move onto the face that the optimum lies on, so that kinks, straight runs
// and degrees of freedom are exact. The point stays where it is if the move would cost likelihood.
Optimum minimise_and_snap(const Objective& objective, Chain& chain, const Settings& settings,
                          Interrupt& interrupt);

}  // namespace ifrfit

#endif
