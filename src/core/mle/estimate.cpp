#include "core/mle/estimate.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "core/mle/coordinates.h"
#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

// The knots that enter the programme are [first, end): those after the controls and before the
// knots at which F is 1.
struct OpenKnots {
  std::size_t first;
  std::size_t end;

  std::size_t size() const { return end - first; }
};

OpenKnots open_knots(const Counts& counts, const Model& model) {
  OpenKnots open{counts.x[0] == model.support.lower ? 1U : 0U, counts.size()};
  std::size_t past_survivors = open.end;
  while (past_survivors > open.first && counts.survivors[past_survivors - 1] == 0) --past_survivors;
  if (model.shape.ageing == Ageing::yes || past_survivors == open.first) {
    open.end = past_survivors;
  } else if (counts.x.back() == model.support.upper) {
    --open.end;
  }
  return open;
}

// The x of each row of the problem.
auto threshold_of(const Counts& counts, const Model& model, OpenKnots open) {
  return [x = counts.x.data(), first = open.first, lower = model.support.lower](std::size_t row) {
    return row == 0 ? lower : x[first + row - 1];
  };
}

// Takes the events and the survivors out of `counts`.
Problem make_problem(Counts& counts, const Model& model, OpenKnots open, bool anchored) {
  const auto take = [&](Vector& column) {
    column.resize(open.end);
    if (open.first == 0) column.insert(column.begin(), 0);
    return std::move(column);
  };
  Problem problem{Vector(open.size() + 1),
                  take(counts.events),
                  take(counts.survivors),
                  {anchored, model.estimates_background()}};
  problem.floor = model.floor();
  set_positions(problem, model.shape.axis, threshold_of(counts, model, open));
  if (open.first == 0) prefer_small_background(problem);
  return problem;
}

Solution maximise(const Problem& problem, const Model& model, Interrupt& interrupt) {
  const bool any_events = std::any_of(problem.events.begin(), problem.events.end(),
                                      [](double events) { return events > 0; });
  return any_events ? model.shape.maximise(problem, model.settings, interrupt)
                    : sum_of_ramps(problem, {});
}

void adopt(const Solution& solution, const Problem& problem, const Counts& counts,
           const Model& model, OpenKnots open, Estimate& result) {
  result.skeleton.vertices = vertices_of(solution, problem, threshold_of(counts, model, open));
  result.cumulative_hazard.assign(counts.size(), infinity);
  Ties(problem.position, solution.position)
      .for_each([&](std::size_t row, std::size_t node, double share) {
        if (open.first + row == 0) return;
        const double value = problem.floor + Ties::interpolate(solution.value, node, share);
        result.cumulative_hazard[open.first + row - 1] = value;
        result.log_likelihood -= row_loss(problem.events[row], problem.survivors[row], value);
      });
  result.degrees_of_freedom = solution.degrees_of_freedom;
  result.approximate = solution.approximate;
  result.report = solution.report;
}

// Everyone above the lower end had the event. A shape that cannot reach F = 1 comes as close as
// double precision can tell.
void adopt_all_events(const Counts& counts, const Model& model, OpenKnots open, Estimate& result) {
  Skeleton& skeleton = result.skeleton;
  result.cumulative_hazard.assign(counts.size(), infinity);
  skeleton.vertices[0].value = model.floor();
  if (open.first == 1 && counts.survivors[0] == 0 && !model.known_background) {
    skeleton.end = model.support.lower;
    return;
  }
  if (open.first == 1) {
    result.cumulative_hazard[0] =
        model.known_background.value_or(std::log1p(counts.events[0] / counts.survivors[0]));
    skeleton.vertices[0].value = result.cumulative_hazard[0];
    result.log_likelihood =
        -row_loss(counts.events[0], counts.survivors[0], result.cumulative_hazard[0]);
    result.degrees_of_freedom = counts.events[0] > 0 && !model.known_background ? 1 : 0;
  }
  if (model.shape.ageing == Ageing::no && skeleton.anchored()) {
    skeleton.vertices.push_back({counts.x[open.first], skeleton.vertices[0].value + certain, 0, 0});
    skeleton.end = model.support.upper;
  }
}

}  // namespace

void require_compatible(const Counts& counts, const Model& model) {
  const auto [lower, upper] = model.support;
  const bool inside = counts.size() > 0 && counts.x[0] >= lower && counts.x.back() <= upper &&
                      counts.x.back() > lower;
  const bool possible = inside && model.has_meaning() &&
                        (!model.test.perfect() ||
                         ((counts.x.back() < upper || counts.survivors.back() == 0) &&
                          (counts.x[0] > lower || counts.events[0] == 0 || model.background)));
  if (!possible) throw std::invalid_argument("The counts do not agree with the support and shape.");
}

Estimate estimate(Counts counts, const Model& model, Interrupt& interrupt) {
  const OpenKnots open = open_knots(counts, model);
  Estimate result;
  result.skeleton = {model.shape.axis,
                     {{model.support.lower}},
                     open.end < counts.size() ? counts.x[open.end] : model.support.upper};
  if (open.size() == 0) {
    adopt_all_events(counts, model, open, result);
  } else {
    interrupt.poll(counts.size());
    const Problem problem = make_problem(counts, model, open, result.skeleton.anchored());
    interrupt.poll(counts.size());
    adopt(maximise(problem, model, interrupt), problem, counts, model, open, result);
  }
  result.knots = std::move(counts.x);
  return result;
}

}  // namespace ifrfit
