#include "core/design/belief.h"

#include <numeric>
#include <utility>

#include "core/penalised/draws.h"
#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

// The fit's prior is about flat in the steepness of the curve. Trials that lie close together then
// suggest a steep one, which keeps the next trials close too. These weights make it about flat in
// the logarithm of the steepness, which is taken between the fit's quartiles.
void favour_gentle(Belief& belief) {
  constexpr double least_steepness = 0.1;  // as a share of the fit's
  const Curve& fitted = belief.fitted;
  const auto quantile = [&](double share) {
    const double cumhaz = fitted.background + to_cumulative_hazard(share);
    return fitted.invert(with_plateau(cumhaz, fitted.plateau));
  };
  const auto steepness = [low = quantile(0.25), high = quantile(0.75)](const Curve& curve) {
    const double start = with_plateau(curve.background, curve.plateau);
    return std::log((curve.cumulative_hazard(high) - start) /
                    (curve.cumulative_hazard(low) - start));
  };
  const double usual = steepness(fitted);
  for (std::size_t j = 0; j < belief.curves.size(); ++j) {
    const double ratio = steepness(belief.curves[j]) / usual;
    if (ratio >= 0 && ratio < infinity) belief.weights[j] /= ratio + least_steepness;
  }
}

}  // namespace

double Belief::quantile(const Vector& values, double share) const {
  Indices order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return values[a] < values[b]; });
  for (const std::size_t i : order) {
    share -= weights[i];
    if (share <= 0) return values[i];
  }
  return values[order.back()];
}

Belief believe(const Counts& counts, const Model& model, Interrupt& interrupt) {
  constexpr std::size_t count = 128;
  const Observations data = penalised_rows(counts, model.support);
  const Posterior posterior = fit_penalised(data, {}, model, interrupt).posterior;
  // A new stream at each step of a study, so that the errors of the draws do not add up.
  Random random(static_cast<std::uint64_t>(counts.total_trials()));
  Belief belief{posterior.spline(model).curve(), {}, {}};
  for (const Vector& own :
       draw(posterior, data, {}, model, Vector(count, 1.0), random, interrupt).parameters) {
    Curve curve = curve_of(posterior.layout, model, own);
    belief.curves.push_back(well_formed(curve) ? std::move(curve) : belief.fitted);
  }
  belief.weights.assign(count, 1.0);
  favour_gentle(belief);
  const double total = std::accumulate(belief.weights.begin(), belief.weights.end(), 0.0);
  for (double& weight : belief.weights) weight /= total;
  return belief;
}

}  // namespace ifrfit
