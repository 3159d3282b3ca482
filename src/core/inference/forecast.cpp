#include "core/inference/forecast.h"

namespace ifrfit {

// Half of the bins start at even ages, and half at a sample of the fleet's.
Fleet pool_ages(const double* ages, const double* units, std::size_t size, std::size_t bins,
                Interrupt& interrupt) {
  const bool all = size <= bins;
  const auto [youngest, oldest] = std::minmax_element(ages, ages + size);
  Vector sample(all ? size : std::min(size, 8 * bins));
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = ages[i * size / sample.size()];
  std::sort(sample.begin(), sample.end());
  Vector starts = all ? sample : Vector{*oldest};
  for (std::size_t i = 0; i < bins && !all; i += 2) {
    const double share = static_cast<double>(i) / static_cast<double>(bins);
    starts.insert(starts.end(),
                  {sample[i * sample.size() / bins], *youngest + share * (*oldest - *youngest)});
  }
  sort_unique(starts);
  Vector totals(starts.size(), 0.0);
  Vector moments(starts.size(), 0.0);
  for (std::size_t i = 0; i < size; ++i) {
    interrupt.poll(1);
    const std::size_t bin =
        last_true(starts.size(), [&](std::size_t at) { return starts[at] <= ages[i]; });
    const double count = units == nullptr ? 1 : units[i];
    totals[bin] += count;
    moments[bin] += count * (ages[i] - starts[bin]);
  }
  Fleet fleet;
  for (std::size_t bin = 0; bin < starts.size(); ++bin) {
    if (totals[bin] == 0) continue;
    fleet.ages.push_back(starts[bin] + moments[bin] / totals[bin]);
    fleet.units.push_back(totals[bin]);
  }
  return fleet;
}

std::vector<EventCount> count_events(const Curve& curve, const Fleet& fleet, const Vector& horizons,
                                     double by_age) {
  const double by_then = curve.cumulative_hazard(by_age);
  std::vector<EventCount> counts(horizons.size());
  for (std::size_t i = 0; i < fleet.ages.size(); ++i) {
    const double spent = curve.cumulative_hazard(fleet.ages[i]);
    const auto chance = [&](double cumhaz) {
      return spent < infinity ? to_cdf(std::max(0.0, cumhaz - spent)) : 1;
    };
    const double most_before = chance(by_then);
    for (std::size_t h = 0; h < horizons.size(); ++h) {
      const double p =
          horizons[h] > 0 ? chance(curve.cumulative_hazard(fleet.ages[i] + horizons[h])) : 0;
      const double events = fleet.units[i] * p;
      counts[h].mean += events;
      counts[h].variance += events * (1 - p);
      counts[h].skew += events * p * (1 - p);
      counts[h].before += fleet.units[i] * std::min(p, most_before);
    }
  }
  return counts;
}

}  // namespace ifrfit
