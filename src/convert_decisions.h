#ifndef IFRFIT_CONVERT_DECISIONS_H
#define IFRFIT_CONVERT_DECISIONS_H

#include <memory>

#include "convert.h"
#include "core/decisions/optimise.h"

namespace ifrfit {

// One cost is that of a unit sold; two are those of a preventive replacement and of a failure.
inline std::unique_ptr<Payoff> as_payoff(const Rcpp::NumericVector& costs) {
  if (costs.size() == 1) return std::make_unique<Revenue>(costs[0]);
  if (costs.size() == 2) return std::make_unique<UptimePerCost>(costs[0], costs[1]);
  throw std::invalid_argument("A decision has one cost or two.");
}

inline Range as_range(const Rcpp::NumericVector& range) {
  if (range.size() != 2 || !std::isfinite(range[0]) || !(range[0] <= range[1])) {
    throw std::invalid_argument("The range of choices is not an interval with a finite start.");
  }
  return {range[0], range[1]};
}

}  // namespace ifrfit

#endif
