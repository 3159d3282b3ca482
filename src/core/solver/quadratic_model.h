#ifndef IFRFIT_CORE_SOLVER_QUADRATIC_MODEL_H
#define IFRFIT_CORE_SOLVER_QUADRATIC_MODEL_H

#include <utility>

#include "core/solver/objective.h"

namespace ifrfit {

// The second-order expansion of an objective about `centre`, where its value is 0. Its cost
// depends on the nodes alone, however many rows it sums up.
class QuadraticModel final : public Objective {
 public:
  QuadraticModel(Vector centre, Derivatives derivatives, Scale scale)
      : centre_(std::move(centre)), derivatives_(std::move(derivatives)), scale_(scale) {}

  Vector step_to(const Vector& values) const {
    Vector step(values.size());
    for (std::size_t i = 0; i < step.size(); ++i) step[i] = values[i] - centre_[i];
    return step;
  }

  double value(const Vector& values) const override {
    const Vector step = step_to(values);
    return dot(derivatives_.gradient, step) + curvature_along(derivatives_.hessian, step) / 2;
  }

  void differentiate(const Vector& values, Derivatives& derivatives) const override {
    derivatives = derivatives_;
    derivatives_.hessian.add_product(step_to(values), derivatives.gradient);
  }

  double trusted_length(const Vector& /*values*/, const Vector& /*step*/) const override {
    return 1;
  }
  Scale scale() const override { return scale_; }
  std::size_t cost() const override { return centre_.size(); }

 private:
  Vector centre_;
  Derivatives derivatives_;
  Scale scale_;
};

}  // namespace ifrfit

#endif
