#ifndef IFRFIT_CORE_SOLVER_WORKING_SET_H
#define IFRFIT_CORE_SOLVER_WORKING_SET_H

#include <optional>

#include "core/interrupt.h"
#include "core/solver/chain.h"

namespace ifrfit {

// Solves a problem with many rows, whose optimum bends at few of them. It starts from binned data.
// Each round then makes one pass over the rows to price every possible bend, adds the promising
// ones to the nodes, and runs the barrier method on the likelihood's quadratic model at the nodes.
// It ends when no bend gains anything, and gives nothing if it cannot get there.
std::optional<Solution> solve_by_working_set(const Problem& problem, const ChainFamily& family,
                                             const Settings& settings, Interrupt& interrupt);

}  // namespace ifrfit

#endif
