#ifndef IFRFIT_CORE_DESIGN_NEXT_TRIALS_H
#define IFRFIT_CORE_DESIGN_NEXT_TRIALS_H

#include "core/data/counts.h"
#include "core/design/request.h"
#include "core/interrupt.h"
#include "core/model.h"

namespace ifrfit {

// Where the next trials teach most about the goal, given the counts so far, which may be empty.
// Throws std::invalid_argument if no threshold that can be set lies inside the support.
Plan next_trials(const Counts& counts, const Model& model, const Request& request, double trials,
                 Interrupt& interrupt);

}  // namespace ifrfit

#endif
