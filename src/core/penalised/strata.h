#ifndef IFRFIT_CORE_PENALISED_STRATA_H
#define IFRFIT_CORE_PENALISED_STRATA_H

#include "core/penalised/fit.h"

namespace ifrfit {

struct StratifiedFit {
  Vector coefficients;
  Matrix covariance;
  std::vector<PenalisedFit> fits{};
  std::vector<NormalFactor> others{};  // under which each stratum was fitted
};

// Each stratum has its own nodes and roughness, and all share the coefficients. By expectation
// propagation: a stratum is fitted with what the others tell of the coefficients as its prior, and
// what it adds to that is what it tells them, until all agree.
StratifiedFit fit_strata(const Strata& strata, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
