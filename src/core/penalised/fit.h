#ifndef IFRFIT_CORE_PENALISED_FIT_H
#define IFRFIT_CORE_PENALISED_FIT_H

#include "core/penalised/nodes.h"
#include "core/penalised/posterior.h"

namespace ifrfit {

struct PenalisedFit {
  Posterior posterior;
  Matrix covariance;          // of any coefficients
  double log_likelihood = 0;  // without binomial coefficients
  double degrees_of_freedom = 0;
  Report report;
};

// A piecewise Weibull whose local shapes keep the model's shape, and take a random walk. The size
// of its steps is not chosen: the fits for a range of sizes are averaged, each by its evidence.
// Throws std::invalid_argument if the model has no such fit, or cannot have given the data.
PenalisedFit fit_penalised(const Observations& data, const Covariates& covariates,
                           const Model& model, Interrupt& interrupt,
                           Resolution resolution = Resolution::fine);

// The rows that stand for these counts. Many knots are binned finely.
Observations penalised_rows(const Counts& counts, const Support& support);

// The fit of those rows, with the log-likelihood of all the knots.
PenalisedFit fit_penalised(const Counts& counts, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
