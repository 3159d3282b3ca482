#ifndef IFRFIT_CORE_SOLVER_OBJECTIVE_H
#define IFRFIT_CORE_SOLVER_OBJECTIVE_H

#include <algorithm>

#include "core/numeric.h"

namespace ifrfit {

// The Hessian's share from the rows in (node i - 1, node i], kept as a sum of squares: for a step
// d it is weight * (d[i-1] + centre * r)^2 + spread * r^2, where r = d[i] - d[i-1].
struct Cell {
  double weight = 0;
  double centre = 1;
  double spread = 0;
};

// An entry off the diagonal, which adds 2 * weight * d[first] * d[second]. Only rows with two
// finite ends make these.
struct Coupling {
  std::size_t first;
  std::size_t second;
  double weight;
};

struct Hessian {
  std::vector<Cell> cells;
  std::vector<Coupling> couplings;

  // Adds the couplings' share of hessian * step to `product`.
  void couple(const Vector& step, Vector& product) const {
    for (const auto& [first, second, weight] : couplings) {
      product[first] += weight * step[second];
      product[second] += weight * step[first];
    }
  }
  // Adds the whole of it.
  void add_product(const Vector& step, Vector& product) const {
    couple(step, product);
    double before = 0;
    for (std::size_t i = 0; i < step.size(); ++i) {
      const auto& [weight, centre, spread] = cells[i];
      const double both = weight * (before + centre * (step[i] - before));
      const double right = both * centre + spread * (step[i] - before);
      product[i] += right;
      if (i > 0) product[i - 1] += both - right;
      before = step[i];
    }
  }
};

struct Derivatives {
  Vector gradient;
  Hessian hessian;
};

// step' * hessian * step
inline double curvature_along(const Hessian& hessian, const Vector& step) {
  double sum = 0;
  double before = 0;
  for (std::size_t i = 0; i < step.size(); ++i) {
    const Cell& cell = hessian.cells[i];
    const double rise = step[i] - before;
    sum += cell.weight * square(before + cell.centre * rise) + cell.spread * square(rise);
    before = step[i];
  }
  for (const auto& [first, second, weight] : hessian.couplings) {
    sum += 2 * weight * step[first] * step[second];
  }
  return std::max(0.0, sum);
}

// Rough sizes, from which the solver takes its start and its rounding error.
struct Scale {
  double cumhaz = 1;  // of H
  double size = 1;    // of the objective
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
