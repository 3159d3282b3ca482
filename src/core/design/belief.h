#ifndef IFRFIT_CORE_DESIGN_BELIEF_H
#define IFRFIT_CORE_DESIGN_BELIEF_H

#include "core/curve/curve.h"
#include "core/data/counts.h"
#include "core/model.h"

namespace ifrfit {

// Curves that may be the truth, with weights that sum to 1.
struct Belief {
  Curve fitted;
  std::vector<Curve> curves;
  Vector weights;

  // Of values that hold one number a curve.
  double mean(const Vector& values) const { return dot(values, weights); }
  double quantile(const Vector& values, double share) const;
};

// Draws from the posterior of these counts. The same counts give the same draws.
Belief believe(const Counts& counts, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
