#ifndef IFRFIT_CORE_INTERVAL_H
#define IFRFIT_CORE_INTERVAL_H

namespace ifrfit {

struct Interval {
  double lower;
  double upper;
};

}  // namespace ifrfit

#endif
