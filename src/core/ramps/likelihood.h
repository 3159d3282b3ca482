#ifndef IFRFIT_CORE_RAMPS_LIKELIHOOD_H
#define IFRFIT_CORE_RAMPS_LIKELIHOOD_H

#include "core/matrix.h"
#include "core/ramps/ramps.h"

namespace ifrfit {

// Minus the log-likelihood as a function of the heights of ramps. The problem must outlive it.
// Rows are numbered as the ends of a Span are.
class RampLikelihood {
 public:
  explicit RampLikelihood(const Problem& problem);

  // Evaluates the loss and its derivatives in the rows at this sum of ramps.
  void evaluate(const Ramps& ramps);
  double loss() const { return loss_; }
  // Makes the last evaluation the start of the next step.
  void accept();
  // The share of the step from there to the last evaluation that stays clear of the loss's poles.
  double trusted_length() const { return trusted_; }

  // The rest describes the accepted point. A ramp of unit height changes the loss at the rate
  // (the sum of gap_pull() over its gaps, less that of event_pull() over its rows) / its width.
  double gap_pull(std::size_t row) const { return beyond_[row] * width(row - 1, row); }
  double event_pull(std::size_t row) const { return event_pull_.empty() ? 0 : event_pull_[row]; }
  double width(std::size_t from, std::size_t to) const {
    return problem_.position[to - 1] - (from > 0 ? problem_.position[from - 1] : -1);
  }
  // The gradient and the Hessian in the heights of any ramps.
  void differentiate(const Ramps& ramps, Vector& gradient, Matrix& hessian);

  const std::vector<Span>& spans() const { return spans_; }
  bool sloped(const Ramp& ramp) const { return ramp.from > problem_.first_sloped(); }
  std::size_t cost() const { return problem_.size() + spans_.size(); }

 private:
  // H at a row, and the derivative of the loss in it.
  struct Level {
    double value;
    double gradient;
  };
  // A row lies `share` of the way across the cell that ends at node `cell`.
  struct Place {
    double share;
    std::size_t cell;
  };
  // The same in half the memory, with the share in units of `grain`.
  struct PackedPlace {
    static constexpr double grain = 0x1.0p-31;
    std::uint32_t share;
    std::uint32_t cell;

    Place unpacked() const { return {share * grain, cell}; }
  };
  struct Terms {
    Vector rise;    // of each span
    Vector hazard;  // at each row, if there are exact times
  };
  // The ends of some ramps, and for each ramp the nodes at which it starts and stops.
  struct Nodes {
    Indices rows;
    Indices first;
    Indices last;
  };

  Nodes nodes_of(const Ramps& ramps) const;
  void lay_out(const Ramps& ramps);
  void add_events(std::size_t from, std::size_t to, double inside, double at_end);
  void add_spans();
  void limit_step(double before, double after);
  Matrix cell_hessian(const Indices& nodes);
  void add_exact(const Ramps& ramps, const Nodes& nodes, Vector& gradient, Matrix& hessian) const;

  const Problem& problem_;
  std::vector<Span> own_spans_;  // the problem's, with its left-censored events, if it has any
  const std::vector<Span>& spans_;
  std::vector<Level> levels_;
  std::vector<PackedPlace> places_;
  Terms trial_;
  Terms accepted_;
  Vector curvature_;  // of each span
  Vector beyond_;     // the gradient, summed over each row and those after it
  Vector event_pull_;
  double loss_ = 0;
  double trusted_ = 1;
};

}  // namespace ifrfit

#endif
