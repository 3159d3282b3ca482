#ifndef IFRFIT_CORE_INFERENCE_FORECAST_H
#define IFRFIT_CORE_INFERENCE_FORECAST_H

#include "core/curve/curve.h"
#include "core/interrupt.h"

namespace ifrfit {

// Units that have not had the event: how many there are of each age.
struct Fleet {
  Vector ages;
  Vector units;
};

// From a view of the caller's finite ages, and of their `units` unless that is null. If there are
// more than `bins`, neighbours are pooled at their mean age, whose error is of the second order.
Fleet pool_ages(const double* ages, const double* units, std::size_t size, std::size_t bins,
                Interrupt& interrupt);

// Of the events within a horizon. A unit adds its chance p, then p (1 - p), then p^2 (1 - p).
struct EventCount {
  double mean = 0;
  double variance = 0;
  double skew = 0;
  double before = 0;  // the part of the mean that comes by a given age
};

// One for each horizon. A unit that is too old to be alive has the event at once.
std::vector<EventCount> count_events(const Curve& curve, const Fleet& fleet, const Vector& horizons,
                                     double by_age);

}  // namespace ifrfit

#endif
