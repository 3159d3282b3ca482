#ifndef IFRFIT_CORE_CURVE_INTEGRATE_H
#define IFRFIT_CORE_CURVE_INTEGRATE_H

#include "core/curve/curve.h"

namespace ifrfit {

// The area under the survival function over [from, to] within one piece. `from` is finite.
double survival_area(const Curve& curve, std::size_t piece, double from, double to);

// E[min(X, limit)]. Infinite where mass lies at an infinite end or the tail is too heavy, and NaN
// if that is so at both ends.
double restricted_mean(const Curve& curve, double limit);

}  // namespace ifrfit

#endif
