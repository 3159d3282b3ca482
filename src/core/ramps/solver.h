#ifndef IFRFIT_CORE_RAMPS_SOLVER_H
#define IFRFIT_CORE_RAMPS_SOLVER_H

#include "core/interrupt.h"
#include "core/ramps/likelihood.h"
#include "core/solver/objective.h"

namespace ifrfit {

struct RampFit {
  Ramps ramps;
  double loss = 0;
  Report report;
};

// Ramps of the cone under which the data are possible.
Ramps seed_ramps(const Problem& problem, const RampCone& cone);

// The maximum likelihood over sums of ramps, of which few have any height at the optimum. Each
// round prices every ramp of the cone in one pass, adds the promising ones to those in use, and
// takes a Newton step in their heights. It ends when no ramp gains anything. A likelihood without
// a maximum ends as a numerical failure. The arguments must outlive the solver.
class RampSolver {
 public:
  RampSolver(const Problem& problem, const Settings& settings, Interrupt& interrupt);

  // From ramps of the cone under which the data are possible.
  RampFit solve(const RampCone& cone, Ramps start);

 private:
  // Sets the gain of each ramp of a fan: the rate at which the loss falls with its height.
  void price(const Fan& fan, const Indices& bends);
  void propose(const Fan& fan, const Indices& bends, Ramps& ramps, std::size_t in_use) const;
  bool advance(RampFit& fit, const Vector& target, double fall);

  const Problem& problem_;
  const Settings& settings_;
  Interrupt& interrupt_;
  RampLikelihood likelihood_;
  Scale scale_;
  Vector gain_;  // by bend
};

}  // namespace ifrfit

#endif
