#ifndef IFRFIT_CORE_INFERENCE_PROFILE_H
#define IFRFIT_CORE_INFERENCE_PROFILE_H

#include <map>
#include <tuple>

#include "core/curve/curve.h"
#include "core/mle/estimate.h"
#include "core/mle/estimator.h"

namespace ifrfit {

// The profile likelihood of H(x), for any x in the support.
class CountsProfile {
 public:
  CountsProfile(Counts counts, const Model& model, Interrupt& interrupt);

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

// The profile likelihood of H(x) in one convex model. Adding a multiple of H(x) to the loss leaves
// a problem of the same kind, whose solution lies on the profile, with that multiple as its slope.
class CensoredProfile {
 public:
  // H bends only between `bins` of equal events, unless that is 0. The data must outlive this.
  CensoredProfile(const Observations& data, const Vector& risk, const Model& model,
                  std::size_t bins, Interrupt& interrupt);

  double estimate(double x, Rounding side) const;
  // The H(x) on that side of the estimate at which the deviance reaches the cutoff.
  double limit(double x, Rounding side, double cutoff);

 private:
  double search(const Estimator::Functional& functional, double sign, double cutoff);

  Model model_;
  double subjects_;
  Estimator estimator_;
  Solution best_;
  // A search for a quantile, or for the error of coefficients, asks for the same limits again.
  std::map<std::tuple<double, Rounding, double>, double> found_;
  double least_loss_ = 0;
  std::array<double, 2>
      last_multiplier_{};  // multiplier * sqrt(H / cutoff) of the last search on each side
};

}  // namespace ifrfit

#endif
