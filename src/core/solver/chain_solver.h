#ifndef IFRFIT_CORE_SOLVER_CHAIN_SOLVER_H
#define IFRFIT_CORE_SOLVER_CHAIN_SOLVER_H

#include "core/interrupt.h"
#include "core/solver/chain.h"

namespace ifrfit {

// The maximum likelihood among the functions of the chain that are linear between its `nodes`.
Solution solve_on_nodes(const Problem& problem, const Vector& nodes, Chain& chain,
                        const Settings& settings, Interrupt& interrupt);

// The maximum likelihood over the whole family.
Solution solve_chain(const Problem& problem, const ChainFamily& family, const Settings& settings,
                     Interrupt& interrupt);

}  // namespace ifrfit

#endif
