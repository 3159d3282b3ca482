#ifndef IFRFIT_CORE_MLE_ESTIMATOR_H
#define IFRFIT_CORE_MLE_ESTIMATOR_H

#include "core/curve/curve.h"
#include "core/data/observations.h"
#include "core/mle/estimate.h"
#include "core/solver/ties.h"

namespace ifrfit {

// Which way to take H between two points, where it may jump.
enum class Rounding { below, above };

// Maximum likelihood for censored rows. It lays the rows out once, and can then fit them under
// many weights, risks and multipliers, each time from the last solution.
//
// The conventions: the hazard at an exact time is the larger of the slopes on its two sides, or
// for the shape that assumes nothing the time is an atom. For an ageing shape H is infinite past
// the last time at which anyone was seen alive, if an event lies there or later. If everyone
// entered late, the first hazard is carried back to the lower end.
class Estimator {
 public:
  enum class Purpose {
    estimate,
    profile,  // H stays finite at the points past that last time, where it then costs nothing
    binned    // H stays finite, and an exact time takes the hazard on its left
  };
  // A linear function of H at the rows of the problem.
  using Functional = std::vector<std::pair<std::size_t, double>>;

  // The data and the interrupt must outlive it. Throws std::invalid_argument if the model cannot
  // have given the data, or has no estimate for them.
  Estimator(const Observations& data, const Model& model, Interrupt& interrupt,
            Purpose purpose = Purpose::estimate);

  // Takes up the data's weights again, with each row's relative hazard if `risk` is not empty.
  void weigh(const Vector& risk);
  // Lets H bend only where the events reach these rising shares. Returns the number of bins.
  std::size_t restrict_to_bins(const Vector& ends);

  // A monotone hazard in those bins is then sought from this one of its shape, in far fewer steps.
  void start_from(const Curve& curve);

  Solution solve() { return solve(model_.shape); }
  // Under another shape, but on the axis of the model's.
  Solution solve(const Shape& shape);
  // With `multiplier` times the functional added to the loss.
  Solution solve_lagrangian(const Functional& functional, double multiplier);

  // H(x), less a known background.
  Functional at(double x, Rounding side) const;
  double evaluate(const Functional& functional, const Solution& solution) const;

  // In the solver's unit of time, and without the risks of the exact times.
  double loss(const Solution& solution) const;
  // Of each row of the data: its log-likelihood for one subject, up to a constant; and a derivative
  // of its whole loss in the logarithm of its risk. The second is the expected one.
  Vector row_log_likelihoods(const Solution& solution) const;
  Vector risk_derivatives(const Solution& solution, Vector risk,
                          double RowDerivatives::*order) const;
  // Whether the row's likelihood has a hazard as a factor.
  bool has_hazard(const Observation& row) const { return translate(row).exact(); }

  Estimate describe(const Solution& solution) const;

 private:
  void find_limits();
  void lay_out();
  // The row with its ends numbered as the problem's, after the conventions.
  Observation translate(const Observation& row) const;
  // Asks ahead for the `values` at the left ends of the rows after this one.
  void fetch_left_ends(std::size_t row, const Vector& values) const;
  bool atoms() const { return model_.shape.assumes_nothing() && purpose_ != Purpose::binned; }
  bool splits_exact_times() const { return atoms() || purpose_ == Purpose::binned; }
  Solution solve_by_ramps(const Shape& shape);
  void start_from_sample(const Shape& shape, Ramps& seeds) const;
  // H at the earliest entry, for each unit of H at the next row.
  double carried_back() const;
  // H at the ends of the problem, as they are numbered.
  Vector cumhaz_at_ends(const Solution& solution) const;

  const Observations& data_;
  Model model_;
  Interrupt& interrupt_;
  Purpose purpose_;
  std::uint32_t origin_ = 1;                       // the point that is the problem's row 0
  std::uint32_t last_alive_ = Observation::never;  // the point past which H is infinite
  double end_;                                     // the x from which it is
  std::vector<std::uint32_t> end_of_;              // each point's number in the problem
  Vector x_;                                       // of each row of the problem
  Problem problem_;
  std::array<Ramps, 7> last_ramps_;  // by RampKind
};

Estimate estimate(const Observations& data, const Model& model, Interrupt& interrupt);

}  // namespace ifrfit

#endif
