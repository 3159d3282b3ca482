#ifndef IFRFIT_CORE_INFERENCE_TILT_H
#define IFRFIT_CORE_INFERENCE_TILT_H

#include "core/mle/estimator.h"

namespace ifrfit {

// The profile likelihood of H(x) in one convex model. Adding a multiple of H(x) to the loss leaves
// a problem of the same kind, whose solution lies on the profile, with that multiple as its slope.
class Tilt {
 public:
  // H bends only between `bins` of equal events, unless that is 0. The data must outlive this.
  Tilt(const Observations& data, const Vector& risk, const Model& model, std::size_t bins,
       Interrupt& interrupt);

  double estimate(double x, Rounding side) const;
  // The H(x) on that side of the estimate at which the deviance reaches the cutoff.
  double limit(double x, Rounding side, double cutoff);

 private:
  double search(const Estimator::Functional& functional, double sign, double cutoff);

  Model model_;
  double subjects_;
  Estimator estimator_;
  Solution best_;
  double least_loss_ = 0;
  std::array<double, 2>
      last_pull_{};  // multiplier * sqrt(H / cutoff) of the last search on each side
};

}  // namespace ifrfit

#endif
