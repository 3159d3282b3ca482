#ifndef IFRFIT_CORE_INFERENCE_BINNED_H
#define IFRFIT_CORE_INFERENCE_BINNED_H

#include "core/mle/estimator.h"

namespace ifrfit {

// Maximum likelihood for a hazard that may change only between a few bins, as in a life table. Its
// likelihood ratios are cheap, have no atoms, and so do not depend on the unit of time.
class BinnedHazard {
 public:
  // The data must outlive it. `risk` is empty, or has each row's relative hazard.
  BinnedHazard(const Observations& data, const Vector& risk, const Model& model,
               Interrupt& interrupt);

  struct Gain {
    double log_likelihood;
    double degrees_of_freedom;
  };
  // Of `wider` over `narrow`, both on the axis of the model's shape.
  Gain gain(const Shape& narrow, const Shape& wider);
  // For each row, the log of its likelihood under a constant hazard over that under any.
  Vector log_ratios_to_constant();
  // Takes up new weights of the rows, and keeps the bins.
  void reweigh() { estimator_.weigh({}); }

  void start_from(const Curve& curve) { estimator_.start_from(curve); }

 private:
  Estimator estimator_;
  std::size_t bins_;
};

}  // namespace ifrfit

#endif
