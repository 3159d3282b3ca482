#include "core/regression/profile.h"

#include <numeric>
#include <utility>

#include "core/solver/newton.h"

namespace ifrfit {

ProfileRegression::ProfileRegression(const Observations& data, const Covariates& covariates,
                                     const Model& model, Interrupt& interrupt)
    : data_(data),
      covariates_(covariates),
      model_(model),
      interrupt_(interrupt),
      estimator_(data, model, interrupt),
      infinite_(covariates.columns(), false) {
  hazard_weights_.reserve(data.rows.size());
  for (const Observation& row : data.rows) {
    hazard_weights_.push_back(estimator_.has_hazard(row) ? row.weight : 0);
  }
  best_ = evaluate(Vector(covariates.columns(), 0.0));
  maximise();
}

// The baseline is at its maximum, so it adds nothing to the gradient.
ProfileRegression::State ProfileRegression::evaluate(Vector coefficients) {
  interrupt_.poll(covariates_.rows() * (1 + covariates_.columns()));
  Vector risk = covariates_.predictor(coefficients.data());
  const double hazard_terms = dot(hazard_weights_, risk);
  for (double& value : risk) value = std::exp(value);
  estimator_.weigh(risk);
  State state{std::move(coefficients), estimator_.solve(), 0, hazard_terms, {}};
  state.loss = estimator_.loss(state.solution) - hazard_terms;
  state.gradient = covariates_.project(
      estimator_.risk_derivatives(state.solution, std::move(risk), &RowDerivatives::first));
  return state;
}

ProfileRegression::State ProfileRegression::moved(const Vector& direction, double length) {
  Vector coefficients = best_.coefficients;
  combine(coefficients, 1, direction, length);
  return evaluate(std::move(coefficients));
}

double ProfileRegression::reach(const Vector& direction) const {
  double largest = 0;
  for (std::size_t i = 0; i < covariates_.rows(); ++i) {
    const double change =
        std::inner_product(direction.begin(), direction.end(), covariates_.row(i), 0.0);
    largest = std::max(largest, std::abs(change));
  }
  return largest;
}

// The curvature if the baseline could only be scaled.
Matrix ProfileRegression::rough_hessian() const {
  const Vector weights = estimator_.risk_derivatives(
      best_.solution, covariates_.risk(best_.coefficients.data()), &RowDerivatives::second);
  const double total = std::accumulate(weights.begin(), weights.end(), 1e-300);
  Matrix hessian = covariates_.gram(weights, interrupt_);
  hessian.add_outer(covariates_.project(weights), -1 / total);
  for (std::size_t i = 0; i < hessian.size(); ++i) hessian(i, i) += 1e-12 * total;
  return hessian;
}

// The search starts again from the rough Hessian after a long step at the start.
void ProfileRegression::maximise() {
  // In the log risk of any row: the longest step, and a size that no finite effect is likely to
  // have.
  constexpr double longest_step = 4;
  constexpr double far = 20;
  State trial;
  const auto at_trial = [&](Vector coefficients) {
    trial = evaluate(std::move(coefficients));
    return Iterate{trial.coefficients, trial.loss, trial.gradient};
  };
  NewtonSearch search(at_trial, {best_.coefficients, best_.loss, best_.gradient}, rough_hessian(),
                      {10 * model_.settings.tolerance, model_.settings.max_iterations, nullptr,
                       [&](const Vector& step) { return longest_step / reach(step); }});
  while (search.advance()) {
    best_ = std::exchange(trial, {});
    const double moved = reach(search.last_step());
    // A hazard that only a low-risk subject is exposed to lets the likelihood grow without bound.
    if (moved > 0.5 && reach(best_.coefficients) > far && flag_infinite(search.last_step())) break;
    if (search.report().iterations <= 2 && moved > 1) search.set_hessian(rough_hessian());
  }
  hessian_ = search.hessian();
  report_ = search.report();
  const bool runs_off = flag_infinite(search.last_step());
  // The baseline's kinks can stall the search just short of its tolerance.
  const bool stalled = report_.iterations < model_.settings.max_iterations;
  if (report_.status == Status::converged || (stalled && (report_.gap < 1e-4 || runs_off))) {
    report_.status = runs_off ? Status::converged : best_.solution.report.status;
  }
}

// At a maximum the steps have shrunk. If they have not, and going much further costs nothing,
// there is none.
bool ProfileRegression::flag_infinite(const Vector& direction) {
  const double whole = reach(direction);
  if (whole < 0.02 || moved(direction, 5 / whole).loss > best_.loss + 1e-3) return false;
  for (std::size_t j = 0; j < direction.size(); ++j) {
    Vector own(direction.size(), 0.0);
    own[j] = direction[j];
    infinite_[j] = reach(own) > 0.05 * whole && direction[j] * best_.coefficients[j] > 0;
  }
  return std::find(infinite_.begin(), infinite_.end(), true) != infinite_.end();
}

Estimate ProfileRegression::baseline() {
  estimator_.weigh(covariates_.risk(best_.coefficients.data()));
  Estimate estimate = estimator_.describe(best_.solution);
  estimate.log_likelihood += best_.hazard_terms;
  estimate.degrees_of_freedom += static_cast<int>(covariates_.columns());
  report_.residual = estimate.report.residual;
  report_.gap += estimate.report.gap;
  estimate.report = report_;
  return estimate;
}

// The steps go along directions in which the quasi-Newton Hessian is the identity.
Matrix ProfileRegression::covariance(Sensitivity& sensitivity) {
  constexpr std::size_t most_points = 32;  // the sensitivity is smooth between them
  const std::size_t size = covariates_.columns();
  const Cholesky root(hessian_);
  const std::size_t points = std::min(most_points, data_.x.size() - 1);
  for (std::size_t i = 1; i <= points; ++i) {
    sensitivity.x.push_back(data_.x[i * (data_.x.size() - 1) / points]);
  }
  sensitivity.slopes.assign(points, Vector(size, 0.0));
  std::vector<Vector> directions;
  std::vector<Vector> changes;
  for (std::size_t k = 0; k < size; ++k) {
    Vector unit(size, 0.0);
    unit[k] = 1;
    const Vector dual = root.root_times(unit);
    directions.push_back(root.solve(dual));
    const bool has_kinks = model_.shape.ramps != RampKind::whole;
    const double length = std::min(has_kinks ? 1 : 1e-3, 1 / reach(directions[k]));
    const State above = moved(directions[k], length);
    const State below = moved(directions[k], -length);
    changes.push_back(above.gradient);
    combine(changes[k], 0.5 / length, below.gradient, -0.5 / length);
    for (std::size_t i = 0; i < points; ++i) {
      const Estimator::Functional at = estimator_.at(sensitivity.x[i], Rounding::above);
      const double high = estimator_.evaluate(at, above.solution);
      const double low = estimator_.evaluate(at, below.solution);
      // The logarithm is exact where the baseline is only scaled. Any error there is multiplied by
      // the variance of a coefficient, which may be infinite.
      const double change = high > 0 && low > 0 ? std::log(high / low) / 2 : high > low ? 1 : -1;
      if (high + low > 0) combine(sensitivity.slopes[i], 1, dual, change / length);
    }
  }
  Matrix curvature(size);
  for (std::size_t j = 0; j < size; ++j) {
    for (std::size_t k = 0; k < size; ++k) {
      curvature(j, k) = (dot(directions[j], changes[k]) + dot(directions[k], changes[j])) / 2;
    }
    curvature(j, j) = std::max(curvature(j, j), 1e-10);
  }
  const Matrix inverse = Cholesky(curvature).inverse();
  Matrix result(size);
  for (std::size_t j = 0; j < size; ++j) {
    Vector mixed(size, 0.0);
    for (std::size_t k = 0; k < size; ++k) combine(mixed, 1, directions[k], inverse(j, k));
    for (std::size_t a = 0; a < size; ++a) {
      for (std::size_t b = 0; b < size; ++b) {
        result(a, b) += model_.dispersion * directions[j][a] * mixed[b];
      }
    }
  }
  return result;
}

}  // namespace ifrfit
