#include "core/penalised/walls.h"

namespace ifrfit {
namespace {

constexpr double expected = 3;

// Conditions on log H at x, as far as it takes to bring its standard error down to what
// allowed(H) gives. Returns the error that it had.
template <typename Allowed>
double cut_error(Posterior& posterior, const Spline& spline, double x, const Allowed& allowed) {
  const double t = posterior.layout.to_time(x);
  const Local excess = spline.excess(spline.locate(t), t);
  Vector gradient = spline.excess_gradient(excess);
  for (double& entry : gradient) entry /= excess.value;
  gradient.resize(posterior.mean.size(), 0.0);
  const Vector shared = posterior.covariance.times(gradient);
  const double variance = dot(gradient, shared);
  const double kept = square(allowed(excess.value)) / variance;
  if (kept < 1 && variance < infinity)
    posterior.covariance.add_outer(shared, -(1 - kept) / variance);
  return std::sqrt(variance);
}

// The events that end at each point of the run in which nobody is left who could have one: past
// the last survivor, or under a plateau past the last event.
Vector closing_events(const Observations& data, bool plateau) {
  std::uint32_t last_alive = 0;
  std::uint32_t last_event = 0;
  for (const Observation& row : data.rows) {
    if (row.weight == 0) continue;
    last_alive = std::max(last_alive, row.left);
    if (row.has_event()) last_event = std::max(last_event, row.right);
  }
  Vector events(data.x.size(), 0.0);
  const bool followed_on = plateau && last_alive > last_event;
  for (const Observation& row : data.rows) {
    if (row.has_event() && (followed_on || row.right > last_alive)) {
      events[(followed_on ? last_event : row.right) - 1] += row.weight;
    }
  }
  return events;
}

}  // namespace

void heed_walls(Posterior& posterior, const Observations& data, const Model& model,
                const Vector& resistance) {
  const Spline spline = posterior.spline(model);
  for (std::size_t i = 1; i < resistance.size() && resistance[i] > 0; i += 1 + i / 24) {
    const double error = cut_error(posterior, spline, data.x[i], [&](double level) {
      return std::max(1.0, std::log1p(std::sqrt(expected / (resistance[i] * level))));
    });
    if (error <= 1) break;
  }
  const Vector events = closing_events(data, spline.plateau() < 1);
  double so_far = 0;
  double heeded = 0;
  for (std::size_t i = 1; i < events.size(); ++i) {
    so_far += events[i] / model.dispersion;
    if (so_far <= 1.3 * heeded) continue;
    heeded = so_far;
    cut_error(posterior, spline, data.x[i], [&](double level) {
      const double wall = std::log1p(so_far / expected);
      if (level <= wall) return infinity;
      return std::max(0.5, std::log(level / wall) / 2);
    });
  }
}

}  // namespace ifrfit
