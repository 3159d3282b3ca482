#ifndef IFRFIT_CORE_DATA_COUNTS_H
#define IFRFIT_CORE_DATA_COUNTS_H

#include "core/numeric.h"

namespace ifrfit {

// The sufficient statistics: at each knot, in rising order, how many subjects had the event and
// how many had not.
struct Counts {
  Vector x;
  Vector events;
  Vector survivors;

  std::size_t size() const { return x.size(); }
  double trials(std::size_t i) const { return events[i] + survivors[i]; }
  double total_trials() const;
};

// Pools neighbouring knots at their mean threshold, so that about `bins` remain. The bins narrow
// towards the ends, where single knots sway a fit most. The first and last knots stay apart, as one
// may hold the controls and the other may end the support.
Counts bin(const Counts& counts, std::size_t bins);

// The Cochran-Armitage z statistic for a trend in the share of events, on mid-ranks of x.
double trend(const Counts& counts);

}  // namespace ifrfit

#endif
