#ifndef IFRFIT_CORE_SOLVER_BOX_H
#define IFRFIT_CORE_SOLVER_BOX_H

#include "core/interrupt.h"
#include "core/matrix.h"

namespace ifrfit {

// Bounds on each coordinate. They may be infinite, or equal.
struct Box {
  Vector lower;
  Vector upper;

  Vector clamp(Vector point) const;
};

struct BoxStep {
  Vector point;  // exactly on the bounds that bind
  double fall;   // of the quadratic
};

// Minimises gradient' d + d' hessian d / 2 over the points start + d of the box, which holds
// `start`. It is an active-set method, which unlike the barrier method gains from a good start:
// one factorisation if the right bounds bind already, and a quadratic cost for each change.
BoxStep minimise_in_box(const Matrix& hessian, const Vector& gradient, const Vector& start,
                        const Box& box, Interrupt* interrupt = nullptr);

}  // namespace ifrfit

#endif
