#include "core/regression/regress.h"

#include <utility>

#include "core/penalised/strata.h"

namespace ifrfit {
namespace {

RegressionFit by_maximum_likelihood(const Strata& strata, const Model& model,
                                    const CurveOptions& options, StandardErrors errors,
                                    Interrupt& interrupt) {
  ProfileRegression profile(strata, model, interrupt);
  const Vector& coefficients = profile.coefficients();
  std::vector<Sensitivity> sensitivities(strata.size());
  const Matrix covariance = errors == StandardErrors::wanted ? profile.covariance(sensitivities)
                                                             : Matrix(coefficients.size());
  RegressionFit fit{
      {}, profile.infinite(), 0, static_cast<double>(coefficients.size()), profile.report()};
  fit.report.residual = 0;
  for (std::size_t s = 0; s < strata.size(); ++s) {
    const Estimate baseline = profile.baseline(s);
    fit.strata.push_back({{coefficients, covariance, complete(baseline, model.shape, options),
                           std::move(sensitivities[s])},
                          turning_point(baseline.skeleton, model.shape)});
    fit.log_likelihood += baseline.log_likelihood;
    fit.degrees_of_freedom += baseline.degrees_of_freedom;
    fit.report.gap += baseline.report.gap;
    fit.report.residual = std::max(fit.report.residual, baseline.report.residual);
  }
  return fit;
}

// The prior keeps every coefficient finite, so the likelihood alone has to show which would not be.
// Those are large, or poorly known.
std::vector<bool> held_by_prior(const Strata& strata, const Model& model, const Matrix& covariance,
                                Interrupt& interrupt) {
  bool suspect = false;
  for (std::size_t j = 0; j < covariance.size(); ++j) {
    suspect = suspect || covariance(j, j) > square(0.3);
  }
  std::vector<bool> none(covariance.size(), false);
  if (!suspect) return none;
  Model plain = model.with_shape(model.support.lower > -infinity ? shapes::cfr : shapes::ifr);
  plain.background = model.background || (!model.test.perfect() && model.support.lower > -infinity);
  plain.test = {};
  return ProfileRegression(strata, plain, interrupt).infinite();
}

RegressionFit penalised(const Strata& strata, const Model& model, Interrupt& interrupt) {
  const StratifiedFit all = fit_strata(strata, model, interrupt);
  RegressionFit fit{{}, held_by_prior(strata, model, all.covariance, interrupt), 0, 0, {}};
  for (std::size_t s = 0; s < strata.size(); ++s) {
    const PenalisedFit& own = all.fits[s];
    const Posterior& posterior = own.posterior;
    fit.strata.push_back(
        {{all.coefficients, all.covariance, posterior.spline(model).curve(), {}},
         turning_point(posterior.layout, model, static_cast<double>(posterior.turn)),
         all.others[s]});
    fit.log_likelihood += own.log_likelihood;
    fit.degrees_of_freedom += own.degrees_of_freedom;
    fit.report.iterations += own.report.iterations;
    fit.report.gap += own.report.gap;
    if (own.report.status != Status::converged) fit.report.status = own.report.status;
  }
  return fit;
}

}  // namespace

RegressionFit regress(const Strata& strata, const Model& model, const CurveOptions& options,
                      StandardErrors errors, Interrupt& interrupt) {
  if (model.method == Method::penalised) return penalised(strata, model, interrupt);
  return by_maximum_likelihood(strata, model, options, errors, interrupt);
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
