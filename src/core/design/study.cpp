#include "core/design/study.h"

#include "core/data/tally.h"
#include "core/penalised/fit.h"

namespace ifrfit {
namespace {

// Taken evenly over the range, and at quantiles of the truth in case it is steep.
double largest_error(const Curve& curve, const Curve& truth, Range range) {
  constexpr int steps = 400;  // so that the true cdf moves by at most 1/400
  double largest = 0;
  for (int i = 0; i <= steps; ++i) {
    const double share = static_cast<double>(i) / steps;
    for (const double point : {range.from + share * (range.to - range.from),
                               truth.invert(to_cumulative_hazard(share))}) {
      const double x = std::clamp(point, range.from, range.to);
      largest = std::max(
          largest, std::abs(curve.evaluate(Quantity::cdf, x) - truth.evaluate(Quantity::cdf, x)));
    }
  }
  return largest;
}

}  // namespace

Rehearsal::Rehearsal(const Curve& truth, const Model& model, const Request& request,
                     std::uint64_t seed, Interrupt& interrupt)
    : truth_(truth),
      model_(model),
      request_(request),
      interrupt_(interrupt),
      random_(seed),
      best_payoff_(request.goal.payoff != nullptr
                       ? best_choice(truth, *request.goal.payoff, request.range).value
                       : 0) {}

void Rehearsal::observe(const Plan& plan, Counts& counts) {
  Vector x = counts.x;
  Vector events = counts.events;
  Vector trials = counts.survivors;
  combine(trials, 1, events, 1);
  for (std::size_t i = 0; i < plan.x.size(); ++i) {
    const double chance = model_.test.positive(truth_.evaluate(Quantity::cdf, plan.x[i]));
    x.push_back(plan.x[i]);
    events.push_back(random_.binomial(plan.trials[i], chance));
    trials.push_back(plan.trials[i]);
  }
  const std::size_t size = x.size();
  counts = tally({x.data(), {events.data(), size}, {trials.data(), size}, size}, interrupt_);
}

Counts Rehearsal::fixed(const Plan& plan) {
  Counts counts;
  observe(plan, counts);
  return counts;
}

Counts Rehearsal::adaptive(const Vector& batches) {
  Counts counts;
  for (const double trials : batches) {
    observe(next_trials(counts, model_, request_, trials, interrupt_), counts);
  }
  return counts;
}

double Rehearsal::error(const Counts& counts) const {
  const Curve curve = fit_penalised(counts, model_, interrupt_).posterior.spline(model_).curve();
  const Goal& goal = request_.goal;
  const Range range = request_.range;
  if (goal.share) {
    const double cumhaz = to_cumulative_hazard(*goal.share);
    return std::abs(std::clamp(curve.invert(cumhaz), range.from, range.to) - truth_.invert(cumhaz));
  }
  if (goal.payoff == nullptr) return largest_error(curve, truth_, range);
  const double choice = std::min(best_choice(curve, *goal.payoff, range).x, range.to);
  return std::max(0.0, 1 - payoff_at(truth_, *goal.payoff, choice) / best_payoff_);
}

}  // namespace ifrfit
