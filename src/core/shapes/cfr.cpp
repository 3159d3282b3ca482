// Constant failure rate: H is linear.

#include "core/shapes/shape.h"
#include "core/solver/chain_solver.h"

namespace ifrfit {
namespace {

// Without an anchor the height at the first knot is free too. Users cannot ask for that, but it is
// the boundary case under which intervals and tests for ifr and igfr are calibrated.
Solution maximise_cfr(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  Vector nodes{0, problem.position.back()};
  if (!problem.lower_end.anchored && problem.size() > 2) {
    nodes.insert(nodes.begin() + 1, problem.position[1]);
  }
  RisingChain chain(nodes, problem.lower_end);
  return solve_on_nodes(problem, nodes, chain, settings, interrupt);
}

void tighten_cfr(Limits& limits) {
  tighten_convex(limits);
  tighten_negated(limits, tighten_convex);
}

}  // namespace

const Shape shapes::cfr{"cfr",
                        "constant failure rate",
                        Axis::linear,
                        Ageing::no,
                        LowerEnds::finite,
                        Bending::concave,
                        RampKind::whole,
                        0,
                        maximise_cfr,
                        tighten_cfr};

}  // namespace ifrfit
