#include "core/design/allocator.h"

#include <utility>

#include "core/design/aim.h"

namespace ifrfit {
namespace {

// Evenly over the range, and evenly over the logit of the fitted cdf, in case that is steep.
Vector grid_over(Range range, const Curve& curve, const Goal& goal) {
  constexpr int even_steps = 16;  // a finer grid gains less than the draws can tell
  constexpr int logit_steps = 28;
  const auto [from, to] = range;
  Vector grid{to};
  for (int i = 0; i < even_steps; ++i) grid.push_back(from + (to - from) * i / even_steps);
  const double logit = goal.share ? std::log(*goal.share / (1 - *goal.share)) : 0;
  const double lowest = std::min(-5.0, logit - 1);
  const double highest = std::max(4.0, logit + 1);
  for (int i = 0; i <= logit_steps; ++i) {
    const double cumhaz =
        curve.background + std::log1p(std::exp(lowest + (highest - lowest) * i / logit_steps));
    grid.push_back(std::clamp(curve.invert(with_plateau(cumhaz, curve.plateau)), from, to));
  }
  sort_unique(grid);
  return grid;
}

// The result at an end of the support is known, unless there is a background to estimate.
Vector thresholds_near(const Vector& grid, const Model& model, Request request) {
  const auto known = [&](double x) {
    return x >= model.support.upper || (x <= model.support.lower && !model.estimates_background());
  };
  const auto drop_known = [&](Vector& x) {
    x.erase(std::remove_if(x.begin(), x.end(), known), x.end());
  };
  drop_known(request.candidates);
  Vector thresholds;
  for (const double x : grid) thresholds.push_back(request.nearest_allowed(x));
  drop_known(thresholds);
  sort_unique(thresholds);
  return thresholds;
}

// Scaled so that the dot product of two is their covariance.
Vector deviations(Vector values) {
  const double mean = mean_of(values);
  const double scale = std::sqrt(static_cast<double>(values.size()));
  for (double& value : values) value = (value - mean) / scale;
  return values;
}

}  // namespace

Allocator::Allocator(const Belief& belief, const Model& model, const Request& request) {
  const Vector grid = grid_over(request.range, belief.fitted, request.goal);
  std::vector<Vector> cumhazes;
  for (const Curve& curve : belief.curves) {
    Vector& own = cumhazes.emplace_back(grid);
    for (double& value : own) value = curve.cumulative_hazard(value);
  }
  Aim aim = aim_at(request, belief, grid, cumhazes);
  for (Vector& target : aim.targets) target = deviations(std::move(target));

  thresholds_ = thresholds_near(grid, model, request);
  for (const double x : thresholds_) {
    const std::size_t point = rank_in(grid, x);
    Vector chance(cumhazes.size());
    for (std::size_t j = 0; j < chance.size(); ++j) {
      const double cumhaz =
          grid[point] == x ? cumhazes[j][point] : belief.curves[j].cumulative_hazard(x);
      chance[j] = model.test.positive(to_cdf(cumhaz));
    }
    const double mean = mean_of(chance);
    const Vector& own = chances_.emplace_back(deviations(std::move(chance)));
    variance_.push_back(dot(own, own));
    noise_.push_back(model.dispersion * std::max(1e-9, mean * (1 - mean) - variance_.back()));
    Vector& with_goal = with_goal_.emplace_back();
    for (const Vector& target : aim.targets) with_goal.push_back(dot(own, target));
  }
  locate(belief, aim.places, request);
}

void Allocator::locate(const Belief& belief, const Vector& places, const Request& request) {
  const Range reach = request.reach();
  const double share = 1 / static_cast<double>(belief.curves.size());
  for (const double x : places) {
    if (x < reach.from || x == request.range.from) below_ += share;
    if (x > reach.to || x == request.range.to) above_ += share;
  }
  const double centre =
      places.empty() ? belief.fitted.invert(std::log(2.0)) : quantile_of(places, 0.5);
  fallback_ = thresholds_[std::min(rank_in(thresholds_, centre), thresholds_.size() - 1)];
}

double Allocator::spend(double trials) {
  constexpr double negligible = 1e-24;  // a gain that is rounding error
  const auto variance = [&](std::size_t i) { return variance_[i] + noise_[i] / trials; };
  std::size_t best = 0;
  double most = 0;
  for (std::size_t i = 0; i < thresholds_.size(); ++i) {
    const double gain = dot(with_goal_[i], with_goal_[i]) / variance(i);
    if (gain > most) {
      most = gain;
      best = i;
    }
  }
  if (most < negligible) return fallback_;

  const double scale = 1 / std::sqrt(variance(best));
  const Vector with_goal = with_goal_[best];
  Vector explained(thresholds_.size());
  for (std::size_t i = 0; i < explained.size(); ++i) {
    double shared = dot(chances_[i], chances_[best]);
    for (const Vector& earlier : explained_) shared -= earlier[i] * earlier[best];
    explained[i] = shared * scale;
    combine(with_goal_[i], 1, with_goal, -explained[i] * scale);
    variance_[i] = std::max(0.0, variance_[i] - square(explained[i]));
  }
  explained_.push_back(std::move(explained));
  return thresholds_[best];
}

}  // namespace ifrfit
