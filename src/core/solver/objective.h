#ifndef IFRFIT_CORE_SOLVER_OBJECTIVE_H
#define IFRFIT_CORE_SOLVER_OBJECTIVE_H

#include "core/numeric.h"

namespace ifrfit {

// The Hessian's share from the rows in (node i - 1, node i], kept as a sum of squares: for a step
// d it is weight * (d[i-1] + centre * r)^2 + spread * r^2, where r = d[i] - d[i-1].
struct Cell {
  double weight = 0;
  double centre = 1;
  double spread = 0;
};
using Hessian = std::vector<Cell>;

struct Derivatives {
  Vector gradient;
  Hessian hessian;
};

// step' * hessian * step
inline double curvature_along(const Hessian& hessian, const Vector& step) {
  double sum = 0;
  double before = 0;
  for (std::size_t i = 0; i < step.size(); ++i) {
    const Cell& cell = hessian[i];
    const double rise = step[i] - before;
    sum += cell.weight * square(before + cell.centre * rise) + cell.spread * square(rise);
    before = step[i];
  }
  return sum;
}

// Rough sizes, from which the solver takes its start and its rounding error.
struct Scale {
  double level = 1;  // of H
  double size = 1;   // of the objective
};

// A convex function of H at the nodes, to be minimised.
class Objective {
 public:
  virtual ~Objective() = default;
  virtual double value(const Vector& values) const = 0;
  virtual void differentiate(const Vector& values, Derivatives& derivatives) const = 0;
  // The share of `step`, at most 1, over which the derivatives remain a useful guide.
  virtual double trusted_length(const Vector& values, const Vector& step) const = 0;
  virtual Scale scale() const = 0;
  // The rows that one evaluation visits.
  virtual std::size_t cost() const = 0;
};

}  // namespace ifrfit

#endif
