#include "core/design/belief.h"

#include <utility>

#include "core/penalised/draws.h"
#include "core/penalised/fit.h"

namespace ifrfit {

double quantile_of(Vector values, double share) {
  std::sort(values.begin(), values.end());
  return values[static_cast<std::size_t>(share * static_cast<double>(values.size()))];
}

Belief believe(const Counts& counts, const Model& model, Interrupt& interrupt) {
  constexpr std::size_t count = 128;  // enough to rank the thresholds
  const Observations data = penalised_rows(counts, model.support);
  const Posterior posterior = fit_penalised(data, {}, model, interrupt).posterior;
  // A new stream at each step of a study, so that the errors of the draws do not add up.
  Random random(static_cast<std::uint64_t>(counts.total_trials()));
  Belief belief{posterior.spline(model).curve(), {}};
  for (const Vector& own :
       draw(posterior, data, {}, model, Vector(count, 1.0), random, interrupt).parameters) {
    Curve curve = curve_of(posterior.layout, model, own);
    belief.curves.push_back(well_formed(curve) ? std::move(curve) : belief.fitted);
  }
  return belief;
}

}  // namespace ifrfit
