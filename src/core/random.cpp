#include "core/random.h"

namespace ifrfit {

// Box and Muller.
double Random::normal() {
  const double radius = std::sqrt(-2 * std::log1p(-uniform()));
  return radius * std::cos(2 * std::acos(-1.0) * uniform());
}

// Marsaglia and Tsang, for a shape of at least 1.
double Random::gamma(double shape) {
  const double base = shape - 1.0 / 3;
  for (;;) {
    const double z = normal();
    const double step = z / std::sqrt(9 * base);
    if (step <= -1) continue;
    const double growth = step * (3 + step * (3 + step));  // (1 + step)^3 - 1
    if (std::log1p(-uniform()) < z * z / 2 + base * (3 * std::log1p(step) - growth)) {
      return base * (1 + growth);
    }
  }
}

// Counts the uniform draws below `probability`. The middle one of them has a beta distribution
// and settles half of the rest, so the cost is logarithmic in the trials.
double Random::binomial(double trials, double probability) {
  constexpr double few = 40;  // below this, counting uniform draws is faster
  double events = 0;
  while (trials > few) {
    const double rank = std::floor((trials + 1) / 2);
    const double below = gamma(rank);
    const double middle = below / (below + gamma(trials + 1 - rank));
    if (middle < probability) {
      events += rank;
      trials -= rank;
      probability = (probability - middle) / (1 - middle);
    } else {
      trials = rank - 1;
      probability /= middle;
    }
  }
  for (auto left = static_cast<int>(trials); left > 0; --left) {
    events += uniform() < probability ? 1 : 0;
  }
  return events;
}

// Few trials are dealt one at a time, by walking up sorted uniform draws.
Vector Random::multinomial(double trials, const Vector& weights) {
  trials = std::round(trials);
  Vector counts(weights.size(), 0.0);
  Vector remaining(weights.size() + 1, 0.0);
  for (std::size_t i = weights.size(); i-- > 0;) remaining[i] = remaining[i + 1] + weights[i];
  if (trials > 10 * static_cast<double>(weights.size())) {
    for (std::size_t i = 0; i < weights.size() && trials > 0; ++i) {
      counts[i] = remaining[i + 1] > 0 ? binomial(trials, weights[i] / remaining[i]) : trials;
      trials -= counts[i];
    }
    return counts;
  }
  double largest = remaining[0];
  std::size_t i = 0;
  for (auto left = static_cast<std::size_t>(trials); left > 0; --left) {
    largest *= std::pow(1 - uniform(), 1 / static_cast<double>(left));
    while (i + 1 < weights.size() && remaining[i + 1] >= largest) ++i;
    ++counts[i];
  }
  return counts;
}

Counts Random::redraw(const Counts& design, const Vector& cdf) {
  Counts counts = design;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    // Weighted trials need not be whole.
    const double whole = std::max(1.0, std::round(design.trials(i)));
    counts.events[i] =
        std::min(design.trials(i), binomial(whole, cdf[i]) * (design.trials(i) / whole));
    counts.survivors[i] = design.trials(i) - counts.events[i];
  }
  return counts;
}

}  // namespace ifrfit
