#ifndef IFRFIT_CORE_DESIGN_BELIEF_H
#define IFRFIT_CORE_DESIGN_BELIEF_H

#include "core/curve/curve.h"
#include "core/data/counts.h"
#include "core/model.h"

namespace ifrfit {

// Curves that may be the truth, each as likely as the next.
struct Belief {
  Curve fitted;
  std::vector<Curve> curves;
};

// Of values that hold one number for each of those curves.
double quantile_of(Vector values, double share);

// Draws from the posterior of these counts. The same counts give the same draws.
Belief believe(const Counts& counts, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
