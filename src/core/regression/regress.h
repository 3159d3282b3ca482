#ifndef IFRFIT_CORE_REGRESSION_REGRESS_H
#define IFRFIT_CORE_REGRESSION_REGRESS_H

#include "core/inference/censored_limits.h"
#include "core/mle/complete.h"
#include "core/regression/profile.h"

namespace ifrfit {

// A proportional-hazards model, by either method. The coefficients and all that depends on them are
// on the scale of the Covariates, and the baseline is the curve at their centre.
struct Regression {
  Vector coefficients;
  Matrix covariance;
  Curve baseline;
  Sensitivity sensitivity;  // of the maximum likelihood
};

struct StratumFit {
  Regression regression;  // with the coefficients and the covariance that all share
  double turning_point = 0;
  NormalFactor other_strata{};  // of a penalised fit: what they tell of the coefficients
};

struct RegressionFit {
  std::vector<StratumFit> strata;
  std::vector<bool> infinite;
  double log_likelihood = 0;
  double degrees_of_freedom = 0;
  Report report;
};

// Without standard errors the maximum likelihood takes half the time, and has no covariance.
enum class StandardErrors { wanted, unwanted };
RegressionFit regress(const Strata& strata, const Model& model, const CurveOptions& options,
                      StandardErrors errors, Interrupt& interrupt);

// The distribution of the subjects with these covariates, and what its limits need.
struct Conditional {
  Curve curve;
  CoefficientError spread;
};
Conditional given(Regression regression, Effect effect, const Vector& covariates, double offset);

}  // namespace ifrfit

#endif
