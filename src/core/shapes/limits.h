#ifndef IFRFIT_CORE_SHAPES_LIMITS_H
#define IFRFIT_CORE_SHAPES_LIMITS_H

#include "core/curve/axis.h"
#include "core/numeric.h"

namespace ifrfit {

// A bound on H from one side. In the gap after point i, H is bounded both by the line that leaves
// value[i] with slope leaving[i] and by the line that arrives at value[i + 1] with slope
// arriving[i + 1]. A line of infinite slope says nothing.
struct Side {
  Vector value;
  Vector leaving;
  Vector arriving;
  bool chords = false;  // the chord across each gap is a bound too
};

// Confidence limits for H at rising points, of which the first is the lower end of the support.
struct Limits {
  Axis axis = Axis::linear;
  Vector x;
  Side lower;
  Side upper;

  // Limits that use only that H rises. The values may be 0 or infinite where nothing is known.
  static Limits monotone(Axis axis, Vector x, Vector lower, Vector upper);

  std::size_t size() const { return x.size(); }
  // Whether no function fits between them.
  bool crossed() const;
};

// Each rule narrows the limits to what the functions of one property between them can reach.
void tighten_convex(Limits& limits);
// For (H(x) - H(lower)) / (x - lower) rising.
void tighten_star_shaped(Limits& limits);

// Applies a rule to -H, which turns convex into concave and rising into falling.
void tighten_negated(Limits& limits, void (*rule)(Limits&));

}  // namespace ifrfit

#endif
