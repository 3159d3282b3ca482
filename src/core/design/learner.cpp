#include "core/design/learner.h"

#include <numeric>
#include <utility>

#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

constexpr std::size_t draw_count = 240;

// The normal approximation does not see the walls that separated results put up, and a study led
// by it would test the same threshold for ever. So each draw is weighed down by as much as the
// counts reject it beyond what the approximation allowed for. The weights sum to 1.
Vector likelihood_weights(const std::vector<Draw>& draws, const Curve& fitted, const Counts& counts,
                          const Model& model) {
  const auto level_of = [&](const Curve& curve, std::size_t i) {
    const double level = curve.cumulative_hazard(counts.x[i]);
    const double seen =
        model.test.perfect() ? level : to_cumulative_hazard(model.test.positive(to_cdf(level)));
    return std::clamp(seen, 1e-100, 300.0);
  };
  Vector excess(draws.size(), 0.0);
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const double level = level_of(fitted, i);
    const double loss = row_loss(counts.events[i], counts.survivors[i], level);
    const double slope =
        level * row_derivatives(counts.events[i], counts.survivors[i], level).first;
    const double information = counts.trials(i) * square(level) / std::expm1(level);
    for (std::size_t j = 0; j < draws.size(); ++j) {
      const double own = level_of(draws[j].curve, i);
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
  const double total = std::accumulate(excess.begin(), excess.end(), 0.0);
  for (double& value : excess) value /= total;
  return excess;
}

}  // namespace

Learner::Learner(const Posterior& posterior, const Counts& counts, const Model& model,
                 const Request& request, Interrupt& interrupt)
    : model_(model), request_(request) {
  const Curve fitted = posterior.spline(model).curve();
  place_points(fitted);
  const std::vector<Draw> draws = draw(posterior, model, draw_count, 1, interrupt);
  weights_ = likelihood_weights(draws, fitted, bin(counts, 40), model);
  std::vector<Vector> chances(candidates_.size());
  std::vector<Vector> goals;
  for (const Draw& own : draws) {
    for (std::size_t i = 0; i < candidates_.size(); ++i) {
      chances[i].push_back(model.test.positive(own.curve.evaluate(Quantity::cdf, candidates_[i])));
    }
    const Vector goal = goal_of(own.curve);
    goals.resize(goal.size());
    for (std::size_t i = 0; i < goal.size(); ++i) goals[i].push_back(goal[i]);
  }
  for (std::size_t i = 0; goals.size() == 1 && i < draws.size(); ++i) {
    below_ += goals[0][i] <= request.range.from ? weights_[i] : 0;
    above_ += goals[0][i] >= request.range.to ? weights_[i] : 0;
  }
  measure(chances, goals);
}

// Evenly over the range, and evenly over the fitted cdf, in case it is steep.
void Learner::place_points(const Curve& curve) {
  constexpr int steps = 32;
  const auto [from, to] = request_.range;
  for (int i = 0; i <= steps; ++i) {
    even_.push_back(i == steps ? to : from + (to - from) * i / steps);
    const double share = 1 / (1 + std::exp(5 - 10.0 * i / steps));
    const double level = curve.background + to_cumulative_hazard(share);
    grid_.push_back(std::clamp(curve.invert(with_plateau(level, curve.plateau)), from, to));
  }
  grid_.insert(grid_.end(), even_.begin(), even_.end());
  sort_unique(grid_);
  for (const double x : grid_) candidates_.push_back(request_.nearest_allowed(x));
  sort_unique(candidates_);
  const double start = std::max(0.0, model_.support.lower);
  for (int i = 0; i < steps && start < from; ++i)
    grid_.push_back(start + (from - start) * i / steps);
  sort_unique(grid_);
}

double Learner::best_on_grid(const Curve& curve) const {
  Sample best{request_.range.to, -infinity};
  State state{0, 0, 0, 0};
  double survival = 1;
  for (const double x : grid_) {
    const double level = curve.cumulative_hazard(x);
    const double before = std::exchange(survival, std::exp(-level));
    state = {x, level, 0, state.uptime + (x - state.x) * (before + survival) / 2};
    const double value = request_.goal.payoff->value(state);
    if (x >= request_.range.from && value > best.value) best = {x, value};
  }
  return best.x;
}

Vector Learner::goal_of(const Curve& curve) const {
  const auto [from, to] = request_.range;
  if (request_.goal.payoff != nullptr) return {best_on_grid(curve)};
  if (request_.goal.share) {
    return {std::clamp(curve.invert(to_cumulative_hazard(*request_.goal.share)), from, to)};
  }
  Vector cdf;
  for (const double x : even_) cdf.push_back(curve.evaluate(Quantity::cdf, x));
  return cdf;
}

void Learner::measure(std::vector<Vector>& chances, std::vector<Vector>& goals) {
  const auto centre = [&](Vector& values) {
    const double mean = dot(values, weights_);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = (values[i] - mean) * std::sqrt(weights_[i]);
    return mean;
  };
  for (Vector& goal : goals) centre(goal);
  between_ = Matrix(chances.size());
  for (std::size_t i = 0; i < chances.size(); ++i) {
    const double mean = centre(chances[i]);
    for (std::size_t j = 0; j <= i; ++j)
      between_(i, j) = between_(j, i) = dot(chances[i], chances[j]);
    noise_.push_back(model_.dispersion * std::max(1e-9, mean * (1 - mean) - between_(i, i)));
    with_goal_.emplace_back();
    for (const Vector& goal : goals) with_goal_[i].push_back(dot(chances[i], goal));
  }
}

double Learner::spend(double trials) {
  // A goal that lies outside the range in every draw does not vary; that end is then best.
  if (std::max(below_, above_) > 0.98)
    return below_ > above_ ? candidates_.front() : candidates_.back();
  const auto variance = [&](std::size_t i) { return between_(i, i) + noise_[i] / trials; };
  const auto gain = [&](std::size_t i) { return dot(with_goal_[i], with_goal_[i]) / variance(i); };
  std::size_t best = 0;
  for (std::size_t i = 1; i < candidates_.size(); ++i) {
    if (gain(i) > gain(best)) best = i;
  }
  const Vector shared(between_.row(best), between_.row(best) + between_.size());
  const Vector taught = with_goal_[best];
  const double total = variance(best);
  for (std::size_t i = 0; i < shared.size(); ++i)
    combine(with_goal_[i], 1, taught, -shared[i] / total);
  between_.add_outer(shared, -1 / total);
  return candidates_[best];
}

}  // namespace ifrfit
