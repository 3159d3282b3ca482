// Increasing failure rate on average: H / z rises, with z the distance from the lower end.

#include <utility>

#include "core/shapes/shape.h"
#include "core/solver/chain_solver.h"

namespace ifrfit {
namespace {

// The control is how far H ends above the ray through the node before.
class StarChain final : public Chain {
 public:
  StarChain(const Vector& nodes, LowerEnd lower_end)
      : Chain(Memory::background, lower_end, nodes.size()) {
    const double share = 2 / static_cast<double>(nodes.size());
    for (std::size_t i = 1; i < nodes.size(); ++i) {
      const double growth = i == 1 ? 0 : (nodes[i] - nodes[i - 1]) / nodes[i - 1];
      add({{1, growth, 0}, {}, {the_control}, 1}, {share * nodes[i]});
    }
  }
};

// A jump after row j adds a multiple of the position to every later row.
bool price_ifra(const Vector& position, const Solution& /*solution*/, Vector& entries) {
  double moment = entries.back() * position.back();
  for (std::size_t j = position.size() - 2; j > 0; --j) {
    moment += std::exchange(entries[j], -moment) * position[j];
  }
  return true;
}

Solution maximise_ifra(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  return solve_chain(problem, {make_chain<StarChain>, price_ifra}, settings, interrupt);
}

}  // namespace

const Shape shapes::ifra{"ifra",
                         "increasing failure rate on average",
                         Axis::linear,
                         Ageing::yes,
                         LowerEnds::finite,
                         Bending::unknown,
                         RampKind::none,
                         2,
                         maximise_ifra,
                         tighten_star_shaped};

}  // namespace ifrfit
