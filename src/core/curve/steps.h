#ifndef IFRFIT_CORE_CURVE_STEPS_H
#define IFRFIT_CORE_CURVE_STEPS_H

#include "core/curve/curve.h"

namespace ifrfit {

// The paper's grid estimator: the right-continuous step function that equals `curve` at the knots,
// at the finite ends of the support, and at `between` evenly spaced points in each gap. If
// `between` is positive, an infinite end gets steps for as long as the cdf differs from its limit
// in double precision.
Curve to_steps(const Curve& curve, const Vector& knots, std::size_t between);

}  // namespace ifrfit

#endif
