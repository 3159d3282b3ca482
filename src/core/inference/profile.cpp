#include "core/inference/profile.h"

#include <utility>

#include "core/mle/complete.h"
#include "core/solver/likelihood.h"

namespace ifrfit {

Profile::Profile(Counts counts, const Model& model, Interrupt& interrupt)
    : counts_(std::move(counts)),
      model_(model),
      trials_(counts_.total_trials()),
      estimate_(estimate(counts_, model, interrupt)) {}

Curve Profile::curve() const {
  CurveOptions options;
  options.interpolation = Interpolation::linear;
  return complete(estimate_.skeleton, model_.shape, counts_.x, options);
}

double Profile::deviance(double x, double value, Interrupt& interrupt) const {
  // The pin holds about a thousand times the information of the data, whichever outcome is rare.
  const double cdf = to_cdf(value);
  const double survival = std::exp(-value);
  const double weight = 1e3 * (1 + std::abs(log_likelihood())) / (cdf * survival);
  const double events = weight * cdf;
  const double survivors = weight * survival;

  Counts pinned = counts_;
  const auto offset = std::lower_bound(pinned.x.begin(), pinned.x.end(), x) - pinned.x.begin();
  const auto row = static_cast<std::size_t>(offset);
  if (row == pinned.size() || pinned.x[row] != x) {
    pinned.x.insert(pinned.x.begin() + offset, x);
    pinned.events.insert(pinned.events.begin() + offset, 0);
    pinned.survivors.insert(pinned.survivors.begin() + offset, 0);
  }
  pinned.events[row] += events;
  pinned.survivors[row] += survivors;

  const double apart = log_likelihood() - row_loss(events, survivors, value);
  return 2 * std::max(0.0, apart - estimate(std::move(pinned), model_, interrupt).log_likelihood);
}

}  // namespace ifrfit
