#ifndef IFRFIT_CORE_SAMPLING_SANDWICH_H
#define IFRFIT_CORE_SAMPLING_SANDWICH_H

#include "core/penalised/draws.h"
#include "core/sampling/moments.h"

namespace ifrfit {

// What the scores of a working model say of the errors of a fit to sampled rows. The arguments must
// outlive it.
class Sandwich {
 public:
  Sandwich(const WorkingModel& working, Interrupt& interrupt)
      : working_(working), interrupt_(interrupt), moments_(moments_of(working, interrupt)) {}

  // For each parameter, the variance of its estimate over that from independent rows.
  Vector design_effects() const;

  // Each row's weighted scores of the coefficients, with the baselines profiled out; column after
  // column. For exact times they are Cox's score residuals, with a risk set's mean over each bin.
  Vector coefficient_scores() const;
  // The variance of their total.
  Matrix coefficient_variance() const;

  // The robust score statistic of a trend in these coefficients. NaN if it cannot be told.
  double trend_statistic(const Indices& columns) const;

  // Gives the draws of each stratum the spread that the sampling calls for.
  void respread(std::vector<Draws>& strata, const Model& model) const;

 private:
  const WorkingModel& working_;
  Interrupt& interrupt_;
  Moments moments_;
};

}  // namespace ifrfit

#endif
