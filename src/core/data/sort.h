#ifndef IFRFIT_CORE_DATA_SORT_H
#define IFRFIT_CORE_DATA_SORT_H

// One pass deals the rows into buckets that fit in the cache, and each is then sorted by radix.
// Unlike std::sort this takes linear time, needs little memory, and can stop on an interrupt.

#include <cstdint>
#include <cstring>
#include <numeric>

#include "core/interrupt.h"
#include "core/numeric.h"

namespace ifrfit {

constexpr unsigned digit_bits = 11;  // so that the counters fit in the fastest cache
constexpr std::size_t digit_values = std::size_t{1} << digit_bits;
constexpr std::size_t smallest_radix_sort = 600;  // below this std::sort is faster
constexpr std::size_t rows_per_bucket = 16000;    // which stay in the cache

// A digit of the bit pattern, remapped so that its unsigned order is the numeric order.
inline std::size_t digit(double value, unsigned shift) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const std::uint64_t key = (bits & sign) != 0 ? ~bits : bits | sign;
  return static_cast<std::size_t>(key >> shift) & (digit_values - 1);
}

// Sorts by the member `x`.
template <typename Row>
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
template <typename Value>
Vector bucket_starts(std::size_t size, const Value& value_of) {
  constexpr std::size_t oversampling = 16;  // samples a bucket, which evens out their sizes
  const std::size_t buckets = 1 + size / rows_per_bucket;
  if (buckets == 1) return {-infinity};
  Vector sample(buckets * oversampling);
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = value_of(i * (size / sample.size()));
  }
  std::sort(sample.begin(), sample.end());
  Vector starts{-infinity};
  for (std::size_t i = 1; i < buckets; ++i) starts.push_back(sample[i * oversampling]);
  return starts;
}

// The largest gap above `knot` that is taken for rounding. It is the survival package's, 1.5e-8 of
// the mean size of the values, and at least that share of the knot. But it is never more than 1e-5
// of the knot or of the range, so that small values, and values far from 0, stay distinct.
inline double tie_tolerance(double knot, double lowest, double highest, double mean_size) {
  const double range = highest - lowest;
  if (knot == 0 && lowest == 0) return 4 * epsilon * range;
  const double size = std::abs(knot);
  const double most = 1e-5 * (lowest < 0 ? range : std::min(size, range));
  return std::max(1e-13 * size, std::min(std::sqrt(epsilon) * std::max(size, mean_size), most));
}

}  // namespace ifrfit

#endif
