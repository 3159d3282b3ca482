#ifndef IFRFIT_CORE_SHAPES_LATTICE_H
#define IFRFIT_CORE_SHAPES_LATTICE_H

#include "core/shapes/shape.h"

namespace ifrfit {

// H(a + b) is at least H(a) + H(b), or at most that. A function that is linear between the points
// of a uniform lattice has either property exactly when its lattice values have it.
enum class Additivity { super, sub };

// Exact if the knots lie on a lattice of at most settings.lattice_points. Otherwise the better of
// the fit on that many points and the fit of `narrower`, a shape that implies this one.
Solution maximise_on_lattice(Additivity additivity, const Shape& narrower, const Problem& problem,
                             const Settings& settings, Interrupt& interrupt);

// Continues H by the max-plus (min-plus) recursion, which changes it least, and then joins the
// ray that the recursion follows in the long run.
void extend_on_lattice(Additivity additivity, Skeleton& skeleton);

void tighten_on_lattice(Additivity additivity, Limits& limits);

}  // namespace ifrfit

#endif
