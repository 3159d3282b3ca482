#include "core/solver/chain_solver.h"

#include <utility>

#include "core/solver/likelihood.h"
#include "core/solver/snap.h"
#include "core/solver/working_set.h"

namespace ifrfit {

Solution solve_on_nodes(const Problem& problem, const Vector& nodes, Chain& chain,
                        const Settings& settings, Interrupt& interrupt) {
  const Optimum optimum = minimise_and_snap(Likelihood(problem, nodes), chain, settings, interrupt);
  const Indices vertices = chain.vertices(optimum.point.slacks);
  return {subset(nodes, vertices), subset(optimum.point.values, vertices),
          chain.degrees_of_freedom(optimum.point.slacks), false, optimum.report};
}

Solution solve_chain(const Problem& problem, const ChainFamily& family, const Settings& settings,
                     Interrupt& interrupt) {
  constexpr std::size_t largest_direct_problem = 250;
  if (problem.size() > largest_direct_problem) {
    std::optional<Solution> solution = solve_by_working_set(problem, family, settings, interrupt);
    if (solution) return std::move(*solution);
  }
  const std::unique_ptr<Chain> chain = family.make(problem.position, problem.lower_end);
  return solve_on_nodes(problem, problem.position, *chain, settings, interrupt);
}

}  // namespace ifrfit
