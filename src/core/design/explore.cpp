#include "core/design/explore.h"

namespace ifrfit {
namespace {

enum class Direction { down, up };

bool is_inside(double x, const Support& support) { return x > support.lower && x < support.upper; }

// The share who have had the event at x, if the goal lay there. For a payoff that depends on the
// curve, so take the Weibull under which results all alike are least surprising: a gentle one if
// they are events, and a steep one if not.
double share_at_goal(const Goal& goal, double x, Direction direction) {
  if (goal.share) return *goal.share;
  constexpr double highest = 3;  // a cdf of 95%, past which no choice is sought
  const double shape = direction == Direction::down ? 1.5 : 6;
  const auto trend = [&](double cumhaz) {
    return goal.payoff->trend({x, cumhaz, shape * cumhaz / x, x * std::exp(-cumhaz / (shape + 1))});
  };
  if (!(x > 0) || trend(highest) >= 0) return direction == Direction::down ? 1 : to_cdf(highest);
  return to_cdf(find_root(trend, {0, trend(0)}, {highest, trend(highest)}, 1e-6));
}

// One less the chance of results all alike at `end` and beyond it, if the goal were at `end`.
double evidence_beyond(const Counts& counts, const Model& model, const Goal& goal, double end,
                       Direction direction) {
  const bool down = direction == Direction::down;
  double trials = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (down ? counts.x[i] <= end : counts.x[i] >= end) trials += counts.trials(i);
  }
  const double positive = model.test.positive(share_at_goal(goal, end, direction));
  return 1 - std::pow(down ? positive : 1 - positive, trials / model.dispersion);
}

// Leaves out what the results have passed. Little room next to an end shrinks to that end, unless
// it is one of the support, where the result is known.
Request narrow(Request request, const Support& support, double passed, Direction direction) {
  const Range whole = request.reach();
  const bool down = direction == Direction::down;
  const double end = down ? whole.from : whole.to;
  passed = std::clamp(passed, whole.from, whole.to);
  const bool cornered =
      std::abs(end - passed) < (whole.to - whole.from) / 10 && is_inside(end, support);
  if (cornered && request.candidates.empty()) passed = end;
  request.range = down ? Range{end, passed} : Range{passed, end};
  Vector& candidates = request.candidates;
  const auto tried = [&](double x) { return x != end && (down ? x >= passed : x <= passed); };
  candidates.erase(std::remove_if(candidates.begin(), candidates.end(), tried), candidates.end());
  return request;
}

// Evenly inside the range, and above `lower`. Of several thresholds, one is any `end` that is
// given.
Plan spread(const Request& request, double trials, std::optional<double> end, double lower) {
  constexpr std::size_t most_thresholds = 5;  // as many as a fixed design has
  Vector parts = equal_parts(trials, most_thresholds);
  Plan plan;
  if (end && parts.size() > 1) {
    plan.add(*end, parts.back());
    parts.pop_back();
  }
  const auto [from, to] = request.range;
  const Vector& candidates = request.candidates;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const double share = static_cast<double>(i + 1) / static_cast<double>(parts.size() + 1);
    // Candidates are spread by rank, as doses often rise by a factor.
    const auto rank = static_cast<std::size_t>(share * static_cast<double>(candidates.size()));
    const double x = std::max(from + share * (to - from), just_above(lower));
    plan.add(candidates.empty() ? x : candidates[rank], parts[i]);
  }
  return plan;
}

}  // namespace

Plan explore(const Counts& counts, const Model& model, const Request& request, double trials) {
  const Support& support = model.support;
  if (counts.size() == 0) return spread(request, trials, {}, support.lower);
  const bool down = counts.events[0] > 0;
  const Direction direction = down ? Direction::down : Direction::up;
  const double end = down ? request.reach().from : request.reach().to;
  const Request open = narrow(request, support, down ? counts.x[0] : counts.x.back(), direction);
  // A batch tries the end at once, in case the goal lies beyond it.
  Plan plan = spread(open, trials, is_inside(end, support) ? std::optional(end) : std::nullopt,
                     support.lower);
  if (request.goal.has_place()) {
    (down ? plan.below : plan.above) = evidence_beyond(counts, model, request.goal, end, direction);
  }
  return plan;
}

}  // namespace ifrfit
