#ifndef IFRFIT_CORE_INFERENCE_PROFILE_H
#define IFRFIT_CORE_INFERENCE_PROFILE_H

#include "core/curve/curve.h"
#include "core/mle/estimate.h"

namespace ifrfit {

// The profile likelihood of H(x), for any x in the support.
class Profile {
 public:
  Profile(Counts counts, const Model& model, Interrupt& interrupt);

  const Counts& counts() const { return counts_; }
  double log_likelihood() const { return estimate_.log_likelihood; }
  // One of the distributions that attain it.
  Curve curve() const;

  // Values of H outside [smallest, largest] cannot be told from 0 and infinity by this many trials.
  double smallest() const { return 1e-6 / trials_; }
  double largest() const { return std::log(trials_) + 8; }

  // Twice the log-likelihood that is lost by requiring H(x) = value. The requirement enters as
  // one more row of counts, so large that the fit must pass through it.
  double deviance(double x, double value, Interrupt& interrupt) const;

 private:
  Counts counts_;
  Model model_;
  double trials_;
  Estimate estimate_;
};

}  // namespace ifrfit

#endif
