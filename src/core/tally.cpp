#include "core/tally.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>

namespace ifrfit {
namespace {

constexpr unsigned digit_bits = 11;
constexpr std::size_t digit_values = std::size_t{1} << digit_bits;
constexpr std::size_t smallest_radix_sort = 600;
constexpr std::size_t rows_per_bucket = 16000;

struct Row {
  double x;
  double events;
  double survivors;
};

// A digit of the bit pattern, remapped so that its unsigned order is the numeric order.
std::size_t digit(double value, unsigned shift) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const std::uint64_t key = (bits & sign) != 0 ? ~bits : bits | sign;
  return static_cast<std::size_t>(key >> shift) & (digit_values - 1);
}

void sort_bucket(std::vector<Row>& rows, std::vector<Row>& spare, Interrupt& interrupt) {
  if (rows.size() < smallest_radix_sort) {
    std::sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) { return a.x < b.x; });
    return;
  }
  spare.resize(rows.size());
  for (unsigned shift = 0; shift < 64; shift += digit_bits) {
    interrupt.poll(rows.size());
    Indices next(digit_values + 1, 0);
    for (const Row& row : rows) ++next[digit(row.x, shift) + 1];
    if (next[digit(rows.front().x, shift) + 1] == rows.size()) continue;
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Row& row : rows) spare[next[digit(row.x, shift)]++] = row;
    rows.swap(spare);
  }
}

// The lowest x of each bucket, from an evenly spread sample of the rows.
Vector bucket_starts(const Rows& rows) {
  constexpr std::size_t oversampling = 16;
  const std::size_t buckets = 1 + rows.size / rows_per_bucket;
  if (buckets == 1) return {-infinity};
  Vector sample(buckets * oversampling);
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = rows.x[i * (rows.size / sample.size())];
  }
  std::sort(sample.begin(), sample.end());
  Vector starts{-infinity};
  for (std::size_t i = 1; i < buckets; ++i) starts.push_back(sample[i * oversampling]);
  return starts;
}

// One pass deals the rows into buckets that fit in the cache, and each is then sorted by radix.
// Unlike std::sort this takes linear time, needs little memory, and can stop on an interrupt.
Counts sorted_rows(const Rows& rows, Interrupt& interrupt) {
  const Vector starts = bucket_starts(rows);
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

// The largest gap above `knot` that is taken for rounding. A billionth covers ages found by
// subtracting decimal dates; the range caps it, so that thresholds far from 0 stay distinct.
double tie_tolerance(double knot, double lowest, double highest) {
  const double range = highest - lowest;
  if (knot == 0 && lowest == 0) return 4 * epsilon * range;
  const double scale = lowest < 0 ? range : std::min(knot, range);
  return std::max(1e-13 * std::abs(knot), 1e-9 * scale);
}

}  // namespace

Counts tally(const Rows& rows, Interrupt& interrupt) {
  Counts counts = sorted_rows(rows, interrupt);
  std::size_t knots = 0;
  double tied_up_to = -infinity;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts.x[i] <= tied_up_to) {
      counts.events[knots - 1] += counts.events[i];
      counts.survivors[knots - 1] += counts.survivors[i];
      continue;
    }
    tied_up_to = counts.x[i] + tie_tolerance(counts.x[i], counts.x.front(), counts.x.back());
    for (Vector* column : {&counts.x, &counts.events, &counts.survivors}) {
      (*column)[knots] = (*column)[i];
    }
    ++knots;
  }
  for (Vector* column : {&counts.x, &counts.events, &counts.survivors}) column->resize(knots);
  return counts;
}

}  // namespace ifrfit
