#include "core/solver/newton.h"

#include <utility>

namespace ifrfit {
namespace {

constexpr double rounding = 1e-13;  // of a loss that is a sum over many rows, relatively

// Makes the Hessian map `step` to `change`, as far as Powell's damping lets it while it stays
// positive definite.
void bfgs_update(Matrix& hessian, const Vector& step, Vector change) {
  const Vector expected = hessian.times(step);
  const double curvature = dot(step, expected);
  const double seen = dot(step, change);
  if (!(curvature > 0 && std::isfinite(seen))) return;
  if (seen < 0.2 * curvature) {
    const double share = 0.8 * curvature / (curvature - seen);
    combine(change, share, expected, 1 - share);
  }
  hessian.add_outer(expected, -1 / curvature);
  hessian.add_outer(change, 1 / dot(step, change));
}

}  // namespace

NewtonSearch::NewtonSearch(Evaluate evaluate, Iterate start, Matrix hessian, Options options)
    : evaluate_(std::move(evaluate)),
      options_(std::move(options)),
      best_(std::move(start)),
      hessian_(std::move(hessian)),
      last_step_(best_.point.size(), 0.0) {}

void NewtonSearch::set_hessian(Matrix hessian) {
  hessian_ = std::move(hessian);
  gradient_change_.clear();
}

bool NewtonSearch::advance() {
  if (!gradient_change_.empty()) {
    bfgs_update(hessian_, last_step_, std::exchange(gradient_change_, {}));
  }
  const Vector step = propose();
  report_.gap = proposal_.fall;
  const double tolerance = std::max(options_.tolerance, 10 * rounding * std::abs(best_.loss));
  if (!std::isfinite(best_.loss + report_.gap)) {
    report_.status = Status::numerical_failure;
  } else if (report_.gap <= tolerance) {
    report_.status = Status::converged;
  } else if (report_.iterations < options_.max_iterations) {
    if (search_line(step, tolerance)) return true;
    report_.status = Status::numerical_failure;
  }
  return false;
}

Vector NewtonSearch::propose() {
  if (options_.box != nullptr) {
    proposal_ = minimise_in_box(hessian_, best_.gradient, best_.point, *options_.box);
    Vector step = proposal_.point;
    combine(step, 1, best_.point, -1);
    return step;
  }
  Vector step = Cholesky(hessian_).solve(best_.gradient);
  for (double& value : step) value = -value;
  proposal_ = {best_.point, -dot(step, best_.gradient) / 2};
  combine(proposal_.point, 1, step, 1);
  return step;
}

// Backtracks to the minimum of a parabola through what is known of the loss, until Armijo's
// condition holds or nothing worth having is left to gain.
bool NewtonSearch::search_line(const Vector& step, double tolerance) {
  constexpr int max_trials = 40;  // halvings, down to the rounding error of a step
  const double slope = dot(best_.gradient, step);
  double length = options_.trusted_length ? std::min(1.0, options_.trusted_length(step)) : 1;
  for (int trial = 0; trial < max_trials; ++trial) {
    // A whole step ends exactly on the bounds that bind.
    Vector point = length < 1 ? best_.point : proposal_.point;
    if (length < 1) combine(point, 1, step, length);
    if (options_.box != nullptr) point = options_.box->clamp(std::move(point));
    Iterate next = evaluate_(std::move(point));
    const double rise = next.loss - best_.loss;
    if (rise <= 0.1 * length * slope + rounding * std::abs(best_.loss)) {
      combine(last_step_, 0, step, length);
      gradient_change_ = next.gradient;
      combine(gradient_change_, 1, best_.gradient, -1);
      best_ = std::move(next);
      ++report_.iterations;
      return true;
    }
    if (-length * slope <= tolerance) break;
    const double share = -length * slope / (2 * (rise - length * slope));
    length *= share > 0.1 ? std::min(share, 0.6) : 0.1;
  }
  return false;
}

}  // namespace ifrfit
