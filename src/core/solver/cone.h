#ifndef IFRFIT_CORE_SOLVER_CONE_H
#define IFRFIT_CORE_SOLVER_CONE_H

#include "core/solver/objective.h"

namespace ifrfit {

// H at the nodes with its slacks C * H, or a step in both. The slacks are carried, not recomputed:
// near the boundary they are far below the rounding error of C * H.
struct Point {
  Vector values;
  Vector slacks;
};

// A polyhedral cone {H : C * H >= 0}, with the linear algebra that suits its structure.
class Cone {
 public:
  virtual ~Cone() = default;
  // A point well inside the cone, with H of order 1.
  virtual Point interior() const = 0;
  // Factors hessian + C' diag(stiffness) C. False if that failed. The Hessian must outlive the
  // solves that follow.
  virtual bool factor(const Hessian& hessian, const Vector& stiffness) = 0;
  // The step that the factored matrix maps to C' * push - gradient.
  virtual void solve(const Vector& gradient, const Vector& push, Point& step) = 0;
  // Removes the drift of the values from the slacks, if the slacks determine them.
  virtual void restore(Point& point) const = 0;
  // The smallest duality gap that the factorisation can resolve, relative to the objective.
  virtual double resolution() const { return loss_resolution; }
};

}  // namespace ifrfit

#endif
