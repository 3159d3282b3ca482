#include "core/regression/profile.h"

#include <numeric>
#include <utility>

#include "core/solver/newton.h"

namespace ifrfit {
namespace {

constexpr double far = 20;  // a log risk that a finite effect gives to none but outliers

// Whether a row's outcome is as good as certain, so that a yet more extreme risk changes nothing.
bool is_settled(const Observation& row, double predictor) {
  return row.has_event() ? predictor > far && row.left <= std::max(row.entry, 1U) && !row.exact()
                         : predictor < -far;
}

// From the baselines at `length` on either side of the estimate, along the direction that has this
// `dual`.
void add_slopes(Sensitivity& sensitivity, const Estimator& estimator, const Solution& above,
                const Solution& below, const Vector& dual, double length) {
  for (std::size_t i = 0; i < sensitivity.x.size(); ++i) {
    const Estimator::Functional at = estimator.at(sensitivity.x[i], Rounding::above);
    const double high = estimator.evaluate(at, above);
    const double low = estimator.evaluate(at, below);
    // The logarithm is exact where the baseline is only scaled. Any error there is multiplied by
    // the variance of a coefficient, which may be infinite.
    const double change = high > 0 && low > 0 ? std::log(high / low) / 2 : high > low ? 1 : -1;
    if (high + low > 0) combine(sensitivity.slopes[i], 1, dual, change / length);
  }
}

}  // namespace

ProfileRegression::ProfileRegression(const Strata& strata, const Model& model, Interrupt& interrupt)
    : strata_(strata), model_(model), interrupt_(interrupt), infinite_(columns(), false) {
  for (const auto& [data, covariates] : strata) {
    const Estimator& estimator = estimators_.emplace_back(data, model, interrupt);
    Vector& weights = hazard_weights_.emplace_back();
    weights.reserve(data.rows.size());
    for (const Observation& row : data.rows) {
      weights.push_back(estimator.has_hazard(row) ? row.weight : 0);
    }
  }
  best_ = evaluate(Vector(columns(), 0.0));
  maximise();
}

// The baselines are at their maximum, so they add nothing to the gradient.
ProfileRegression::State ProfileRegression::evaluate(Vector coefficients) {
  State state{std::move(coefficients), {}, 0, {}, Vector(columns(), 0.0)};
  for (std::size_t s = 0; s < strata_.size(); ++s) {
    const Covariates& covariates = strata_[s].covariates;
    Estimator& estimator = estimators_[s];
    interrupt_.poll(covariates.rows() * (1 + columns()));
    Vector risk = covariates.predictor(state.coefficients.data());
    state.hazard_terms.push_back(dot(hazard_weights_[s], risk));
    for (double& value : risk) value = risk_of(value);
    estimator.weigh(risk);
    const Solution& solution = state.solutions.emplace_back(estimator.solve());
    state.loss += estimator.loss(solution) - state.hazard_terms[s];
    const Vector slopes =
        estimator.risk_derivatives(solution, std::move(risk), &RowDerivatives::first);
    combine(state.gradient, 1, covariates.project(slopes), 1);
  }
  return state;
}

ProfileRegression::State ProfileRegression::moved(const Vector& direction, double length) {
  Vector coefficients = best_.coefficients;
  combine(coefficients, 1, direction, length);
  return evaluate(std::move(coefficients));
}

double ProfileRegression::reach(const Vector& direction, Rows rows) const {
  double largest = 0;
  for (const auto& [data, covariates] : strata_) {
    for (std::size_t i = 0; i < covariates.rows(); ++i) {
      const auto along = [&, z = covariates.row(i)](const Vector& values) {
        return std::inner_product(values.begin(), values.end(), z, 0.0);
      };
      const double change = along(direction);
      if (std::abs(change) <= largest) continue;
      const double predictor = along(best_.coefficients);
      if (rows == Rows::open && change * predictor > 0 && is_settled(data.rows[i], predictor))
        continue;
      largest = std::abs(change);
    }
  }
  return largest;
}

// The curvature if each baseline could only be scaled.
Matrix ProfileRegression::rough_hessian() const {
  Matrix hessian(columns());
  for (std::size_t s = 0; s < strata_.size(); ++s) {
    const Covariates& covariates = strata_[s].covariates;
    const Vector weights = estimators_[s].risk_derivatives(
        best_.solutions[s], covariates.risk(best_.coefficients.data()), &RowDerivatives::second);
    const double total = 1e-300 + sum_of(weights);
    combine(hessian.cells(), 1, covariates.gram(weights, interrupt_).cells(), 1);
    hessian.add_outer(covariates.project(weights), -1 / total);
    for (std::size_t i = 0; i < hessian.size(); ++i) hessian(i, i) += 1e-12 * total;
  }
  return hessian;
}

// The search starts again from the rough Hessian after a long step at the start.
void ProfileRegression::maximise() {
  constexpr double longest_step = 4;    // in the log risk of a row
  constexpr double nearly_certain = 3;  // a loss, if no time is exact
  const bool exact = std::any_of(strata_.begin(), strata_.end(),
                                 [](const Stratum& own) { return own.data.has_exact_times(); });
  State trial;
  const auto at_trial = [&](Vector coefficients) {
    trial = evaluate(std::move(coefficients));
    return Iterate{trial.coefficients, trial.loss, trial.gradient};
  };
  NewtonSearch search(at_trial, {best_.coefficients, best_.loss, best_.gradient}, rough_hessian(),
                      {10 * model_.settings.tolerance, model_.settings.max_iterations, nullptr,
                       [&](const Vector& step) { return longest_step / reach(step, Rows::open); }});
  while (search.advance()) {
    best_ = std::exchange(trial, {});
    const double moved = reach(search.last_step());
    // A hazard that only a low-risk subject is exposed to lets the likelihood grow without bound.
    // So nearly does one that gives every row its outcome.
    const Rows rows = !exact && best_.loss < nearly_certain ? Rows::all : Rows::open;
    const double size = moved > 0.5 ? reach(best_.coefficients, rows) : 0;
    if (size > far && flag_infinite(search.last_step(), size)) break;
    if (search.report().iterations <= 2 && moved > 1) search.set_hessian(rough_hessian());
  }
  hessian_ = search.hessian();
  report_ = search.report();
  const bool runs_off = flag_infinite(search.last_step(), 5);
  // The baseline's kinks can stall the search just short of its tolerance.
  const bool stalled = report_.iterations < model_.settings.max_iterations;
  if (report_.status == Status::converged || (stalled && (report_.gap < 1e-4 || runs_off))) {
    report_.status = Status::converged;
    for (const Solution& solution : best_.solutions) {
      if (!runs_off && solution.report.status != Status::converged) {
        report_.status = solution.report.status;
      }
    }
  }
}

// At a maximum the steps have shrunk. If they have not, and going much further costs nothing,
// there is none.
bool ProfileRegression::flag_infinite(const Vector& direction, double further) {
  const double whole = reach(direction);
  if (whole < 0.02 || moved(direction, further / whole).loss > best_.loss + 1e-3) return false;
  for (std::size_t j = 0; j < direction.size(); ++j) {
    Vector own(direction.size(), 0.0);
    own[j] = direction[j];
    infinite_[j] = reach(own) > 0.05 * whole && direction[j] * best_.coefficients[j] > 0;
  }
  return std::find(infinite_.begin(), infinite_.end(), true) != infinite_.end();
}

Estimate ProfileRegression::baseline(std::size_t stratum) {
  Estimator& estimator = estimators_[stratum];
  estimator.weigh(strata_[stratum].covariates.risk(best_.coefficients.data()));
  Estimate estimate = estimator.describe(best_.solutions[stratum]);
  estimate.log_likelihood += best_.hazard_terms[stratum];
  return estimate;
}

// The steps go along directions in which the quasi-Newton Hessian is the identity.
Matrix ProfileRegression::covariance(std::vector<Sensitivity>& sensitivities) {
  constexpr std::size_t most_points = 32;  // the sensitivity is smooth between them
  const std::size_t size = columns();
  const Cholesky root(hessian_);
  for (std::size_t s = 0; s < strata_.size(); ++s) {
    const Vector& x = strata_[s].data.x;
    const std::size_t points = std::min(most_points, x.size() - 1);
    for (std::size_t i = 1; i <= points; ++i) {
      sensitivities[s].x.push_back(x[i * (x.size() - 1) / points]);
    }
    sensitivities[s].slopes.assign(points, Vector(size, 0.0));
  }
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
    for (std::size_t s = 0; s < strata_.size(); ++s) {
      add_slopes(sensitivities[s], estimators_[s], above.solutions[s], below.solutions[s], dual,
                 length);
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
