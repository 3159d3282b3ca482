#ifndef IFRFIT_CORE_RAMPS_LIKELIHOOD_H
#define IFRFIT_CORE_RAMPS_LIKELIHOOD_H

#include "core/matrix.h"
#include "core/ramps/cells.h"

namespace ifrfit {

// Minus the log-likelihood as a function of the heights of ramps. The problem must outlive it.
// Rows are numbered as the ends of a Span are.
class RampLikelihood {
 public:
  explicit RampLikelihood(const Problem& problem);

  // Evaluates at the end of a step. `before` has the same ramps, with the heights at its start.
  void evaluate(const Ramps& ramps, const Ramps& before);

  // The rest describes the last evaluation.
  double loss() const { return loss_; }
  // The share of the step that stays clear of the loss's poles.
  double trusted_length() const { return trusted_; }
  // A ramp of unit height changes the loss at the rate
  // (the sum of gap_pull() over its gaps, less that of event_pull() over its rows) / its width.
  double gap_pull(std::size_t row) const { return pull_[row]; }
  double event_pull(std::size_t row) const { return event_pull_.empty() ? 0 : event_pull_[row]; }
  // The gradient and the Hessian in the heights of any ramps.
  void differentiate(const Ramps& ramps, Vector& gradient, Matrix& hessian);

  const std::vector<Span>& spans() const { return spans_; }
  std::size_t cost() const { return problem_.size() + spans_.size(); }

 private:
  using Lines = std::vector<Cells::Line>;

  void limit_step(double before, double after);
  void add_spans(const Cells& cells, const Lines& lines, const Lines& before);
  void add_survivors(const Cells& cells, const Lines& lines);
  void add_exact_times(const Cells& cells, const Lines& lines, const Lines& before);
  void fill_cell_hessian(const Cells& cells);
  void differentiate_exact_times(const Ramps& ramps, const Cells& cells, Vector& gradient,
                                 Matrix& hessian) const;

  const Problem& problem_;
  std::vector<Span> own_spans_;  // the problem's, with its left-censored events, if it has any
  const std::vector<Span>& spans_;
  // The spans come in the order of their right ends, so to look up a left end misses the cache.
  Vector starts_;     // the position of each span's
  Vector curvature_;  // of each span
  Vector pull_;
  Vector event_pull_;
  Matrix cell_hessian_;  // these two are kept for their memory
  Vector mixed_;
  double loss_ = 0;
  double trusted_ = 1;
};

}  // namespace ifrfit

#endif
