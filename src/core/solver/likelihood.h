#ifndef IFRFIT_CORE_SOLVER_LIKELIHOOD_H
#define IFRFIT_CORE_SOLVER_LIKELIHOOD_H

#include "core/solver/problem.h"
#include "core/solver/ties.h"

namespace ifrfit {

// Minus the log-likelihood of one row, without its binomial coefficient:
// survivors * H - events * log(1 - exp(-H)). A count of 0 contributes 0, whatever H is.
inline double row_loss(double events, double survivors, double cumulative_hazard) {
  double loss = survivors > 0 ? survivors * cumulative_hazard : 0;
  if (events > 0) {
    loss -= events * (cumulative_hazard < 1 ? std::log(to_cdf(cumulative_hazard))
                                            : std::log1p(-std::exp(-cumulative_hazard)));
  }
  return loss;
}

inline RowDerivatives row_derivatives(double events, double survivors, double cumulative_hazard) {
  if (events == 0) return {survivors, 0};
  // exp() is the faster, and loses no more than a few bits away from 0.
  const double odds_against = 1 / (cumulative_hazard < 0.03 ? std::expm1(cumulative_hazard)
                                                            : std::exp(cumulative_hazard) - 1);
  return {survivors - events * odds_against, events * odds_against * (1 + odds_against)};
}

// The sum of row_loss() at the given H of each row.
double total_loss(const Vector& events, const Vector& survivors, const Vector& cumulative_hazard);

// The best constant H, and its loss.
Scale scale_of(const Problem& problem);

// Minus the log-likelihood, as a function of H at `nodes`; H is linear between them. The problem
// and the nodes must outlive this object.
class Likelihood final : public Objective {
 public:
  Likelihood(const Problem& problem, const Vector& nodes)
      : problem_(problem), ties_(problem.position, nodes) {}

  double value(const Vector& values) const override;
  void differentiate(const Vector& values, Derivatives& derivatives) const override;
  double trusted_length(const Vector& values, const Vector& step) const override;
  Scale scale() const override { return scale_of(problem_); }
  std::size_t cost() const override { return problem_.size(); }

 private:
  const Problem& problem_;
  Ties ties_;
};

}  // namespace ifrfit

#endif
