#include "core/regression/diagnose.h"

#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

// Any difference that matters shows in this many events. The shape is left free, as it may be what
// a wrong effect has bent.
double other_effect_gain(const Observations& data, Covariates covariates, const Model& any,
                         Interrupt& interrupt) {
  constexpr double enough_events = 750;
  constexpr double enough_rows = 1500;
  constexpr double most_rows = 30000;
  const auto rows = static_cast<double>(data.rows.size());
  const auto step = static_cast<std::size_t>(std::max(
      {1.0, std::min(rows / enough_rows, data.events() / enough_events), rows / most_rows}));
  Indices kept;
  for (std::size_t i = 0; i < data.rows.size(); i += step) kept.push_back(i);
  covariates.reorder(kept, interrupt);
  const Observations sample = sample_rows(data, step);
  const auto criterion = [&](Effect effect) {
    Model model = any;
    model.effect = effect;
    const PenalisedFit fit =
        fit_penalised(sample, covariates, model, interrupt, Resolution::coarse);
    return fit.log_likelihood / model.dispersion - fit.degrees_of_freedom;
  };
  try {
    const double gain = criterion(Effect::time) - criterion(Effect::hazard);
    return any.effect == Effect::time ? -gain : gain;
  } catch (const std::overflow_error&) {
    return 0;
  }
}

}  // namespace

Diagnosis diagnose(const RegressionFit& fit, const Observations& data, const Covariates& covariates,
                   const Model& model, Interrupt& interrupt) {
  Diagnosis result;
  if (std::find(fit.infinite.begin(), fit.infinite.end(), true) != fit.infinite.end())
    return result;
  const double* coefficients = fit.regression.coefficients.data();
  // An offset has a meaning under one effect only.
  const Vector offset = covariates.predictor(Vector(covariates.columns(), 0.0).data());
  const bool compared = covariates.columns() > 0 && model.can_stretch() && dot(offset, offset) == 0;
  if (!compared && model.shape.assumes_nothing()) return result;

  const bool shifts = model.effect == Effect::time;
  Model baseline = model;
  baseline.effect = Effect::hazard;
  ShapeEvidence evidence(
      shifts ? rescale(data, covariates.predictor(coefficients), interrupt) : data,
      shifts ? Vector{} : covariates.risk(coefficients), baseline, interrupt);
  const Model any = model.with_shape(shapes::monotone);
  if (!model.shape.assumes_nothing()) {
    // Coefficients fit some of the noise, which steepens a free baseline by about their share of
    // the events.
    const double overfit = square(static_cast<double>(covariates.columns())) / data.events();
    result.verdict = judge(evidence, model, false, overfit);
  }
  if (result.verdict && result.verdict->departure && covariates.columns() > 0) {
    const Observations rows = thin_points(data, shifts ? data.x.size() : 100);
    Fitter fitter(rows, covariates, any, Resolution::coarse, interrupt);
    const Posterior& posterior = fitter.under(any.shape);
    if (!posterior.components.empty()) result.unshaped = posterior.coefficients();
  }
  // Both effects fit a Weibull baseline alike, so they are compared only where that is unlikely.
  constexpr double unlikely = 0.05;
  if (compared && evidence.unshaped().weibull_weight < unlikely) {
    result.other_effect = other_effect_gain(data, covariates, any, interrupt);
  }
  return result;
}

}  // namespace ifrfit
