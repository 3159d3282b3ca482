#ifndef IFRFIT_CORE_MLE_ESTIMATE_H
#define IFRFIT_CORE_MLE_ESTIMATE_H

#include "core/data/counts.h"
#include "core/model.h"

namespace ifrfit {

struct Estimate {
  Skeleton skeleton;
  Vector knots;
  Vector cumulative_hazard;   // at the knots
  double log_likelihood = 0;  // without binomial coefficients
  int degrees_of_freedom = 0;
  bool approximate = false;
  Report report;
  bool exact_times = false;  // the likelihood then fixes the hazard between the knots too
};

// Throws std::invalid_argument unless the model can have given the counts: they lie in the
// support, with a knot above its lower end, no survivors at its upper end, and events at its lower
// end only if there is a background.
void require_compatible(const Counts& counts, const Model& model);

// Step 1 of the paper's Algorithm 1: the maximum-likelihood H at the knots of compatible counts.
// It works in their memory, so move large counts in.
Estimate estimate(Counts counts, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
