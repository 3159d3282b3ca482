#ifndef IFRFIT_CORE_NUMERIC_H
#define IFRFIT_CORE_NUMERIC_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace ifrfit {

using Vector = std::vector<double>;
using Indices = std::vector<std::size_t>;

struct Interval {
  double lower;
  double upper;
};

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double epsilon = std::numeric_limits<double>::epsilon();

// A cumulative hazard that cannot be told from infinity: e^-50 is far below epsilon.
constexpr double certain = 50;
// The rounding error of a loss that sums many rows, as a share of it. No solver can get closer.
constexpr double loss_resolution = 2e-14;

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

// F = 1 - exp(-H), and its inverse.
inline double to_cdf(double cumulative_hazard) { return -std::expm1(-cumulative_hazard); }
inline double to_cumulative_hazard(double cdf) { return -std::log1p(-cdf); }

// exp() is the faster, and loses no more than a few bits away from 0.
inline double fast_expm1(double x) { return std::abs(x) < 0.03 ? std::expm1(x) : std::exp(x) - 1; }

inline double square(double value) { return value * value; }
inline double just_above(double value) { return std::nextafter(value, infinity); }

inline double sum_of(const Vector& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}
inline double mean_of(const Vector& values) {
  return sum_of(values) / static_cast<double>(values.size());
}

inline double dot(const Vector& a, const Vector& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

// values = kept * values + added * other
inline void combine(Vector& values, double kept, const Vector& other, double added) {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = kept * values[i] + added * other[i];
}

// values += factor * other. Written in pairs, which compilers turn into vector instructions.
inline void add_multiple(double* values, double factor, const double* other, std::size_t size) {
  std::size_t i = 0;
  for (; i + 1 < size; i += 2) {
    const double first = values[i] + factor * other[i];
    const double second = values[i + 1] + factor * other[i + 1];
    values[i] = first;
    values[i + 1] = second;
  }
  if (i < size) values[i] += factor * other[i];
}

// The last index below `size` at which `holds`, which is true up to some index and false after; 0
// if there is none. It has no branch on the data, and so is twice as fast as std::upper_bound on
// unsorted queries.
template <typename Predicate>
std::size_t last_true(std::size_t size, const Predicate& holds) {
  std::size_t first = 0;
  for (; size > 1; size -= size / 2) first += holds(first + size / 2) ? size / 2 : 0;
  return first;
}

// Asks for a value that a loop will need `fetch_lead` turns later, which hides a miss of the cache.
constexpr std::size_t fetch_lead = 24;
template <typename Value>
void fetch([[maybe_unused]] const Value& value) {
#ifdef __GNUC__
  __builtin_prefetch(&value);
#endif
}

template <typename Value>
void sort_unique(std::vector<Value>& values) {
  if (!std::is_sorted(values.begin(), values.end())) std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

// How many of the rising `values` lie below `value`.
template <typename Value>
std::size_t rank_in(const std::vector<Value>& values, Value value) {
  return static_cast<std::size_t>(std::lower_bound(values.begin(), values.end(), value) -
                                  values.begin());
}

template <typename Value>
std::vector<Value> subset(const std::vector<Value>& values, const Indices& indices) {
  std::vector<Value> chosen(indices.size());
  for (std::size_t i = 0; i < indices.size(); ++i) chosen[i] = values[indices[i]];
  return chosen;
}

}  // namespace ifrfit

#endif
