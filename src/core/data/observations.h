#ifndef IFRFIT_CORE_DATA_OBSERVATIONS_H
#define IFRFIT_CORE_DATA_OBSERVATIONS_H

#include <cstdint>

#include "core/data/counts.h"
#include "core/interrupt.h"
#include "core/model.h"

namespace ifrfit {

// The event lies in (left, right], is exact if the two are equal, and was not before `entry`. An
// end is the number of a point, counted from 1, or else `before` or `never`.
struct Observation {
  static constexpr std::uint32_t before = 0;  // even the lower end, and its background
  static constexpr std::uint32_t never = std::numeric_limits<std::uint32_t>::max();

  std::uint32_t entry = before;
  std::uint32_t left = before;
  std::uint32_t right = never;
  double weight = 0;

  bool exact() const { return left == right; }
  bool has_event() const { return right != never; }
};

// The row with each end taken to its new `number`.
inline Observation renumbered(const Observation& row, const std::vector<std::uint32_t>& number) {
  return {number[row.entry], number[row.left], row.has_event() ? number[row.right] : row.right,
          row.weight};
}

constexpr auto exit_of = [](const Observation& row) {
  return row.has_event() ? row.right : row.left;
};

// Rows under any kind of censoring.
struct Observations {
  Vector x;  // the points: the lower end of the support, then the distinct finite ends, rising
  std::vector<Observation> rows;

  double at(std::uint32_t end) const { return x[end - 1]; }
  std::uint32_t last() const { return static_cast<std::uint32_t>(x.size()); }
  double subjects() const;
  double events() const;
  bool has_exact_times() const;
  // Whether each subject was seen once, and from the start.
  bool current_status() const;
  // Roughly the share of the events that lie at or before each point.
  Vector event_shares() const;
};

// A view of the caller's rows, with infinite open ends. `entry` and `weight` may be null.
struct CensoredRows {
  const double* left;
  const double* right;
  const double* entry;
  const double* weight;
  std::size_t size;
};

// Keeps the rows in their order; one that says nothing gets the weight 0. Ends that differ only by
// rounding are merged, and an end of the support counts as open. Throws std::invalid_argument if a
// row is impossible, or no end lies above the lower end.
Observations observe(const CensoredRows& rows, const Support& support, Interrupt& interrupt);
Observations observe(const Counts& counts, const Support& support);

// Throws std::invalid_argument unless the shape has a meaning on the support, and events at the
// lower end have a background to explain them.
void require_compatible(const Observations& data, const Model& model);

// Sorts the rows, and joins those that are alike.
Observations pool(Observations data, Interrupt& interrupt);

// The rows by their last end. A pass over them in that order misses the cache half as often.
Indices exit_order(const Observations& data, Interrupt& interrupt);

// Some rows, on the points that those use. If any is open on the right, the `whole` reach keeps the
// last point too.
enum class Reach { own, whole };
Observations take_rows(const Observations& data, const Indices& chosen, Reach reach);
// The numbers of every `step`-th row.
Indices sample_rows(const Observations& data, std::size_t step);

// Moves each end to the nearest of about `count` points, which lie closer together at the ends.
// Every row keeps its kind.
Observations thin_points(Observations data, std::size_t count);

// The same rows, each with points of its own, which are in no order. `owners` gets the row of each.
Observations separate_points(Observations data, std::vector<std::uint32_t>& owners);

// The same rows, each with its times from the lower end divided by exp(predictor).
Observations rescale(const Observations& data, const Vector& predictor, Interrupt& interrupt);

// The same rows, with more points.
Observations with_points(Observations data, const Vector& points);

}  // namespace ifrfit

#endif
