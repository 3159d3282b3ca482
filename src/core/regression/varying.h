#ifndef IFRFIT_CORE_REGRESSION_VARYING_H
#define IFRFIT_CORE_REGRESSION_VARYING_H

#include "core/curve/curve.h"
#include "core/data/covariates.h"
#include "core/data/observations.h"

namespace ifrfit {

// A proportional-hazards fit, from which the baseline and the effects may then depart.
struct Pilot {
  Vector cumhaz;     // the baseline's H at each end, as they are numbered
  Vector predictor;  // of each row
  Vector coefficients;
};
// A smooth fit of any shape. `covariates` may be empty. Of `model`, only the support, the
// background and the test count.
Pilot fit_pilot(const Observations& data, const Covariates& covariates, const Model& model,
                Interrupt& interrupt);

// Effects that vary over bins of the threshold. In bin k a row's hazard is the pilot's times
//   exp(a[k] + sum over patterns m and columns j of patterns[m][k] * b[m][j] * z[j]).
// The a[k] free the baseline, so that its errors are not taken for effects. Weak normal priors keep
// every parameter finite. The data, covariates and pilot must outlive this object; the weights of
// the data may change between calls.
class VaryingEffects {
 public:
  // `ends` are the points that end all bins but the last. A pattern has one value a bin.
  VaryingEffects(const Observations& data, const Covariates& covariates, const Pilot& pilot,
                 Test test, std::vector<std::uint32_t> ends, std::vector<Vector> patterns,
                 Interrupt& interrupt);

  std::size_t patterns() const { return patterns_.size(); }
  // The parameters are all the a[k], and then the b[m][j].
  std::size_t size() const { return index(patterns_.size(), 0); }
  std::size_t index(std::size_t pattern, std::size_t column) const {
    return bins() + pattern * covariates_.columns() + column;
  }
  // The a[k], and the b[m][j] of the first `patterns`.
  Indices leading(std::size_t patterns) const;

  struct Optimum {
    Vector point;
    double loss;  // minus the log-likelihood and the log prior
  };
  // Over the `free` parameters, with the others kept as they are at the start.
  Optimum maximise(Vector start, const Indices& free) const;
  // The inverse of the observed information of the `free` parameters.
  Matrix covariance(const Vector& point, const Indices& free) const;

 private:
  std::size_t bins() const { return ends_.size() - 1; }
  // The log-likelihood of one subject whose log hazard in each bin is raised by `effect`, and its
  // derivatives in those.
  double score(const Observation& row, const Vector& effect, Vector& slopes) const;
  // With the gradient in the free parameters, and perhaps the sum of the scores' outer products.
  double loss(const Vector& point, const Indices& free, Vector& gradient,
              Matrix* information = nullptr) const;

  const Observations& data_;
  const Covariates& covariates_;
  const Pilot& pilot_;
  Test test_;
  std::vector<std::uint32_t> ends_;  // bin k is (ends_[k], ends_[k + 1]]
  std::vector<Vector> patterns_;
  Interrupt& interrupt_;
};

// The ends of bins of about equal events: `pace` times the cube root of the events, at most `most`,
// and fewer if the events share few points.
std::vector<std::uint32_t> effect_bins(const Observations& data, const Pilot& pilot,
                                       double pace = 1.8, double most = 8);

// The first `count` of a level, a trend and a bend over the bins, each within -1 to 1.
std::vector<Vector> polynomial_patterns(std::size_t bins, std::size_t count);

}  // namespace ifrfit

#endif
