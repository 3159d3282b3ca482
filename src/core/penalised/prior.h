#ifndef IFRFIT_CORE_PENALISED_PRIOR_H
#define IFRFIT_CORE_PENALISED_PRIOR_H

#include "core/penalised/layout.h"

namespace ifrfit {

constexpr double coefficient_spread = 5;  // for one standard deviation of a covariate
constexpr double usual_shape_spread = 3;  // of the heavy-tailed prior; see prior.cpp

// The slopes take a random walk from the middle piece. That piece's own slope has a prior
// with heavy tails, which a few events cannot overrule and many can. Wide normal priors keep it,
// the intercept and each coefficient finite. An estimated plateau is uniform.
struct Prior {
  double intercept = 0;
  double intercept_spread = 1;
  double slope = 1;
  double slope_spread = 1;
  double step_spread = 1;
  double drift = 0;  // the variance of a drift that all steps share, in units of their own
  double shape_spread = usual_shape_spread;  // on the steep side
  NormalFactor coefficients{};

  // Minus the log density, without the part that only the spreads set. Adds its derivatives to
  // `gradient` and, unless that is null, a positive definite stand-in for its Hessian to
  // `precision`.
  double loss(const Layout& layout, const Vector& parameters, Vector& gradient,
              Matrix* precision = nullptr) const;
  // The part of that which depends on the walk's spreads.
  double log_normaliser(const Layout& layout) const;
};

}  // namespace ifrfit

#endif
