#ifndef IFRFIT_CORE_INFERENCE_SIEVE_H
#define IFRFIT_CORE_INFERENCE_SIEVE_H

#include "core/mle/estimator.h"
#include "core/random.h"

namespace ifrfit {

// Twice the log-likelihood that a fit loses against a wider one, with rough degrees of freedom.
struct Misfit {
  double statistic = std::numeric_limits<double>::quiet_NaN();
  double degrees_of_freedom = statistic;
};

// Tests of a shape on censored rows. Both hypotheses may bend only between a few bins of about
// equal events. The likelihood ratio then has no atoms, and so does not depend on the unit of time.
class Sieve {
 public:
  // `wider` holds the model's shape. `risk` is empty, or has each row's relative hazard.
  Sieve(Observations data, const Model& model, const Shape& wider, Interrupt& interrupt,
        Vector risk = {});

  // The likelihood ratio, with the bins less the degrees of freedom of the narrower fit.
  Misfit compare();

  // The inspections are known only around each event, so new studies resample the rows, each as
  // much more often as it is likelier under the null than under the wider fit. The null is the
  // model's own fit, or the fit at which all its constraints bind.
  enum class Null { fit, boundary };
  Vector simulate(Null null, std::size_t runs, std::uint64_t seed);

 private:
  Vector risk_;
  Observations data_;
  Model model_;
  Shape wider_;
  Estimator estimator_;
  std::size_t bins_;
};

}  // namespace ifrfit

#endif
