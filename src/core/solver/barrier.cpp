#include "core/solver/barrier.h"

#include <algorithm>
#include <utility>

namespace ifrfit {
namespace {

// The multiple of `step` at which the first of the positive `values` reaches 0.
double length_to_boundary(const Vector& values, const Vector& step) {
  double fastest_fall = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    fastest_fall = std::max(fastest_fall, -step[i] / values[i]);
  }
  return fastest_fall > 0 ? 1 / fastest_fall : infinity;
}

class Barrier {
 public:
  Barrier(const Objective& objective, Cone& cone, const Settings& settings)
      : objective_(objective),
        cone_(cone),
        scale_(objective.scale()),
        target_(gap_target(objective, cone, settings)),
        point_(cone.interior()),
        constraints_(point_.slacks.size()),
        multipliers_(constraints_),
        multiplier_step_(constraints_),
        stiffness_(constraints_),
        push_(constraints_) {
    for (double& value : point_.values) value *= scale_.cumhaz;
    for (std::size_t i = 0; i < constraints_; ++i) {
      point_.slacks[i] *= scale_.cumhaz;
      multipliers_[i] = scale_.size / static_cast<double>(constraints_) / point_.slacks[i];
    }
  }

  Optimum run(int max_iterations, Interrupt& interrupt) {
    for (;; ++report_.iterations) {
      interrupt.poll(objective_.cost() + constraints_);
      if (!linearise()) return finish(Status::numerical_failure);
      if (report_.gap <= target_ && certify()) return finish(Status::converged);
      if (report_.iterations >= max_iterations) return finish(Status::iteration_limit);
      if (!take_step()) return finish(Status::numerical_failure);
    }
  }

 private:
  bool linearise() {
    objective_.differentiate(point_.values, derivatives_);
    for (std::size_t i = 0; i < constraints_; ++i) {
      stiffness_[i] = multipliers_[i] / point_.slacks[i];
    }
    report_.gap = dot(point_.slacks, multipliers_);
    return cone_.factor(derivatives_.hessian, stiffness_);
  }

  // The Newton step towards slack * multiplier = slack * push.
  void solve() {
    cone_.solve(derivatives_.gradient, push_, step_);
    for (std::size_t i = 0; i < constraints_; ++i) {
      multiplier_step_[i] = push_[i] - multipliers_[i] - stiffness_[i] * step_.slacks[i];
    }
  }

  // Solves for the step that aims straight at the optimum, and returns its squared length in the
  // Hessian's norm: twice the loss that the dual residual stands for.
  double predict() {
    std::fill(push_.begin(), push_.end(), 0.0);
    solve();
    return curvature_along(derivatives_.hessian, step_.values);
  }

  // Corrects the multipliers so that they satisfy the stationarity condition of the local
  // quadratic model exactly. If they stay non-negative, they prove the duality gap.
  bool certify() {
    push_ = multipliers_;
    solve();
    if (length_to_boundary(multipliers_, multiplier_step_) < 1) return false;
    const double gap = report_.gap + dot(point_.slacks, multiplier_step_) +
                       curvature_along(derivatives_.hessian, step_.values) / 2;
    if (!(gap <= target_)) return false;
    report_.gap = gap;
    return true;
  }

  // The slack * multiplier to aim for, given the predictor step.
  double barrier_weight(double primal, double dual, double distance) const {
    double predicted_gap = 0;
    for (std::size_t i = 0; i < constraints_; ++i) {
      predicted_gap += (point_.slacks[i] + primal * step_.slacks[i]) *
                       (multipliers_[i] + dual * multiplier_step_[i]);
    }
    const double ratio = std::min(1.0, predicted_gap / report_.gap);
    // While the objective is far from its minimum the gap must not close, or slacks that should
    // grow again are stuck at the boundary.
    const double held = std::min(report_.gap, 0.02 * distance);
    return std::max({report_.gap * ratio * ratio * ratio, held, 0.05 * target_}) /
           static_cast<double>(constraints_);
  }

  bool take_step() {
    const double distance = predict();
    const double primal = std::min(1.0, length_to_boundary(point_.slacks, step_.slacks));
    const double dual = std::min(1.0, length_to_boundary(multipliers_, multiplier_step_));
    const double weight = barrier_weight(primal, dual, distance);
    for (std::size_t i = 0; i < constraints_; ++i) {
      const double second_order = primal * dual * step_.slacks[i] * multiplier_step_[i];
      push_[i] = (weight - second_order) / point_.slacks[i];
    }
    solve();
    if (!std::isfinite(dot(step_.slacks, multiplier_step_))) return false;

    constexpr double margin = 0.995;  // of the way to the boundary, so that the point stays inside
    const double length = std::min(margin * length_to_boundary(point_.slacks, step_.slacks),
                                   objective_.trusted_length(point_.values, step_.values));
    combine(point_.values, 1, step_.values, length);
    combine(point_.slacks, 1, step_.slacks, length);
    combine(multipliers_, 1, multiplier_step_,
            std::min(1.0, margin * length_to_boundary(multipliers_, multiplier_step_)));
    cone_.restore(point_);
    return true;
  }

  Optimum finish(Status status) {
    report_.status = status;
    report_.residual = infinity;
    Vector binding(constraints_, 0.0);
    if (status != Status::numerical_failure) {
      report_.residual = std::sqrt(predict() / scale_.size);
      for (std::size_t i = 0; i < constraints_; ++i) {
        binding[i] = -step_.slacks[i] / point_.slacks[i];
      }
    }
    return {std::move(point_), std::move(stiffness_), std::move(binding), report_};
  }

  const Objective& objective_;
  Cone& cone_;
  Scale scale_;
  double target_;
  Point point_;
  std::size_t constraints_;
  Vector multipliers_;
  Vector multiplier_step_;
  Vector stiffness_;
  Vector push_;
  Point step_;
  Derivatives derivatives_;
  Report report_;
};

}  // namespace

double gap_target(const Objective& objective, const Cone& cone, const Settings& settings) {
  return std::max(settings.tolerance, cone.resolution() * objective.scale().size);
}

Optimum minimise(const Objective& objective, Cone& cone, const Settings& settings,
                 Interrupt& interrupt) {
  return Barrier(objective, cone, settings).run(settings.max_iterations, interrupt);
}

}  // namespace ifrfit
