#ifndef IFRFIT_CORE_SHAPES_SHAPE_H
#define IFRFIT_CORE_SHAPES_SHAPE_H

#include <array>
#include <string_view>

#include "core/curve/skeleton.h"
#include "core/interrupt.h"
#include "core/ramps/ramps.h"
#include "core/shapes/limits.h"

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
  RampKind ramps;
  int rank;  // a shape that implies another has the lower rank
  // The maximum-likelihood H, for a problem with events and at least two rows. Only the shapes that
  // turn take exact times here.
  Solution (*maximise)(const Problem& problem, const Settings& settings, Interrupt& interrupt);
  // Narrows confidence limits by the shape; null for the shape that assumes nothing.
  void (*tighten)(Limits& limits);
  // Adds vertices past the last knot, where carrying on its slope would break the shape. Only
  // lattice shapes need it; it is null for the others.
  void (*extend)(Skeleton& skeleton) = nullptr;

  Shape on_axis(Axis other) const {
    Shape shape = *this;
    shape.axis = other;
    return shape;
  }
  bool assumes_nothing() const { return tighten == nullptr; }
  bool on_lattice() const { return extend != nullptr; }
  bool turns() const { return ramps == RampKind::valley || ramps == RampKind::peak; }
  // Whether it is a statement about the hazard at each point, which the penalised fit can keep.
  bool local() const { return ramps != RampKind::none; }
  // Whether exact times have a maximum-likelihood estimate that is consistent.
  bool takes_exact_times() const { return local() && ramps != RampKind::peak; }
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
extern const Shape bathtub;
extern const Shape unimodal;

inline constexpr std::array all{&ifr, &dfr,  &cfr,      &ifra,    &dfra,    &nbu,
                                &nwu, &igfr, &monotone, &bathtub, &unimodal};
}  // namespace shapes

}  // namespace ifrfit

#endif
