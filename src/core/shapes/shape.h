#ifndef IFRFIT_CORE_SHAPES_SHAPE_H
#define IFRFIT_CORE_SHAPES_SHAPE_H

#include <array>
#include <string_view>

#include "core/curve/skeleton.h"
#include "core/interrupt.h"
#include "core/shapes/limits.h"
#include "core/solver/problem.h"

namespace ifrfit {

// Whether H may grow without bound within a finite distance. If it may not, the mass that is left
// at a finite upper end stays there as an atom.
enum class Ageing { yes, no };

// The lower ends of the support for which a shape has a meaning.
enum class LowerEnds { finite, non_negative, any };

// Everything that the package knows of one belief about the failure rate.
struct Shape {
  std::string_view name;
  std::string_view description;
  Axis axis;
  Ageing ageing;
  LowerEnds lower_ends;
  Bending bending;
  // The maximum-likelihood H, for a problem with events, survivors and at least two rows.
  Solution (*maximise)(const Problem& problem, const Settings& settings, Interrupt& interrupt);
  // Narrows confidence limits by the shape; null for the shape that assumes nothing.
  void (*tighten)(Limits& limits);
  // Adds vertices past the last knot, where carrying on its slope would break the shape. Only
  // lattice shapes need it; it is null for the others.
  void (*extend)(Skeleton& skeleton) = nullptr;

  bool assumes_nothing() const { return tighten == nullptr; }
  bool on_lattice() const { return extend != nullptr; }
};

namespace shapes {
extern const Shape ifr;
extern const Shape dfr;
extern const Shape cfr;
extern const Shape ifra;
extern const Shape dfra;
extern const Shape nbu;
extern const Shape nwu;
extern const Shape igfr;
extern const Shape monotone;

inline constexpr std::array all{&ifr, &dfr, &cfr, &ifra, &dfra, &nbu, &nwu, &igfr, &monotone};
}  // namespace shapes

}  // namespace ifrfit

#endif
