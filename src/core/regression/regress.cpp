#include "core/regression/regress.h"

#include <utility>

#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

RegressionFit by_maximum_likelihood(const Observations& data, const Covariates& covariates,
                                    const Model& model, const CurveOptions& options,
                                    StandardErrors errors, Interrupt& interrupt) {
  ProfileRegression profile(data, covariates, model, interrupt);
  Regression regression{profile.coefficients(), Matrix(covariates.columns()), {}, {}};
  if (errors == StandardErrors::wanted) {
    regression.covariance = profile.covariance(regression.sensitivity);
  }
  const Estimate baseline = profile.baseline();
  regression.baseline = complete(baseline, model.shape, options);
  return {std::move(regression),
          profile.infinite(),
          baseline.log_likelihood,
          static_cast<double>(baseline.degrees_of_freedom),
          turning_point(baseline.skeleton, model.shape),
          baseline.report};
}

// The prior keeps every coefficient finite, so the likelihood alone has to show which would not be.
// Those are large, or poorly known.
std::vector<bool> held_by_prior(const Observations& data, const Covariates& covariates,
                                const Model& model, const Regression& regression,
                                Interrupt& interrupt) {
  bool suspect = false;
  for (std::size_t j = 0; j < covariates.columns(); ++j) {
    suspect = suspect || regression.covariance(j, j) > square(0.3);
  }
  std::vector<bool> none(covariates.columns(), false);
  if (!suspect) return none;
  Model plain = model.with_shape(model.support.lower > -infinity ? shapes::cfr : shapes::ifr);
  plain.background = model.background || (!model.test.perfect() && model.support.lower > -infinity);
  plain.test = {};
  return ProfileRegression(data, covariates, plain, interrupt).infinite();
}

RegressionFit penalised(const Observations& data, const Covariates& covariates, const Model& model,
                        Interrupt& interrupt) {
  const PenalisedFit fit = fit_penalised(data, covariates, model, interrupt);
  const Posterior& posterior = fit.posterior;
  Regression regression{
      posterior.coefficients(), fit.covariance, posterior.spline(model).curve(), {}};
  std::vector<bool> infinite = held_by_prior(data, covariates, model, regression, interrupt);
  return {std::move(regression),
          std::move(infinite),
          fit.log_likelihood,
          fit.degrees_of_freedom,
          turning_point(posterior.layout, model, static_cast<double>(posterior.turn)),
          fit.report};
}

}  // namespace

RegressionFit regress(const Observations& data, const Covariates& covariates, const Model& model,
                      const CurveOptions& options, StandardErrors errors, Interrupt& interrupt) {
  if (model.method == Method::penalised) return penalised(data, covariates, model, interrupt);
  return by_maximum_likelihood(data, covariates, model, options, errors, interrupt);
}

Conditional given(Regression regression, Effect effect, const Vector& covariates, double offset) {
  const double predictor = offset + dot(covariates, regression.coefficients);
  Conditional result{under_effect(std::move(regression.baseline), effect, predictor),
                     {regression.sensitivity.x, {}}};
  for (Vector slopes : regression.sensitivity.slopes) {
    combine(slopes, 1, covariates, 1);
    result.spread.error.push_back(std::sqrt(std::max(0.0, regression.covariance.form(slopes))));
  }
  return result;
}

}  // namespace ifrfit
