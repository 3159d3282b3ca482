#include "core/solver/snap.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace ifrfit {
namespace {

// Sets the slacks that bind by more than `threshold` to 0, and takes Newton steps in the others.
std::optional<Point> move_to_face(const Objective& objective, Chain& chain, const Optimum& optimum,
                                  double threshold, Interrupt& interrupt) {
  constexpr double rigid = 1e8;  // stiff enough to hold a slack, and still to factor
  constexpr int max_steps = 4;
  Point point = optimum.point;
  Vector stiffness = optimum.stiffness;
  for (std::size_t i = 0; i < stiffness.size(); ++i) {
    if (optimum.binding[i] <= threshold) continue;
    point.slacks[i] = 0;
    stiffness[i] *= rigid;
  }
  chain.restore(point);

  const Vector no_push(stiffness.size(), 0.0);
  Derivatives derivatives;
  Point step;
  for (int count = 0; count < max_steps; ++count) {
    interrupt.poll(objective.cost());
    objective.differentiate(point.values, derivatives);
    if (!chain.factor(derivatives.hessian, stiffness)) return std::nullopt;
    chain.solve(derivatives.gradient, no_push, step);
    for (std::size_t i = 0; i < stiffness.size(); ++i) {
      if (point.slacks[i] > 0) point.slacks[i] = std::max(0.0, point.slacks[i] + step.slacks[i]);
    }
    chain.restore(point);
    if (curvature_along(derivatives.hessian, step.values) < 1e-9) break;
  }
  return point;
}

}  // namespace

Optimum minimise_and_snap(const Objective& objective, Chain& chain, const Settings& settings,
                          Interrupt& interrupt) {
  chain.set_interrupt(interrupt);
  Optimum optimum = minimise(objective, chain, settings, interrupt);
  if (optimum.report.status != Status::converged) return optimum;
  const double ceiling =
      objective.value(optimum.point.values) + gap_target(objective, chain, settings);
  for (const double threshold : {0.2, 0.7, 0.99}) {
    std::optional<Point> point = move_to_face(objective, chain, optimum, threshold, interrupt);
    if (point && objective.value(point->values) <= ceiling) {
      optimum.point = std::move(*point);
      break;
    }
  }
  return optimum;
}

}  // namespace ifrfit
