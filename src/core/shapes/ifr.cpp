// Increasing failure rate: H is convex. Increasing generalised failure rate: H is convex in log x.

#include <utility>

#include "core/shapes/shape.h"
#include "core/solver/chain_solver.h"

namespace ifrfit {
namespace {

// The controls are the increments of the hazard: slope += control, then H += width * slope.
class ConvexChain final : public Chain {
 public:
  ConvexChain(const Vector& nodes, LowerEnd lower_end)
      : Chain(Memory::slope, lower_end, nodes.size()) {
    const double share = 2 / static_cast<double>(nodes.size());
    for (std::size_t i = 1; i < nodes.size(); ++i) {
      const double width = nodes[i] - nodes[i - 1];
      if (i == 1 && !lower_end.anchored) {
        add(height_jump, {share});
      } else {
        add({{width, 0, width}, the_control, {the_control}, 1},
            {share / (nodes.back() - nodes[i - 1])});
      }
    }
  }
};

// A bend at row j adds a multiple of max(0, position - position[j]).
bool price_ifr(const Vector& position, const Solution& /*solution*/, Vector& entries) {
  double beyond = entries.back();
  double moment = 0;
  for (std::size_t j = position.size() - 2; j > 0; --j) {
    moment += beyond * (position[j + 1] - position[j]);
    beyond += std::exchange(entries[j], -moment / (position.back() - position[j]));
  }
  return true;
}

Solution maximise_ifr(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  return solve_chain(problem, {make_chain<ConvexChain>, price_ifr}, settings, interrupt);
}

}  // namespace

const Shape shapes::ifr{"ifr",
                        "increasing failure rate",
                        Axis::linear,
                        Ageing::yes,
                        LowerEnds::any,
                        Bending::convex,
                        RampKind::to_end,
                        1,
                        maximise_ifr,
                        tighten_convex};

const Shape shapes::igfr{"igfr",
                         "increasing generalised failure rate",
                         Axis::logarithmic,
                         Ageing::yes,
                         LowerEnds::non_negative,
                         Bending::convex,
                         RampKind::to_end,
                         2,
                         maximise_ifr,
                         tighten_convex};

}  // namespace ifrfit
