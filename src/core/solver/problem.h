#ifndef IFRFIT_CORE_SOLVER_PROBLEM_H
#define IFRFIT_CORE_SOLVER_PROBLEM_H

#include <cstdint>

#include "core/numeric.h"

namespace ifrfit {

// How the cumulative hazard H meets the lower end of the support.
struct LowerEnd {
  bool anchored = true;     // false when the lower end is infinitely far away on the shape's axis
  bool background = false;  // true when H may be positive there
};

// Subjects whose event lies between two rows of a Problem, and whose hazard is `risk` times H's.
// The ends count from 1, and 0 stands for the time before the lower end, when H is 0.
struct Span {
  std::uint32_t from;
  std::uint32_t to;
  double weight;
  double risk;
};

// The likelihood in the solver's unit-free coordinates. Row 0 is the lower end, at position 0, with
// the controls if there are any. Positions rise strictly to 1. Without an anchor, the distance
// from row 0 to row 1 has no meaning.
struct Problem {
  Vector position;
  Vector events;     // at or before each row
  Vector survivors;  // the coefficient of H in the loss; those who enter at a row count against it
  LowerEnd lower_end;
  double floor = 0;  // a known background, which the likelihood adds to H
  std::vector<Span> spans{};
  Vector exact{};   // the events at each row, which need its hazard; or empty
  Indices bends{};  // the only rows at which H may bend, numbered as a span's ends; empty for all

  std::size_t size() const { return position.size(); }
  bool current_status() const { return spans.empty() && exact.empty(); }
  // These take rows that are numbered as a span's ends.
  double position_of(std::size_t end) const { return end > 0 ? position[end - 1] : -1; }
  double width(std::size_t from, std::size_t to) const {
    return position[to - 1] - position_of(from);
  }
  // The first row from which H has a slope.
  std::size_t first_sloped() const { return lower_end.anchored ? 0 : 1; }
};

struct Settings {
  double tolerance = 1e-9;  // on the duality gap, in units of log-likelihood
  int max_iterations = 200;
  std::size_t lattice_points = 200;
};

enum class Status { converged, iteration_limit, numerical_failure };

struct Report {
  Status status = Status::converged;
  int iterations = 0;
  double gap = 0;       // how far the log-likelihood may be from its maximum
  double residual = 0;  // dual infeasibility, relative to the size of the data
};

// The maximiser: H is linear between these vertices, of which the first is row 0.
struct Solution {
  Vector position;
  Vector value;
  int degrees_of_freedom = 0;
  bool approximate = false;
  Report report;
};

}  // namespace ifrfit

#endif
