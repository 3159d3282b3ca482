#include "core/design/next_trials.h"

#include <stdexcept>

#include "core/design/allocator.h"
#include "core/design/explore.h"

namespace ifrfit {
namespace {

Counts without_controls(Counts counts, const Support& support) {
  if (counts.size() > 0 && counts.x[0] <= support.lower) {
    for (Vector* column : {&counts.x, &counts.events, &counts.survivors}) {
      column->erase(column->begin());
    }
  }
  return counts;
}

Request inside(Request request, const Support& support) {
  Vector& x = request.candidates;
  const bool listed = !x.empty();
  const auto at_end = [&](double at) { return at <= support.lower || at >= support.upper; };
  x.erase(std::remove_if(x.begin(), x.end(), at_end), x.end());
  if ((listed && x.empty()) || request.range.from < support.lower ||
      request.range.to > support.upper || !(request.range.from < request.range.to)) {
    throw std::invalid_argument("The thresholds that can be set are not inside the support.");
  }
  return request;
}

}  // namespace

Plan next_trials(const Counts& counts, const Model& model, const Request& request, double trials,
                 Interrupt& interrupt) {
  constexpr std::size_t most_thresholds = 8;  // in one batch, which someone has to set
  const Request inner = inside(request, model.support);
  const Counts treated = without_controls(counts, model.support);
  if (sum_of(treated.events) == 0 || sum_of(treated.survivors) == 0) {
    return explore(treated, model, inner, trials);
  }

  // A study has yet to find the turn.
  const Model guide = model.shape.turns() ? model.with_shape(shapes::monotone) : model;
  Allocator allocator(believe(counts, guide, interrupt), guide, request);
  Plan plan{{}, {}, allocator.below(), allocator.above()};
  for (const double part : equal_parts(trials, most_thresholds))
    plan.add(allocator.spend(part), part);
  return plan;
}

}  // namespace ifrfit
