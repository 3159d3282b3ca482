#include "core/design/belief.h"

#include <numeric>
#include <utility>

#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

// The normal approximation does not see the walls that separated results put up, and a study led
// by it would test the same threshold for ever. So each draw is weighed down by as much as the
// counts reject it beyond what the approximation allowed for.
Vector likelihood_weights(const std::vector<Curve>& draws, const Curve& fitted,
                          const Counts& counts, const Model& model) {
  const auto level_of = [&](const Curve& curve, std::size_t i) {
    const double level = curve.cumulative_hazard(counts.x[i]);
    return std::clamp(model.test.apparent(level).level, 1e-100, 300.0);
  };
  Vector excess(draws.size(), 0.0);
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const double level = level_of(fitted, i);
    const double loss = row_loss(counts.events[i], counts.survivors[i], level);
    const double slope =
        level * row_derivatives(counts.events[i], counts.survivors[i], level).first;
    const double information = counts.trials(i) * square(level) / std::expm1(level);
    for (std::size_t j = 0; j < draws.size(); ++j) {
      const double own = level_of(draws[j], i);
      const double change = std::log(own / level);
      excess[j] += row_loss(counts.events[i], counts.survivors[i], own) - loss -
                   change * (slope + information * change / 2);
    }
  }
  // The best tenth of the draws always count in full.
  Vector sorted = excess;
  std::sort(sorted.begin(), sorted.end());
  const double allowed = std::max(0.0, sorted[sorted.size() / 10]);
  for (double& value : excess) value = std::exp(std::min(0.0, allowed - value) / model.dispersion);
  return excess;
}

// The fit's prior is about flat in the steepness of the curve. Trials that lie close together then
// suggest a steep one, which keeps the next trials close too. These weights make it about flat in
// the logarithm of the steepness, which is taken between the fit's quartiles.
void favour_gentle(Belief& belief) {
  constexpr double least_steepness = 0.1;  // as a share of the fit's
  const Curve& fitted = belief.fitted;
  const auto quantile = [&](double share) {
    const double level = fitted.background + to_cumulative_hazard(share);
    return fitted.invert(with_plateau(level, fitted.plateau));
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

Belief believe(const Posterior& posterior, const Counts& counts, const Model& model,
               Interrupt& interrupt) {
  constexpr std::size_t count = 128;
  constexpr std::size_t bins = 30;
  // A new stream at each step of a study, so that the errors of the draws do not add up.
  const auto seed = static_cast<std::uint64_t>(counts.total_trials());
  Belief belief{posterior.spline(model).curve(), {}, {}};
  for (Draw& own : draw(posterior, model, count, seed, interrupt)) {
    belief.curves.push_back(std::move(own.curve));
  }
  if (belief.curves.empty()) belief.curves.push_back(belief.fitted);
  belief.weights = likelihood_weights(belief.curves, belief.fitted, bin(counts, bins), model);
  favour_gentle(belief);
  const double total = std::accumulate(belief.weights.begin(), belief.weights.end(), 0.0);
  for (double& weight : belief.weights) weight /= total;
  return belief;
}

}  // namespace ifrfit
