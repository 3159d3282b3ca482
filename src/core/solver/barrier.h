#ifndef IFRFIT_CORE_SOLVER_BARRIER_H
#define IFRFIT_CORE_SOLVER_BARRIER_H

#include "core/interrupt.h"
#include "core/solver/cone.h"
#include "core/solver/problem.h"

namespace ifrfit {

struct Optimum {
  Point point;       // strictly inside the cone
  Vector stiffness;  // multiplier / slack
  // The share of each slack that a Newton step to the optimum removes: near 1 where the constraint
  // binds, near 0 where it does not, and near 1/2 where it only touches.
  Vector binding;
  Report report;
};

// The gap at which the solver stops: the tolerance, or the rounding error if that is larger.
double gap_target(const Objective& objective, const Cone& cone, const Settings& settings);

// A primal-dual log-barrier method with Mehrotra's predictor-corrector steps.
Optimum minimise(const Objective& objective, Cone& cone, const Settings& settings,
                 Interrupt& interrupt);

}  // namespace ifrfit

#endif
