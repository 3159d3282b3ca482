#include "core/shapes/limits.h"

#include <algorithm>
#include <utility>

namespace ifrfit {
namespace {

// The points of the greatest convex minorant of the finite values, from point `first` on.
Indices lower_hull(const Vector& position, const Vector& value, std::size_t first) {
  const auto secant = [&](std::size_t a, std::size_t b) {
    return (value[b] - value[a]) / (position[b] - position[a]);
  };
  Indices hull;
  for (std::size_t i = first; i < value.size() && value[i] < infinity; ++i) {
    while (hull.size() > 1 &&
           secant(hull[hull.size() - 2], hull.back()) >= secant(hull.back(), i)) {
      hull.pop_back();
    }
    hull.push_back(i);
  }
  return hull;
}

void negate(Limits& limits) {
  std::swap(limits.lower, limits.upper);
  for (Side* side : {&limits.lower, &limits.upper}) {
    for (Vector* column : {&side->value, &side->leaving, &side->arriving}) {
      for (double& entry : *column) entry = -entry;
    }
  }
}

void raise(double& bound, double candidate) { bound = std::max(bound, candidate); }
void reduce(double& bound, double candidate) { bound = std::min(bound, candidate); }

}  // namespace

Limits Limits::monotone(Axis axis, Vector x, Vector lower, Vector upper) {
  const std::size_t size = x.size();
  for (std::size_t i = 1; i < size; ++i) raise(lower[i], lower[i - 1]);
  for (std::size_t i = size - 1; i > 0; --i) reduce(upper[i - 1], upper[i]);
  const Vector flat(size, 0.0);
  const Vector vertical(size, infinity);
  return {
      axis, std::move(x), {std::move(lower), flat, vertical}, {std::move(upper), vertical, flat}};
}

bool Limits::crossed() const {
  for (std::size_t i = 0; i < size(); ++i) {
    if (lower.value[i] > upper.value[i] * (1 + 1e-12)) return true;
  }
  return false;
}

// From above, H is bounded by the greatest convex minorant. From below it is bounded by each chord
// from an upper limit through a lower one, continued beyond the latter.
void tighten_convex(Limits& limits) {
  const std::size_t size = limits.size();
  Vector position(size);
  for (std::size_t i = 0; i < size; ++i) {
    position[i] = distance(limits.axis, limits.x[1], limits.x[i]);
  }
  const std::size_t first = position[0] == -infinity ? 1 : 0;
  Vector& upper = limits.upper.value;
  const Indices hull = lower_hull(position, upper, first);
  for (std::size_t j = 1; j < hull.size(); ++j) {
    const std::size_t from = hull[j - 1];
    const double slope = (upper[hull[j]] - upper[from]) / (position[hull[j]] - position[from]);
    for (std::size_t i = from + 1; i < hull[j]; ++i) {
      reduce(upper[i], upper[from] + slope * (position[i] - position[from]));
    }
  }
  limits.upper.chords = true;

  Side& lower = limits.lower;
  const auto chord = [&](std::size_t i, std::size_t j) {
    return (lower.value[i] - upper[j]) / (position[i] - position[j]);
  };
  for (std::size_t i = first + 1; i < size; ++i) {
    raise(lower.value[i],
          lower.value[i - 1] + lower.leaving[i - 1] * (position[i] - position[i - 1]));
    for (const std::size_t j : hull) {
      if (j < i) raise(lower.leaving[i], chord(i, j));
    }
  }
  for (std::size_t i = size - 1; i > 0; --i) {
    for (const std::size_t j : hull) {
      if (j > i) reduce(lower.arriving[i], chord(i, j));
    }
    if (i == first) break;
    raise(lower.value[i - 1], lower.value[i] - lower.arriving[i] * (position[i] - position[i - 1]));
  }
}

// Both limits follow rays from the upper limit at the lower end.
void tighten_star_shaped(Limits& limits) {
  const Vector& x = limits.x;
  Side& lower = limits.lower;
  Side& upper = limits.upper;
  const double pivot = upper.value[0];
  if (pivot == infinity) return;
  for (std::size_t i = 1; i < limits.size(); ++i) {
    raise(lower.value[i], lower.value[i - 1] + lower.leaving[i - 1] * (x[i] - x[i - 1]));
    raise(lower.leaving[i], (lower.value[i] - pivot) / (x[i] - x[0]));
  }
  for (std::size_t i = limits.size() - 1; i > 0; --i) {
    if (upper.value[i] == infinity) continue;
    raise(upper.arriving[i], (upper.value[i] - pivot) / (x[i] - x[0]));
    if (i > 1) reduce(upper.value[i - 1], pivot + upper.arriving[i] * (x[i - 1] - x[0]));
  }
}

void tighten_negated(Limits& limits, void (*rule)(Limits&)) {
  negate(limits);
  rule(limits);
  negate(limits);
}

}  // namespace ifrfit
