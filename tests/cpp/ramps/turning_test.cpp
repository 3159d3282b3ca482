#include "core/ramps/turning.h"

#include "core/solver/likelihood.h"
#include "fixtures.h"
#include "testing.h"

TEST_CASE("among many narrow intervals the search finds the best of all peaks") {
  Generator generator(72);
  constexpr std::uint32_t subjects = 260;
  Problem problem{{0}, {}, {0}, {}};
  for (std::uint32_t i = 0; i < subjects; ++i) {
    const double left = problem.position.back() + generator.uniform() * (1 + square(i / 60.0 - 1));
    problem.position.insert(problem.position.end(), {left, left + 0.2});
    problem.survivors.insert(problem.survivors.end(), {1, 0});
    problem.spans.push_back({2 * i + 2, 2 * i + 3, 1, 1});
  }
  problem.survivors.back() = 100;
  problem.events.assign(problem.size(), 0.0);
  const double last = problem.position.back();
  for (double& position : problem.position) position /= last;

  Interrupt never;
  const Settings settings;
  const Indices bends = bends_of(problem);
  RampSolver solver(problem, settings, never);
  double least = infinity;
  for (std::size_t turn = 0; turn < bends.size(); ++turn) {
    const RampCone cone{RampKind::peak, bends, turn, turn};
    least = std::min(least, solver.solve(cone, seed_ramps(problem, cone)).loss);
  }
  const Solution best = solve_turning(problem, RampKind::peak, settings, never);
  CHECK(best.report.status == Status::converged);
  CHECK(Likelihood(problem, best.position).value(best.value) == near(least, 1e-6));
}
