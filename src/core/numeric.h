#ifndef IFRFIT_CORE_NUMERIC_H
#define IFRFIT_CORE_NUMERIC_H

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace ifrfit {

using Vector = std::vector<double>;
using Indices = std::vector<std::size_t>;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double epsilon = std::numeric_limits<double>::epsilon();

// F = 1 - exp(-H), and its inverse.
inline double to_cdf(double cumulative_hazard) { return -std::expm1(-cumulative_hazard); }
inline double to_cumulative_hazard(double cdf) { return -std::log1p(-cdf); }

inline double square(double value) { return value * value; }
inline double just_above(double value) { return std::nextafter(value, infinity); }

inline double dot(const Vector& a, const Vector& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

// values = kept * values + added * other
inline void combine(Vector& values, double kept, const Vector& other, double added) {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = kept * values[i] + added * other[i];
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

inline Vector subset(const Vector& values, const Indices& indices) {
  Vector chosen(indices.size());
  for (std::size_t i = 0; i < indices.size(); ++i) chosen[i] = values[indices[i]];
  return chosen;
}

}  // namespace ifrfit

#endif
