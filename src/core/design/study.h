#ifndef IFRFIT_CORE_DESIGN_STUDY_H
#define IFRFIT_CORE_DESIGN_STUDY_H

#include "core/design/next_trials.h"
#include "core/random.h"

namespace ifrfit {

// Simulated studies of a known truth. The arguments must outlive it.
class Rehearsal {
 public:
  Rehearsal(const Curve& truth, const Model& model, const Request& request, std::uint64_t seed,
            Interrupt& interrupt);

  // The results of these trials.
  Counts fixed(const Plan& plan);
  // The results of batches of these sizes, each placed by next_trials().
  Counts adaptive(const Vector& batches);
  // How far the penalised fit to these counts is from the goal, within the range: the largest error
  // of the cdf, the distance from the quantile, or the share of the best payoff that is lost.
  double error(const Counts& counts) const;

 private:
  void observe(const Plan& plan, Counts& counts);

  const Curve& truth_;
  const Model& model_;
  const Request& request_;
  Interrupt& interrupt_;
  Random random_;
  double best_payoff_;
};

}  // namespace ifrfit

#endif
