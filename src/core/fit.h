#ifndef IFRFIT_CORE_FIT_H
#define IFRFIT_CORE_FIT_H

#include "core/data/observations.h"
#include "core/mle/complete.h"
#include "core/penalised/posterior.h"

namespace ifrfit {

// Twice the log-likelihood that a fit loses against a wider one, with rough degrees of freedom.
struct Misfit {
  double statistic = std::numeric_limits<double>::quiet_NaN();
  double degrees_of_freedom = statistic;
};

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
  std::optional<Posterior> posterior{};
  double trend = 0;  // of counts
  Misfit misfit{};   // of counts, against any cdf
};

// These throw std::invalid_argument unless the model can have given the data.
Fit fit(Counts counts, const Model& model, const CurveOptions& options, Interrupt& interrupt);
Fit fit(Observations data, const Model& model, const CurveOptions& options, Interrupt& interrupt);

}  // namespace ifrfit

#endif
