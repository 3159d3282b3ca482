#ifndef IFRFIT_CORE_SOLVER_LIKELIHOOD_H
#define IFRFIT_CORE_SOLVER_LIKELIHOOD_H

#include "core/solver/problem.h"
#include "core/solver/ties.h"

namespace ifrfit {

// Minus the log-likelihood of one row, without its binomial coefficient:
// survivors * H - events * log(1 - exp(-H)). A count of 0 contributes 0, whatever H is.
inline double row_loss(double events, double survivors, double cumulative_hazard) {
  double loss = survivors != 0 ? survivors * cumulative_hazard : 0;
  if (events > 0) {
    loss -= events * (cumulative_hazard < 1 ? std::log(to_cdf(cumulative_hazard))
                                            : std::log1p(-std::exp(-cumulative_hazard)));
  }
  return loss;
}

inline RowDerivatives row_derivatives(double events, double survivors, double cumulative_hazard) {
  if (events == 0) return {survivors, 0};
  const double odds_against = 1 / fast_expm1(cumulative_hazard);
  return {survivors - events * odds_against, events * odds_against * (1 + odds_against)};
}

// A span is a row of events, whose H is its own rise in cumulative hazard.
inline double span_loss(const Span& span, double rise) {
  return row_loss(span.weight, 0, span.risk * rise);
}

inline RowDerivatives span_derivatives(const Span& span, double rise) {
  const RowDerivatives row = row_derivatives(span.weight, 0, span.risk * rise);
  return {span.risk * row.first, square(span.risk) * row.second};
}

// The loss has a pole where a rise or a hazard with events is 0, which a Newton step does not see.
// No step may remove more than this share of one.
constexpr double largest_fall = 0.7;

// The sum of row_loss() at the given H of each row.
double total_loss(const Vector& events, const Vector& survivors, const Vector& cumulative_hazard);

// The best constant H, and its loss.
Scale scale_of(const Problem& problem);

// Minus the log-likelihood, as a function of H at `nodes`; H is linear between them. The problem
// and the nodes must outlive this object. The hazard at an exact time is the larger of the slopes
// on its two sides. That is not smooth, so only value() takes exact times.
class Likelihood final : public Objective {
 public:
  Likelihood(const Problem& problem, const Vector& nodes)
      : problem_(problem), nodes_(nodes), ties_(problem.position, nodes) {}

  double value(const Vector& values) const override;
  void differentiate(const Vector& values, Derivatives& derivatives) const override;
  double trusted_length(const Vector& values, const Vector& step) const override;
  Scale scale() const override { return scale_of(problem_); }
  std::size_t cost() const override { return problem_.size() + problem_.spans.size(); }

  // The derivative in the H of each row.
  void row_gradient(const Vector& values, Vector& gradient) const;
  // H at the ends of spans, as they are numbered.
  Vector at_ends(const Vector& values, double floor) const;

 private:
  RowDerivatives of_row(const Vector& values, std::size_t row, std::size_t node,
                        double share) const;
  double exact_loss(const Vector& values) const;
  void add_spans(const Vector& values, Derivatives& derivatives) const;

  const Problem& problem_;
  const Vector& nodes_;
  Ties ties_;
};

}  // namespace ifrfit

#endif
