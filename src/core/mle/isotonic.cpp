#include "core/mle/isotonic.h"

#include "core/solver/likelihood.h"

namespace ifrfit {

Isotonic pool_adjacent_violators(const Counts& counts) {
  struct Pool {
    double events;
    double survivors;
  };
  std::vector<Pool> pools;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    Pool pool{counts.events[i], counts.survivors[i]};
    while (!pools.empty() &&
           pools.back().events * pool.survivors >= pool.events * pools.back().survivors) {
      pool = {pool.events + pools.back().events, pool.survivors + pools.back().survivors};
      pools.pop_back();
    }
    pools.push_back(pool);
  }
  Isotonic fit;
  for (const auto& [events, survivors] : pools) {
    if (events == 0 || survivors == 0) continue;
    fit.log_likelihood -= row_loss(events, survivors, std::log1p(events / survivors));
    ++fit.levels;
  }
  return fit;
}

}  // namespace ifrfit
