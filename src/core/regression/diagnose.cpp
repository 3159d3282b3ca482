#include "core/regression/diagnose.h"

#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

// The rows as they meet the baseline, with each one's predictor taken as known.
ShapeEvidence evidence_under(Effect effect, const Observations& data, Vector predictor, Model model,
                             Interrupt& interrupt) {
  model.effect = Effect::hazard;
  if (effect == Effect::time) return {rescale(data, predictor, interrupt), {}, model, interrupt};
  // An outcome is certain long before this, and a greater risk would stall the rough searches.
  constexpr double furthest = 25;
  for (double& value : predictor) value = std::exp(std::min(value, furthest));
  return {data, std::move(predictor), model, interrupt};
}

// That of the Weibull which meets the baseline where its H is a fifth and all of its value at the
// last point, or of 1.5 if that is less.
double weibull_shape(const Curve& baseline, double last) {
  const double rise = std::min(1.5, baseline.cumulative_hazard_before(last) - baseline.background);
  const auto reach = [&](double share) {
    return baseline.invert(baseline.background + share * rise) - baseline.lower();
  };
  const double shape = std::log(5) / std::log(reach(0.999) / reach(0.2));
  return std::isfinite(shape) ? std::clamp(shape, 0.1, 50.0) : 1;
}

// Any difference that matters shows in this many events. The shape is left free, as it may be what
// a wrong effect has bent.
double other_effect_gain(const Regression& fit, const Observations& data,
                         const Covariates& all_covariates, const Model& any, Interrupt& interrupt) {
  constexpr double enough_events = 750;
  constexpr double enough_rows = 1500;
  constexpr double most_rows = 30000;  // so that the check never costs more than the fit
  const auto rows = static_cast<double>(data.rows.size());
  const auto step = static_cast<std::size_t>(std::max(
      {1.0, std::min(rows / enough_rows, data.events() / enough_events), rows / most_rows}));
  const Indices kept = sample_rows(data, step);
  const Observations sample = take_rows(data, kept, Reach::whole);
  const Covariates covariates = all_covariates.take(kept, interrupt);
  if (sample.x.size() < 3) return 0;

  // On a Weibull baseline the two effects are one model. So the other can be better only if the
  // baseline that it sees is no Weibull, which is much cheaper to find out.
  constexpr double unlikely = 0.05;
  const Effect other = any.effect == Effect::time ? Effect::hazard : Effect::time;
  const double shape = weibull_shape(fit.baseline, data.x.back());
  Vector predictor = covariates.predictor(fit.coefficients.data());
  for (double& value : predictor) {
    value = std::clamp(value * (other == Effect::time ? -1 / shape : -shape), -30.0, 30.0);
  }
  ShapeEvidence seen = evidence_under(other, sample, std::move(predictor), any, interrupt);
  if (!(seen.unshaped().weibull_weight < unlikely)) return 0;

  const auto under = [&](Effect effect) {
    Model model = any;
    model.effect = effect;
    return fit_penalised(sample, covariates, model, interrupt, Resolution::coarse);
  };
  const auto criterion = [&](const PenalisedFit& fit) {
    return fit.log_likelihood / any.dispersion - fit.degrees_of_freedom;
  };
  try {
    // The two fits have other nodes, which alone can part them where the hazard is sharp. But both
    // hold the model with no covariates, so the other gains no more than it does over that.
    const PenalisedFit rival = under(other);
    const Vector coefficients = rival.posterior.coefficients();
    const double over_none = dot(coefficients, Cholesky(rival.covariance).solve(coefficients)) / 2;
    return std::min(over_none, criterion(rival) - criterion(under(any.effect)));
  } catch (const std::overflow_error&) {
    return 0;
  }
}

}  // namespace

Diagnosis diagnose(const RegressionFit& fit, const Strata& strata, std::size_t stratum,
                   const Model& model, Interrupt& interrupt) {
  Diagnosis result;
  if (std::find(fit.infinite.begin(), fit.infinite.end(), true) != fit.infinite.end())
    return result;
  const auto& [data, covariates] = strata[stratum];
  const Regression& regression = fit.strata[stratum].regression;
  const Model any = model.with_shape(shapes::monotone);
  if (!model.shape.assumes_nothing()) {
    ShapeEvidence evidence = evidence_under(
        model.effect, data, covariates.predictor(regression.coefficients.data()), model, interrupt);
    // Coefficients fit some of the noise, which steepens a free baseline by about their share of
    // the events. And each stratum is another chance of a false alarm.
    double events = 0;
    for (const Stratum& own : strata) events += own.data.events();
    const double overfit = square(static_cast<double>(covariates.columns())) / events;
    result.verdict =
        judge(evidence, model, false, overfit + std::log(static_cast<double>(strata.size())));
  }
  if (covariates.columns() == 0) return result;
  if (result.verdict && result.verdict->departure && strata.size() == 1) {
    const Observations rows = thin_points(data, model.effect == Effect::time ? data.x.size() : 100);
    Fitter fitter(rows, covariates, any, Resolution::coarse, interrupt);
    const Posterior& posterior = fitter.under(any.shape);
    if (!posterior.components.empty()) result.unshaped = posterior.coefficients();
  }
  // An offset has a meaning under one effect only.
  const Vector& offset = covariates.offset();
  if (model.can_stretch() && dot(offset, offset) == 0) {
    result.other_effect = other_effect_gain(regression, data, covariates, any, interrupt);
  }
  return result;
}

}  // namespace ifrfit
