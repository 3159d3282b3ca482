// Which solver an Estimator uses, and from where it starts.

#include <utility>

#include "core/mle/estimator.h"
#include "core/ramps/closed_form.h"
#include "core/ramps/jumps.h"

namespace ifrfit {

Solution Estimator::solve(const Shape& shape) {
  interrupt_.poll(problem_.size());
  if (std::optional<Solution> solution = solve_in_closed_form(problem_, shape.ramps)) {
    return std::move(*solution);
  }
  if (shape.local() && !shape.turns()) return solve_by_ramps(shape);
  if (problem_.current_status()) return sum_of_ramps(problem_, {});
  return shape.maximise(problem_, model_.settings, interrupt_);
}

// Each step of the ramp solver is cubic in the ramps, so many atoms go to a barrier method.
Solution Estimator::solve_by_ramps(const Shape& shape) {
  constexpr std::size_t most_seeds = 200;
  constexpr std::size_t many_spans = 20000;
  const Indices bends = bends_of(problem_);
  const RampCone cone{shape.ramps, bends};
  RampSolver solver(problem_, model_.settings, interrupt_);
  Ramps& last = last_ramps_[static_cast<std::size_t>(shape.ramps)];
  if (last.empty() && shape.ramps == RampKind::single && !problem_.bends.empty()) {
    last = split_ramps(problem_, last_ramps_[static_cast<std::size_t>(model_.shape.ramps)]);
  }
  const bool cold = last.empty();
  Ramps start = cold ? solver.seed(cone) : last;
  const bool few = !cold || start.size() <= most_seeds;
  RampFit fit{{}, 0, {Status::iteration_limit}};
  const auto crowded = static_cast<std::size_t>(30 + std::sqrt(problem_.spans.size()) / 2);
  const bool any_jumps = shape.ramps == RampKind::single && problem_.bends.empty();
  if (cold && any_jumps && start.size() > std::min(crowded, most_seeds)) {
    fit = solve_jumps(problem_, model_.settings, interrupt_);
  }
  if (fit.report.status != Status::converged) {
    if (!few) return shape.maximise(problem_, model_.settings, interrupt_);
    if (cold && problem_.spans.size() > many_spans) start_from_sample(shape, start);
    fit = solver.solve(cone, std::move(start));
  }
  Solution solution = sum_of_ramps(problem_, fit.ramps);
  solution.report = fit.report;
  if (fit.report.status == Status::converged && few) last = std::move(fit.ramps);
  return solution;
}

// The first rounds only find the rough form, and among many rows a sample finds it sooner. The
// seeds stay, lowered, so that every row is still possible.
void Estimator::start_from_sample(const Shape& shape, Ramps& seeds) const {
  constexpr std::size_t step = 13;
  if (purpose_ != Purpose::estimate) return;
  const Observations sample = sample_rows(data_, step);
  Estimator rough(sample, model_, interrupt_);
  rough.model_.settings.tolerance = 0.01;
  rough.solve(shape);
  const Ramps& found = rough.last_ramps_[static_cast<std::size_t>(shape.ramps)];
  if (found.empty() || rough.x_[0] != x_[0]) return;
  for (Ramp& seed : seeds) seed.height /= std::sqrt(sample.subjects() * 100);
  const auto own_end = [&](std::size_t end) {
    if (end <= problem_.first_sloped() + 1) return end;
    if (end == rough.x_.size() && shape.ramps != RampKind::single) return x_.size();
    return std::min(rank_in(x_, rough.x_[end - 1]) + 1, x_.size());
  };
  for (const Ramp& ramp : found) {
    Ramp own{own_end(ramp.from), own_end(ramp.to), ramp.height};
    if (shape.ramps == RampKind::single) own.from = own.to - 1;
    if (own.from < own.to) seeds.push_back(own);
  }
  merge_ramps(seeds);
}

Solution Estimator::solve_tilted(const Functional& functional, double multiplier) {
  Functional kept;
  for (const auto& [row, factor] : functional) {
    kept.emplace(kept.begin(), row, problem_.survivors[row]);
    problem_.survivors[row] += multiplier * factor;
  }
  Solution solution = solve();
  for (const auto& [row, value] : kept) problem_.survivors[row] = value;
  return solution;
}

}  // namespace ifrfit
