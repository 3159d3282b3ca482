#ifndef IFRFIT_CORE_RAMPS_CLOSED_FORM_H
#define IFRFIT_CORE_RAMPS_CLOSED_FORM_H

#include <optional>

#include "core/ramps/ramps.h"

namespace ifrfit {

// The maximum likelihood where each gap has its own events and exposure: exact and right-censored
// times. It is the isotonic regression of events over exposure (Marshall and Proschan), or for any
// hazard the product-limit estimate. Nothing if the problem is of another kind. A likelihood
// without a maximum is a numerical failure.
std::optional<Solution> solve_in_closed_form(const Problem& problem, RampKind kind);

}  // namespace ifrfit

#endif
