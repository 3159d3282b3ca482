#ifndef IFRFIT_CORE_RAMPS_LIKELIHOOD_H
#define IFRFIT_CORE_RAMPS_LIKELIHOOD_H

#include "core/matrix.h"
#include "core/ramps/ramps.h"

namespace ifrfit {

// The stretches between the ends of some ramps, within each of which their sum is straight. Cell i
// holds the rows after node i - 1, up to node i; cell 0 is row 0 alone, where H is 0. The problem
// must outlive this object.
class Cells {
 public:
  Cells(const Problem& problem, const Ramps& ramps);

  std::size_t size() const { return nodes_.size(); }
  std::size_t node(std::size_t cell) const { return nodes_[cell]; }
  // The nodes at which a ramp starts and stops.
  std::size_t first(std::size_t ramp) const { return first_[ramp]; }
  std::size_t last(std::size_t ramp) const { return last_[ramp]; }

  std::size_t cell_of(std::size_t row) const {
    std::size_t cell = block_starts_[row >> block_bits_];
    while (nodes_[cell] < row) ++cell;
    return cell;
  }

  // H in one cell.
  struct Line {
    double origin = 0;
    double base = 0;
    double slope = 0;
    double node_hazard = 0;  // at the node that ends it

    double at(double position) const { return base + slope * (position - origin); }
  };
  // For the heights of these ramps, which have the ends of the first ones.
  std::vector<Line> lines(const Ramps& ramps) const;

 private:
  const Problem& problem_;
  Indices nodes_;
  Indices first_;
  Indices last_;
  unsigned block_bits_ = 0;
  std::vector<std::uint32_t> block_starts_;  // the first cell of each block of rows
};

// Visits the left-censored events as spans, and then the problem's own.
template <typename Visit>
void for_each_span(const Problem& problem, const Visit& visit) {
  for (std::uint32_t row = 0; row < problem.size(); ++row) {
    if (problem.events[row] > 0) visit(Span{0, row + 1, problem.events[row], 1});
  }
  for (const Span& span : problem.spans) visit(span);
}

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
  // (the sum of gap_gradient() over its gaps, less that of event_gradient() over its rows) / its
  // width.
  double gap_gradient(std::size_t row) const { return gap_gradient_[row]; }
  double event_gradient(std::size_t row) const {
    return event_gradient_.empty() ? 0 : event_gradient_[row];
  }
  // The gradient and the Hessian in the heights of any ramps.
  void differentiate(const Ramps& ramps, Vector& gradient, Matrix& hessian);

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
  Vector gap_gradient_;
  Vector event_gradient_;
  Matrix cell_hessian_;  // these two are kept for their memory
  Vector mixed_;
  double loss_ = 0;
  double trusted_ = 1;
};

}  // namespace ifrfit

#endif
