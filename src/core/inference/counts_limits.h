#ifndef IFRFIT_CORE_INFERENCE_COUNTS_LIMITS_H
#define IFRFIT_CORE_INFERENCE_COUNTS_LIMITS_H

#include "core/inference/profile.h"

namespace ifrfit {

// The confidence level, with the quantiles of chi-square on one degree of freedom that go with it.
// A few hundred runs cannot find a far quantile, so the calibration has a level of its own, and
// the factor that it finds there is carried over.
struct Cutoffs {
  double chi_square;
  double calibration_level;
  double calibration_chi_square;
};

// Profile-likelihood intervals. Where constraints bind the likelihood ratio is not chi-square, so
// its cutoff at each x is simulated under the model's boundary case, from a fixed seed.
class CountsLimits {
 public:
  CountsLimits(const Counts& counts, const Model& model, Cutoffs cutoffs, Interrupt& interrupt);

  // For H(x).
  Interval at(double x);
  // For the x at which H reaches `value`.
  Interval inverse(double value);

 private:
  struct Replicate {
    CountsProfile profile;
    double deviance_of_truth;  // no pin through the truth can lose more
  };

  double cutoff(double x);
  double value_limit(double x, double start, double bound, double cutoff);
  double position_limit(double value, double start, double direction, double cutoff);

  Model model_;
  Cutoffs cutoffs_;
  Interrupt& interrupt_;
  CountsProfile profile_;
  Curve curve_;
  Curve truth_;
  std::vector<Replicate> replicates_;
};

}  // namespace ifrfit

#endif
