#include "core/design/aim.h"

#include <utility>

#include "core/curve/integrate.h"

namespace ifrfit {
namespace {

// The cdf at each point, scaled so that the variances add up to an integral over the range.
Aim aim_at_curve(const Vector& grid, const std::vector<Vector>& cumhazes) {
  Aim aim;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const double width = grid[std::min(i + 1, grid.size() - 1)] - grid[i > 0 ? i - 1 : 0];
    const double scale = std::sqrt(width / (grid.back() - grid.front()));
    Vector& target = aim.targets.emplace_back();
    for (const Vector& own : cumhazes) target.push_back(scale * to_cdf(own[i]));
  }
  return aim;
}

// The quantile as a share of the way through the range. A few wild draws would have most of its
// variance, so they are pulled in.
Aim aim_at_quantile(double share, Range range, const Belief& belief) {
  Aim aim;
  for (const Curve& curve : belief.curves) {
    aim.places.push_back(
        std::clamp(curve.invert(to_cumulative_hazard(share)), range.from, range.to));
  }
  constexpr double tail = 0.05;
  const double low = quantile_of(aim.places, tail);
  const double high = quantile_of(aim.places, 1 - tail);
  Vector& target = aim.targets.emplace_back();
  for (const double x : aim.places) {
    target.push_back((std::clamp(x, low, high) - range.from) / (range.to - range.from));
  }
  return aim;
}

Vector payoffs_on(const Vector& grid, const Vector& cumhazes, const Curve& curve,
                  const Payoff& payoff) {
  State state{grid[0], cumhazes[0], 0, payoff.needs_uptime() ? restricted_mean(curve, grid[0]) : 0};
  double survival = std::exp(-cumhazes[0]);
  Vector values;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const double before = std::exchange(survival, std::exp(-cumhazes[i]));
    state = {grid[i], cumhazes[i], 0, state.uptime + (grid[i] - state.x) * (before + survival) / 2};
    values.push_back(payoff.value(state));
  }
  return values;
}

// The top of the parabola through the highest value and its neighbours. Where the values level off
// for good it is the last point, as any later choice does as well.
double peak(const Vector& grid, const Vector& values) {
  const auto top =
      static_cast<std::size_t>(std::max_element(values.begin(), values.end()) - values.begin());
  if (values[top] > 0 && values.back() >= values[top]) return grid.back();
  const std::size_t i = std::clamp<std::size_t>(top, 1, grid.size() - 2);
  const double rise = (values[i] - values[i - 1]) / (grid[i] - grid[i - 1]);
  const double fall = (values[i + 1] - values[i]) / (grid[i + 1] - grid[i]);
  if (!(rise > fall)) return grid[top];
  const double x = (grid[i - 1] + grid[i] + rise / (rise - fall) * (grid[i + 1] - grid[i - 1])) / 2;
  return std::clamp(x, grid[i - 1], grid[i + 1]);
}

// Which of a low and a high choice pays more, and by what share of the best payoff. Both are still
// plausible. Unlike the best choice itself, this ignores doubt between choices that pay the same,
// and keeps varying when the best is an end of the range.
Aim aim_at_choice(const Payoff& payoff, const Belief& belief, const Vector& grid,
                  const std::vector<Vector>& cumhazes) {
  Aim aim;
  std::vector<Vector> payoffs;
  for (std::size_t j = 0; j < cumhazes.size(); ++j) {
    payoffs.push_back(payoffs_on(grid, cumhazes[j], belief.curves[j], payoff));
    aim.places.push_back(peak(grid, payoffs.back()));
  }
  constexpr double tail = 0.1;  // the choices that are still in doubt lie between
  const double low = quantile_of(aim.places, tail);
  const double high = quantile_of(aim.places, 1 - tail);
  Vector& target = aim.targets.emplace_back();
  const std::size_t left = std::clamp<std::size_t>(rank_in(grid, low), 1, grid.size() - 2) - 1;
  const std::size_t right = std::clamp(rank_in(grid, high), left + 2, grid.size() - 1);
  for (const Vector& own : payoffs) {
    const double best = *std::max_element(own.begin(), own.end());
    target.push_back(best > 0 ? std::clamp((own[right] - own[left]) / best, -1.0, 1.0) : -1);
  }
  return aim;
}

}  // namespace

Aim aim_at(const Request& request, const Belief& belief, const Vector& grid,
           const std::vector<Vector>& cumhazes) {
  const Goal& goal = request.goal;
  if (goal.share) return aim_at_quantile(*goal.share, request.range, belief);
  if (goal.payoff != nullptr) return aim_at_choice(*goal.payoff, belief, grid, cumhazes);
  return aim_at_curve(grid, cumhazes);
}

}  // namespace ifrfit
