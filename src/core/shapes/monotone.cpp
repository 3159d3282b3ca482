// Any distribution: H rises.

#include "core/shapes/shape.h"
#include "core/solver/chain_solver.h"

namespace ifrfit {
namespace {

// A jump after row j adds a constant to every later row.
bool price(const Vector& position, const Vector& /*values*/, const Vector& gradient, Vector& gain) {
  double beyond = 0;
  for (std::size_t j = position.size() - 2; j > 0; --j) {
    beyond += gradient[j + 1];
    gain[j] = -beyond;
  }
  return true;
}

Solution maximise(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  return solve_chain(problem, {make_chain<RisingChain>, price}, settings, interrupt);
}

}  // namespace

const Shape shapes::monotone{"monotone",     "any failure rate", Axis::linear, Ageing::yes,
                             LowerEnds::any, Bending::unknown,   maximise,     nullptr};

}  // namespace ifrfit
