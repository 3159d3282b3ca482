#ifndef IFRFIT_CORE_REGRESSION_PROPORTIONAL_H
#define IFRFIT_CORE_REGRESSION_PROPORTIONAL_H

#include "core/regression/varying.h"

namespace ifrfit {

// Checks of proportional hazards, for any censoring and whatever the baseline's shape. The data and
// the covariates must outlive this object.
class ProportionalCheck {
 public:
  ProportionalCheck(const Observations& data, const Covariates& covariates, const Model& model,
                    Interrupt& interrupt);

  // For each set of columns, twice the log-likelihood that is gained if their effects may have a
  // trend over the bins. NaN if the events fill only one bin.
  Vector likelihood_ratios(const std::vector<Indices>& sets) const;

  // The coefficient of one column in each of a few periods, with the others constant.
  struct Periods {
    Vector ends;  // of all but the last
    Vector estimate;
    Vector error;
  };
  Periods periods(std::size_t column) const;

 private:
  const Observations& data_;
  const Covariates& covariates_;
  Test test_;
  Interrupt& interrupt_;
  Pilot pilot_;
};

}  // namespace ifrfit

#endif
