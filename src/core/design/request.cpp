#include "core/design/request.h"

namespace ifrfit {

double Request::nearest_allowed(double x) const {
  if (candidates.empty()) return std::clamp(x, range.from, range.to);
  const std::size_t next = std::min(rank_in(candidates, x), candidates.size() - 1);
  return next > 0 && x - candidates[next - 1] < candidates[next] - x ? candidates[next - 1]
                                                                     : candidates[next];
}

void Plan::add(double threshold, double count) {
  const std::size_t place = rank_in(x, threshold);
  if (place == x.size() || x[place] != threshold) {
    x.insert(x.begin() + static_cast<std::ptrdiff_t>(place), threshold);
    trials.insert(trials.begin() + static_cast<std::ptrdiff_t>(place), 0);
  }
  trials[place] += count;
}

Vector equal_parts(double trials, std::size_t most) {
  const double count = std::min(trials, static_cast<double>(most));
  const double spare = std::fmod(trials, count);
  Vector parts(static_cast<std::size_t>(count), (trials - spare) / count);
  for (std::size_t i = 0; i < static_cast<std::size_t>(spare); ++i) ++parts[i];
  return parts;
}

}  // namespace ifrfit
