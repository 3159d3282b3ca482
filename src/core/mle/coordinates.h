#ifndef IFRFIT_CORE_MLE_COORDINATES_H
#define IFRFIT_CORE_MLE_COORDINATES_H

// Between the user's x and the solver's unit-free positions. `x_of(row)` is the x of a row of the
// problem.

#include "core/curve/skeleton.h"
#include "core/solver/likelihood.h"

namespace ifrfit {

// Without an anchor the rows from 1 on take the upper half of [0, 1].
template <typename Threshold>
void set_positions(Problem& problem, Axis axis, const Threshold& x_of) {
  Vector& position = problem.position;
  const double origin = x_of(problem.first_sloped());
  const double span = distance(axis, origin, x_of(position.size() - 1));
  for (std::size_t i = 1; i < position.size(); ++i) {
    const double share = span > 0 ? distance(axis, origin, x_of(i)) / span : 1;
    position[i] = problem.lower_end.anchored ? share : (1 + share) / 2;
    if (position[i] <= position[i - 1]) position[i] = position[i - 1] + epsilon;
  }
}

// With no controls many backgrounds fit equally well. A vanishing control picks the smallest.
inline void prefer_small_background(Problem& problem) {
  if (problem.lower_end.background) problem.survivors[0] += 1e-8 * scale_of(problem).size;
}

// Vertices that are rows get the row's own x.
template <typename Threshold>
std::vector<Vertex> vertices_of(const Solution& solution, const Problem& problem,
                                const Threshold& x_of) {
  const Vector& position = problem.position;
  const double lower = x_of(0);
  std::vector<Vertex> vertices{{lower, problem.floor + solution.value[0]}};
  vertices.reserve(solution.position.size() + 1);
  auto previous = position.begin();
  for (std::size_t i = 1; i < solution.position.size(); ++i) {
    const auto at = std::lower_bound(previous, position.end(), solution.position[i]);
    const double x = *at == solution.position[i]
                         ? x_of(static_cast<std::size_t>(at - position.begin()))
                         : lower + solution.position[i] * (x_of(position.size() - 1) - lower);
    if (x > vertices.back().x) {
      Vertex vertex{x, std::max(problem.floor + solution.value[i], vertices.back().value)};
      if (at - previous > 1) {
        vertex.first_gap = (*(previous + 1) - *previous) / (*at - *previous);
        vertex.last_gap = (*at - *(at - 1)) / (*at - *previous);
      }
      vertices.push_back(vertex);
    }
    previous = at;
  }
  return vertices;
}

}  // namespace ifrfit

#endif
