#include "core/mle/isotonic.h"

#include "core/pool.h"
#include "core/solver/likelihood.h"

namespace ifrfit {

Isotonic pool_adjacent_violators(const Counts& counts) {
  RisingPools pools;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    pools.add({i, i + 1, counts.events[i], counts.survivors[i]});
  }
  Isotonic fit;
  for (const Pool& pool : pools.pools()) {
    const double events = pool.events;
    const double survivors = pool.exposure;
    if (events == 0 || survivors == 0) continue;
    fit.log_likelihood -= row_loss(events, survivors, std::log1p(events / survivors));
    ++fit.levels;
  }
  return fit;
}

}  // namespace ifrfit
