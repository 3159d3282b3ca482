// Any distribution: H rises.

#include <utility>

#include "core/shapes/shape.h"
#include "core/solver/chain_solver.h"

namespace ifrfit {
namespace {

// A jump after row j adds a constant to every later row.
bool price_monotone(const Vector& position, const Solution& /*solution*/, Vector& entries) {
  double beyond = entries.back();
  for (std::size_t j = position.size() - 2; j > 0; --j) {
    beyond += std::exchange(entries[j], -beyond);
  }
  return true;
}

Solution maximise_monotone(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  return solve_chain(problem, {make_chain<RisingChain>, price_monotone}, settings, interrupt);
}

}  // namespace

const Shape shapes::monotone{"monotone",        "any failure rate",
                             Axis::linear,      Ageing::yes,
                             LowerEnds::any,    Bending::unknown,
                             RampKind::single,  4,
                             maximise_monotone, nullptr};

}  // namespace ifrfit
