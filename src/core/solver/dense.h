#ifndef IFRFIT_CORE_SOLVER_DENSE_H
#define IFRFIT_CORE_SOLVER_DENSE_H

#include <array>
#include <cstdint>

#include "core/solver/cone.h"

namespace ifrfit {

// The sum of coefficient * H[node] over four terms is at least 0. Unused terms have coefficient 0.
struct Inequality {
  std::array<std::int32_t, 4> node{};
  std::array<double, 4> coefficient{};

  double slack(const Vector& values) const {
    double sum = 0;
    for (std::size_t i = 0; i < node.size(); ++i) {
      sum += coefficient[i] * values[static_cast<std::size_t>(node[i])];
    }
    return sum;
  }
};

// A cone of any sparse inequalities, at O(nodes^3) a Newton step.
class DenseCone final : public Cone {
 public:
  // H[0] is fixed at 0 unless there is a background. `inside` satisfies every inequality strictly.
  DenseCone(std::vector<Inequality> inequalities, Vector inside, bool background);

  Point interior() const override;
  bool factor(const Hessian& hessian, const Vector& stiffness) override;
  void solve(const Vector& gradient, const Vector& push, Point& step) override;
  void restore(Point& /*point*/) const override {}
  double resolution() const override { return 1e-11; }

  bool contains(const Vector& values, double tolerance) const;
  // The trace of the hat matrix of the last factorisation. At an optimum it counts the directions
  // that the data determine and no constraint holds.
  double effective_dimension(const Hessian& hessian) const;

 private:
  void assemble(const Hessian& hessian, const Vector& stiffness);

  std::vector<Inequality> inequalities_;
  Vector inside_;
  bool background_;
  Vector matrix_;  // column-major; its lower triangle ends as the Cholesky factor
};

}  // namespace ifrfit

#endif
