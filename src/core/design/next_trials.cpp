#include "core/design/next_trials.h"

#include <map>

#include "core/design/learner.h"
#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

using Allocation = std::map<double, double>;

// The trials of the i-th of `parts` shares that are as equal as whole numbers can be.
double part_of(double trials, std::size_t i, std::size_t parts) {
  const auto count = static_cast<double>(parts);
  return std::floor(trials / count) + (static_cast<double>(i) < std::fmod(trials, count) ? 1 : 0);
}

Plan to_plan(const Allocation& allocation) {
  Plan plan;
  for (const auto& [x, trials] : allocation) {
    plan.x.push_back(x);
    plan.trials.push_back(trials);
  }
  return plan;
}

// With no events the search moves up, and with only events down. Close to an end it goes there.
Plan explore(const Counts& counts, const Model& model, const Request& request, bool any_events) {
  constexpr double most_thresholds = 5;
  Range open = request.range;
  const bool started = counts.size() > 0 && counts.x.back() > model.support.lower;
  if (started && any_events) {
    open.to = std::clamp(counts.x[counts.x[0] > model.support.lower ? 0 : 1], open.from, open.to);
  } else if (started) {
    open.from = std::clamp(counts.x.back(), open.from, open.to);
  }
  const double end = any_events ? open.from : open.to;
  const bool cornered = open.to - open.from < (request.range.to - request.range.from) / 10 &&
                        end > model.support.lower && end < model.support.upper;
  const auto parts = static_cast<std::size_t>(std::min(request.trials, most_thresholds));
  Allocation allocation;
  for (std::size_t i = 0; i < parts; ++i) {
    const double share = static_cast<double>(i + 1) / static_cast<double>(parts + 1);
    double x = request.nearest_allowed(cornered ? end : open.from + share * (open.to - open.from));
    // The nearest candidate may be one that has been tried.
    if (started && !request.candidates.empty() && x == (any_events ? open.to : open.from)) {
      const Vector& allowed = request.candidates;
      const std::size_t own = rank_in(allowed, x);
      x = allowed[any_events ? std::max<std::size_t>(own, 1) - 1
                             : std::min(own + 1, allowed.size() - 1)];
    }
    allocation[x] += part_of(request.trials, i, parts);
  }
  Plan plan = to_plan(allocation);
  // The chance of so many alike at the end, or beyond it, if the goal were there.
  if (started && request.goal.share) {
    double trials = 0;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      trials += (any_events ? counts.x[i] <= end : counts.x[i] >= end) ? counts.trials(i) : 0;
    }
    const double share = *request.goal.share;
    (any_events ? plan.below : plan.above) = 1 - std::pow(any_events ? share : 1 - share, trials);
  }
  return plan;
}

Plan learn(Learner learner, double trials) {
  const auto parts = static_cast<std::size_t>(std::min(trials, 8.0));
  Allocation allocation;
  for (std::size_t i = 0; i < parts; ++i) {
    const double own = part_of(trials, i, parts);
    allocation[learner.spend(own)] += own;
  }
  Plan plan = to_plan(allocation);
  plan.below = learner.below();
  plan.above = learner.above();
  return plan;
}

}  // namespace

double Request::nearest_allowed(double x) const {
  if (candidates.empty()) return std::clamp(x, range.from, range.to);
  const std::size_t next = std::min(rank_in(candidates, x), candidates.size() - 1);
  return next > 0 && x - candidates[next - 1] < candidates[next] - x ? candidates[next - 1]
                                                                     : candidates[next];
}

Plan next_trials(const Counts& counts, const Model& model, const Request& request,
                 Interrupt& interrupt) {
  double events = 0;
  double survivors = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts.x[i] <= model.support.lower) continue;
    events += counts.events[i];
    survivors += counts.survivors[i];
  }
  if (events == 0 || survivors == 0) return explore(counts, model, request, events > 0);
  // A few results alike on each side make the cdf look like a step, and the search would creep. So
  // it doubts them by a little: half an imagined trial, spread as the real ones, that shows no
  // slope.
  const double imagined = 0.5 / (events + survivors);
  const double share = events / (events + survivors);
  Counts doubted = counts;
  for (std::size_t i = counts.x[0] > model.support.lower ? 0 : 1; i < counts.size(); ++i) {
    doubted.events[i] += imagined * counts.trials(i) * share;
    doubted.survivors[i] += imagined * counts.trials(i) * (1 - share);
  }
  const PenalisedFit fit = fit_penalised(doubted, model, interrupt);
  return learn({fit.posterior, doubted, model, request, interrupt}, request.trials);
}

}  // namespace ifrfit
