#ifndef IFRFIT_CORE_CURVE_INTEGRATE_H
#define IFRFIT_CORE_CURVE_INTEGRATE_H

#include "core/curve/curve.h"

namespace ifrfit {

// Relative errors: of an estimate, and of one of the draws that set its limits.
constexpr double fine_error = 1e-10;
constexpr double rough_error = 1e-5;

// The area under the survival function over [from, to] within one piece. `from` is finite.
double survival_area(const Curve& curve, std::size_t piece, double from, double to,
                     double error = fine_error);

// E[min(X, limit)]. Infinite where mass lies at an infinite end or the tail is too heavy, and NaN
// if that is so at both ends.
double restricted_mean(const Curve& curve, double limit, double error = fine_error);

}  // namespace ifrfit

#endif
