#include "core/penalised/strata.h"

namespace ifrfit {
namespace {

void multiply(NormalFactor& factor, const NormalFactor& other, double power) {
  combine(factor.precision.cells(), 1, other.precision.cells(), power);
  combine(factor.shift, 1, other.shift, power);
}

// The normal approximation to the posterior of the coefficients, without their own wide prior.
NormalFactor evidence_of(const PenalisedFit& fit) {
  NormalFactor factor{Cholesky(fit.covariance).inverse(), {}};
  factor.shift = factor.precision.times(fit.posterior.coefficients());
  for (std::size_t j = 0; j < factor.shift.size(); ++j) {
    factor.precision(j, j) -= 1 / square(coefficient_spread);
  }
  return factor;
}

// Whether every stratum's coefficients lie within a small share of a standard error of the last's.
bool agree(const StratifiedFit& all) {
  constexpr double near = 0.02;
  const Cholesky covariance(all.covariance);
  return std::all_of(all.fits.begin(), all.fits.end(), [&](const PenalisedFit& fit) {
    Vector gap = fit.posterior.coefficients();
    combine(gap, 1, all.coefficients, -1);
    return dot(gap, covariance.solve(gap)) < square(near);
  });
}

}  // namespace

StratifiedFit fit_strata(const Strata& strata, const Model& model, Interrupt& interrupt) {
  constexpr int most_sweeps = 8;  // a guard: they agree in two or three
  const std::size_t size = strata[0].covariates.columns();
  const bool shared = strata.size() > 1 && size > 0;
  NormalFactor total{Matrix(size), Vector(size, 0.0)};
  std::vector<NormalFactor> told(strata.size(), total);
  StratifiedFit all;
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    all = {};
    for (std::size_t s = 0; s < strata.size(); ++s) {
      Model own = model;
      if (shared) multiply(own.other_strata = total, told[s], -1);
      all.others.push_back(own.other_strata);
      all.fits.push_back(fit_penalised(strata[s].data, strata[s].covariates, own, interrupt));
      if (!shared) continue;
      told[s] = total = evidence_of(all.fits[s]);
      multiply(told[s], own.other_strata, -1);
    }
    all.coefficients = all.fits.back().posterior.coefficients();
    all.covariance = all.fits.back().covariance;
    if (!shared || (sweep > 0 && agree(all))) break;
  }
  return all;
}

}  // namespace ifrfit
