#ifndef IFRFIT_CORE_POOL_H
#define IFRFIT_CORE_POOL_H

#include <functional>

#include "core/numeric.h"

namespace ifrfit {

// A run of neighbours with one rate: a hazard, or for counts the odds of an event.
struct Pool {
  std::size_t from;
  std::size_t to;
  double events;
  double exposure;

  double rate() const {
    if (exposure > 0) return events / exposure;
    return events > 0 || exposure < 0 ? infinity : 0;
  }
  // Without the events, which all fits share.
  double log_likelihood() const { return events > 0 ? events * std::log(rate()) : 0; }
  void join(const Pool& other) {
    *this = {std::min(from, other.from), std::max(to, other.to), events + other.events,
             exposure + other.exposure};
  }
};

// Pools adjacent violators, so that the rates keep an order as neighbours are added.
template <typename Order>
class Pools {
 public:
  void add(Pool pool) {
    while (!pools_.empty() && !in_order(pools_.back(), pool)) {
      pool.join(pools_.back());
      pools_.pop_back();
    }
    pools_.push_back(pool);
  }
  const std::vector<Pool>& pools() const { return pools_; }

 private:
  static bool in_order(const Pool& first, const Pool& second) {
    if (first.exposure > 0 && second.exposure > 0) {
      return Order()(first.events * second.exposure, second.events * first.exposure);
    }
    return Order()(first.rate(), second.rate());
  }

  std::vector<Pool> pools_;
};
using RisingPools = Pools<std::less<>>;
using FallingPools = Pools<std::greater<>>;

}  // namespace ifrfit

#endif
