#ifndef IFRFIT_CORE_REGRESSION_DIAGNOSE_H
#define IFRFIT_CORE_REGRESSION_DIAGNOSE_H

#include "core/inference/verdict.h"
#include "core/regression/regress.h"

namespace ifrfit {

// What one stratum's data say of a regression's two assumptions.
struct Diagnosis {
  // On the baseline's shape, with each row's predictor taken as known. If that rejects the shape
  // of the only stratum, the coefficients under a baseline of any shape come with it.
  std::optional<Verdict> verdict;
  Vector unshaped;
  // The log-likelihood, less the degrees of freedom, that the other kind of effect gains.
  double other_effect = 0;
};

Diagnosis diagnose(const RegressionFit& fit, const Strata& strata, std::size_t stratum,
                   const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
