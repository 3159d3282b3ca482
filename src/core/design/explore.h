#ifndef IFRFIT_CORE_DESIGN_EXPLORE_H
#define IFRFIT_CORE_DESIGN_EXPLORE_H

#include "core/data/counts.h"
#include "core/design/request.h"
#include "core/model.h"

namespace ifrfit {

// The plan while the results are all alike, or there are none: trials spread evenly over the part
// of the range that lies above them if they hold no events, and below them otherwise. The counts
// lie above the lower end of the support, as do the candidates.
Plan explore(const Counts& counts, const Model& model, const Request& request, double trials);

}  // namespace ifrfit

#endif
