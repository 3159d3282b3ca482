#ifndef IFRFIT_CORE_FIT_H
#define IFRFIT_CORE_FIT_H

#include "core/data/observations.h"
#include "core/mle/complete.h"

namespace ifrfit {

// What either estimator makes of either kind of data.
struct Fit {
  Curve curve;
  Vector knots;
  Vector cdf;                 // at the knots
  double log_likelihood = 0;  // without binomial coefficients
  double degrees_of_freedom = 0;
  bool approximate = false;
  double turning_point = 0;
  Report report;
  double log_evidence = 0;  // of a penalised fit
};

// These throw std::invalid_argument unless the model can have given the data.
Fit fit(Counts counts, const Model& model, const CurveOptions& options, Interrupt& interrupt);
Fit fit(Observations data, const Model& model, const CurveOptions& options, Interrupt& interrupt);

}  // namespace ifrfit

#endif
