#ifndef IFRFIT_CORE_PENALISED_NODES_H
#define IFRFIT_CORE_PENALISED_NODES_H

#include "core/data/observations.h"
#include "core/penalised/spline.h"

namespace ifrfit {

// The walk of the slopes takes even steps in a clock that runs fast where the data can tell most,
// and in both tails of the events. A node lies at each step.
struct Nodes {
  Vector times;
  double steps_per_span = 1;  // the steps that the clock takes over the bulk of the data
};

// A coarse fit has half the nodes, which is enough to compare shapes.
enum class Resolution { fine, coarse };

// `pilot` is a rough fit on `layout`, and `slope` its order of magnitude. A few nodes lie past
// the data, so that the hazard is not taken to go on there exactly as it was.
Nodes place_nodes(const Observations& data, const Layout& layout, const Spline& pilot, double slope,
                  Resolution resolution);

}  // namespace ifrfit

#endif
