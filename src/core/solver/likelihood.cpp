#include "core/solver/likelihood.h"

#include <numeric>

namespace ifrfit {

double total_loss(const Vector& events, const Vector& survivors, const Vector& cumulative_hazard) {
  double sum = 0;
  for (std::size_t i = 0; i < events.size(); ++i) {
    sum += row_loss(events[i], survivors[i], cumulative_hazard[i]);
  }
  return sum;
}

double Likelihood::value(const Vector& values) const {
  double sum = 0;
  ties_.for_each([&](std::size_t row, std::size_t node, double share) {
    sum += row_loss(problem_.events[row], problem_.survivors[row],
                    Ties::interpolate(values, node, share));
  });
  return sum;
}

void Likelihood::differentiate(const Vector& values, Derivatives& derivatives) const {
  ties_.gather(
      [&](std::size_t row, std::size_t node, double share) {
        return row_derivatives(problem_.events[row], problem_.survivors[row],
                               Ties::interpolate(values, node, share));
      },
      derivatives);
}

// The loss has a pole at H = 0 wherever there are events, which a Newton step does not see.
double Likelihood::trusted_length(const Vector& values, const Vector& step) const {
  constexpr double largest_fall = 0.7;
  bool safe_at_nodes = true;
  for (std::size_t i = 0; i < values.size(); ++i) {
    safe_at_nodes = safe_at_nodes && -step[i] <= largest_fall * values[i];
  }
  double length = 1;
  if (safe_at_nodes) return length;
  ties_.for_each([&](std::size_t row, std::size_t node, double share) {
    const double room = largest_fall * Ties::interpolate(values, node, share);
    const double fall = -Ties::interpolate(step, node, share);
    if (fall * length > room && problem_.events[row] > 0) length = room / fall;
  });
  return length;
}

Scale scale_of(const Problem& problem) {
  const double events = std::accumulate(problem.events.begin(), problem.events.end(), 0.5);
  const double survivors = std::accumulate(problem.survivors.begin(), problem.survivors.end(), 0.5);
  const double level = std::log1p(events / survivors);
  return {level, row_loss(events, survivors, level)};
}

}  // namespace ifrfit
