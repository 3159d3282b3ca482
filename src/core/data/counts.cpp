#include "core/data/counts.h"

namespace ifrfit {

double Counts::total_trials() const {
  double total = 0;
  for (std::size_t i = 0; i < size(); ++i) total += trials(i);
  return total;
}

Counts bin(const Counts& counts, std::size_t bins) {
  const std::size_t size = counts.size();
  if (size <= bins + 2) return counts;
  Counts binned;
  const auto pool = [&](std::size_t begin, std::size_t end) {
    double events = 0;
    double survivors = 0;
    double moment = 0;
    for (std::size_t i = begin; i < end; ++i) {
      events += counts.events[i];
      survivors += counts.survivors[i];
      moment += counts.trials(i) * (counts.x[i] - counts.x[begin]);
    }
    binned.x.push_back(counts.x[begin] + moment / (events + survivors));
    binned.events.push_back(events);
    binned.survivors.push_back(survivors);
  };
  pool(0, 1);
  std::size_t begin = 1;
  for (std::size_t i = 1; i <= bins; ++i) {
    const double even = static_cast<double>(i) / static_cast<double>(bins);
    const double graded = even * even * even * (10 + even * (6 * even - 15));
    const auto end =
        1 + static_cast<std::size_t>(std::lround(graded * static_cast<double>(size - 2)));
    if (end > begin) pool(begin, end);
    begin = end;
  }
  pool(size - 1, size);
  return binned;
}

double trend(const Counts& counts) {
  const double total = counts.total_trials();
  double below = 0;
  double events = 0;
  double score = 0;
  double spread = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const double centred_rank = (below + counts.trials(i) / 2) / total - 0.5;
    below += counts.trials(i);
    events += counts.events[i];
    score += counts.events[i] * centred_rank;
    spread += counts.trials(i) * square(centred_rank);
  }
  const double variance = events / total * (1 - events / total) * spread;
  return variance > 0 ? score / std::sqrt(variance) : 0;
}

}  // namespace ifrfit
