#ifndef IFRFIT_CORE_REGRESSION_PROFILE_H
#define IFRFIT_CORE_REGRESSION_PROFILE_H

#include <deque>

#include "core/data/covariates.h"
#include "core/mle/estimator.h"

namespace ifrfit {

// How the logarithm of the baseline's H at each x moves with the coefficients.
struct Sensitivity {
  Vector x;
  std::vector<Vector> slopes;
};

// Proportional hazards by maximum likelihood. Each stratum's baseline is fitted afresh for each
// value of the coefficients, which leaves a small smooth problem in those alone: the profile
// likelihood. They are on the scale of the covariates. The arguments must outlive this object.
class ProfileRegression {
 public:
  // Finds the maximum.
  ProfileRegression(const Strata& strata, const Model& model, Interrupt& interrupt);

  const Vector& coefficients() const { return best_.coefficients; }
  // Which coefficients grow without bound, because their covariates separate the events.
  const std::vector<bool>& infinite() const { return infinite_; }
  // With the stratum's whole share of the log-likelihood.
  Estimate baseline(std::size_t stratum);
  // Of the search for the coefficients.
  const Report& report() const { return report_; }
  // The inverse of the profile's curvature, taken over a standard error each way. Over a shorter
  // step the baseline's kinks would stay put, and the curvature would come out too great.
  Matrix covariance(std::vector<Sensitivity>& sensitivities);

 private:
  struct State {
    Vector coefficients;
    std::vector<Solution> solutions;
    double loss = 0;
    Vector hazard_terms;  // what the risks of the exact times add to the log-likelihood
    Vector gradient;
  };

  State evaluate(Vector coefficients);
  State moved(const Vector& direction, double length);
  std::size_t columns() const { return strata_[0].covariates.columns(); }
  // The largest change in any row's log risk; or in that of any whose outcome is still open.
  enum class Rows { all, open };
  double reach(const Vector& direction, Rows rows = Rows::all) const;
  Matrix rough_hessian() const;
  void maximise();
  // Whether any is, judged along the last step and this much `further` in the log risk.
  bool flag_infinite(const Vector& direction, double further);

  const Strata& strata_;
  const Model& model_;
  Interrupt& interrupt_;
  std::deque<Estimator> estimators_;    // which never move
  std::vector<Vector> hazard_weights_;  // of each row: its weight if it has a hazard as a factor
  State best_;
  Matrix hessian_;
  Report report_;
  std::vector<bool> infinite_;
};

}  // namespace ifrfit

#endif
