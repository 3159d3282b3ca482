#ifndef IFRFIT_CORE_SOLVER_PROBLEM_H
#define IFRFIT_CORE_SOLVER_PROBLEM_H

#include "core/numeric.h"

namespace ifrfit {

// How the cumulative hazard H meets the lower end of the support.
struct LowerEnd {
  bool anchored = true;     // false when the lower end is infinitely far away on the shape's axis
  bool background = false;  // true when H may be positive there
};

// The counts in the solver's unit-free coordinates. Row 0 is the lower end, at position 0, with
// the controls if there are any. Positions rise strictly to 1. Without an anchor, the distance
// from row 0 to row 1 has no meaning.
struct Problem {
  Vector position;
  Vector events;
  Vector survivors;
  LowerEnd lower_end;

  std::size_t size() const { return position.size(); }
};

struct Settings {
  double tolerance = 1e-9;  // on the duality gap, in units of log-likelihood
  int max_iterations = 200;
  std::size_t lattice_points = 200;
};

enum class Status { converged, iteration_limit, numerical_failure };

struct Report {
  Status status = Status::converged;
  int iterations = 0;
  double gap = 0;       // how far the log-likelihood may be from its maximum
  double residual = 0;  // dual infeasibility, relative to the size of the data
};

// The maximiser: H is linear between these vertices, of which the first is row 0.
struct Solution {
  Vector position;
  Vector value;
  int degrees_of_freedom = 0;
  bool approximate = false;
  Report report;
};

}  // namespace ifrfit

#endif
