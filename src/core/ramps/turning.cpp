#include "core/ramps/turning.h"

#include <map>
#include <utility>

namespace ifrfit {
namespace {

struct Branch {
  std::size_t earliest;
  std::size_t latest;
  RampFit fit;
  bool exact;  // solved to the full tolerance
};

bool is_valley(const Ramps& ramps, const Indices& bends) {
  std::size_t falls_until = 0;
  std::size_t rises_from = bends.back();
  for (const Ramp& ramp : ramps) {
    if (ramp.from == bends.front() && ramp.to < bends.back()) {
      falls_until = std::max(falls_until, ramp.to);
    }
    if (ramp.from > bends.front()) rises_from = std::min(rises_from, ramp.from);
  }
  return falls_until < rises_from;
}

bool is_peak(const Solution& sum) {
  double previous = 0;
  bool fallen = false;
  for (std::size_t i = 1; i < sum.value.size(); ++i) {
    const double slope =
        (sum.value[i] - sum.value[i - 1]) / (sum.position[i] - sum.position[i - 1]);
    if (fallen && slope > previous) return false;
    fallen = fallen || slope < previous;
    previous = slope;
  }
  return true;
}

}  // namespace

Solution solve_turning(const Problem& problem, RampKind kind, const Settings& settings,
                       Interrupt& interrupt) {
  const Indices bends = bends_of(problem);
  // Most ranges are far behind the best, and a rough fit shows it. It ranks by a loss that is
  // lowered by many times its error, and is finished if it still comes first.
  constexpr double rough_tolerance = 1e-3;
  constexpr double rough_margin = 0.05;
  Settings effort = settings;
  RampSolver solver(problem, effort, interrupt);
  std::multimap<double, Branch> open;
  int iterations = 0;
  const auto explore = [&](std::size_t earliest, std::size_t latest, Ramps start, bool exact) {
    const RampCone cone{kind, bends, earliest, latest};
    cone.admit(start);
    effort.tolerance = exact ? settings.tolerance : std::max(settings.tolerance, rough_tolerance);
    RampFit fit = solver.solve(cone, std::move(start));
    iterations += fit.report.iterations;
    const double bound = fit.loss - (exact ? 0 : rough_margin);
    open.emplace(std::isnan(bound) ? infinity : bound,
                 Branch{earliest, latest, std::move(fit), exact});
  };
  // Each step is cubic in the ramps, and narrow intervals need one each where the peak may lie. So
  // the first ranges are halved until they hold few.
  constexpr std::size_t most_seeds = 100;
  std::vector<std::pair<std::size_t, std::size_t>> ranges{{0, bends.size() - 1}};
  while (!ranges.empty()) {
    const auto [earliest, latest] = ranges.back();
    ranges.pop_back();
    interrupt.poll(problem.size());
    Ramps seeds = seed_ramps(problem, {kind, bends, earliest, latest});
    if (seeds.size() <= most_seeds) {
      explore(earliest, latest, std::move(seeds), false);
      continue;
    }
    const std::size_t middle = (earliest + latest) / 2;
    ranges.insert(ranges.end(), {{earliest, middle}, {middle + 1, latest}});
  }
  for (;;) {
    Branch best = std::move(open.extract(open.begin()).mapped());
    const Ramps& ramps = best.fit.ramps;
    const bool turns_once = best.earliest == best.latest ||
                            (kind == RampKind::valley ? is_valley(ramps, bends)
                                                      : is_peak(sum_of_ramps(problem, ramps)));
    if (turns_once && best.exact) {
      Solution solution = sum_of_ramps(problem, ramps);
      solution.report = best.fit.report;
      solution.report.iterations = iterations;
      return solution;
    }
    if (turns_once) {
      explore(best.earliest, best.latest, ramps, true);
    } else {
      const std::size_t middle = (best.earliest + best.latest) / 2;
      explore(best.earliest, middle, ramps, false);
      explore(middle + 1, best.latest, ramps, false);
    }
  }
}

}  // namespace ifrfit
