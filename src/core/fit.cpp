#include "core/fit.h"

#include <utility>

#include "core/mle/estimator.h"
#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

Fit from_estimate(Estimate estimate, const Model& model, const CurveOptions& options) {
  Curve curve = complete(estimate, model.shape, options);
  for (double& value : estimate.cumulative_hazard) value = to_cdf(value);
  return {std::move(curve),
          std::move(estimate.knots),
          std::move(estimate.cumulative_hazard),
          estimate.log_likelihood,
          static_cast<double>(estimate.degrees_of_freedom),
          estimate.approximate,
          turning_point(estimate.skeleton, model.shape),
          estimate.report};
}

Fit from_penalised(const PenalisedFit& penalised, Vector knots, const Model& model,
                   Interrupt& interrupt) {
  const Posterior& posterior = penalised.posterior;
  Curve curve = posterior.spline(model).curve();
  Vector cdf(knots.size());
  for (std::size_t i = 0; i < cdf.size(); ++i) {
    interrupt.poll(1);
    cdf[i] = curve.evaluate(Quantity::cdf, knots[i]);
  }
  const double turn = turning_point(posterior.layout, model, static_cast<double>(posterior.turn));
  return {std::move(curve),
          std::move(knots),
          std::move(cdf),
          penalised.log_likelihood,
          penalised.degrees_of_freedom,
          false,
          turn,
          penalised.report,
          posterior.log_evidence};
}

}  // namespace

Fit fit(Counts counts, const Model& model, const CurveOptions& options, Interrupt& interrupt) {
  require_compatible(counts, model);
  if (model.method != Method::penalised) {
    return from_estimate(estimate(std::move(counts), model, interrupt), model, options);
  }
  const PenalisedFit penalised = fit_penalised(counts, model, interrupt);
  return from_penalised(penalised, std::move(counts.x), model, interrupt);
}

Fit fit(Observations data, const Model& model, const CurveOptions& options, Interrupt& interrupt) {
  data = pool(std::move(data), interrupt);
  if (model.method != Method::penalised) {
    return from_estimate(estimate(data, model, interrupt), model, options);
  }
  return from_penalised(fit_penalised(data, {}, model, interrupt),
                        {data.x.begin() + 1, data.x.end()}, model, interrupt);
}

}  // namespace ifrfit
