#include "core/data/tally.h"

#include <algorithm>
#include <numeric>

#include "core/data/sort.h"

namespace ifrfit {
namespace {

struct Row {
  double x;
  double events;
  double survivors;
};

Counts sorted_rows(const Rows& rows, Interrupt& interrupt) {
  const Vector starts = bucket_starts(rows.size, [&](std::size_t i) { return rows.x[i]; });
  const auto for_each_row = [&](const auto& visit) {
    for (std::size_t i = 0; i < rows.size; ++i) {
      interrupt.poll(1);
      const auto reached = [&](std::size_t bucket) { return starts[bucket] <= rows.x[i]; };
      if (rows.n[i] > 0) visit(i, last_true(starts.size(), reached));
    }
  };
  Indices next(starts.size() + 1, 0);
  for_each_row([&](std::size_t /*row*/, std::size_t bucket) { ++next[bucket + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  const Indices bounds = next;

  Counts counts;
  for (Vector* column : {&counts.x, &counts.events, &counts.survivors}) {
    interrupt.poll(bounds.back());
    column->resize(bounds.back());
  }
  const auto store = [&](std::size_t at, const Row& row) {
    counts.x[at] = row.x;
    counts.events[at] = row.events;
    counts.survivors[at] = row.survivors;
  };
  for_each_row([&](std::size_t i, std::size_t bucket) {
    store(next[bucket]++, {rows.x[i], rows.y[i], rows.n[i] - rows.y[i]});
  });

  std::vector<Row> bucket;
  std::vector<Row> spare;
  for (std::size_t b = 0; b < starts.size(); ++b) {
    if (std::is_sorted(counts.x.data() + bounds[b], counts.x.data() + bounds[b + 1])) continue;
    bucket.clear();
    for (std::size_t i = bounds[b]; i < bounds[b + 1]; ++i) {
      bucket.push_back({counts.x[i], counts.events[i], counts.survivors[i]});
    }
    sort_bucket(bucket, spare, interrupt);
    for (std::size_t i = 0; i < bucket.size(); ++i) store(bounds[b] + i, bucket[i]);
  }
  return counts;
}

}  // namespace

Counts tally(const Rows& rows, Interrupt& interrupt) {
  Counts counts = sorted_rows(rows, interrupt);
  double mean_size = 0;
  const double share = 1 / static_cast<double>(counts.size());
  for (const double x : counts.x) mean_size += share * std::abs(x);
  std::size_t knots = 0;
  double tied_up_to = -infinity;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts.x[i] <= tied_up_to) {
      counts.events[knots - 1] += counts.events[i];
      counts.survivors[knots - 1] += counts.survivors[i];
      continue;
    }
    tied_up_to =
        counts.x[i] + tie_tolerance(counts.x[i], counts.x.front(), counts.x.back(), mean_size);
    for (Vector* column : {&counts.x, &counts.events, &counts.survivors}) {
      (*column)[knots] = (*column)[i];
    }
    ++knots;
  }
  for (Vector* column : {&counts.x, &counts.events, &counts.survivors}) column->resize(knots);
  return counts;
}

}  // namespace ifrfit
