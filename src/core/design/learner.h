#ifndef IFRFIT_CORE_DESIGN_LEARNER_H
#define IFRFIT_CORE_DESIGN_LEARNER_H

#include "core/design/next_trials.h"
#include "core/penalised/posterior.h"

namespace ifrfit {

// Draws from the posterior stand for what is not known. A trial at x teaches about the goal as far
// as the two vary together over the draws, and the best linear update says how much is then left.
class Learner {
 public:
  // The model and the request must outlive it.
  Learner(const Posterior& posterior, const Counts& counts, const Model& model,
          const Request& request, Interrupt& interrupt);

  // The best threshold for these trials. The next call takes them as done.
  double spend(double trials);
  // The chances that the goal lies below and above the range.
  double below() const { return below_; }
  double above() const { return above_; }

 private:
  void place_points(const Curve& curve);
  double best_on_grid(const Curve& curve) const;
  Vector goal_of(const Curve& curve) const;
  void measure(std::vector<Vector>& chances, std::vector<Vector>& goals);

  const Model& model_;
  const Request& request_;
  Vector weights_;  // of the draws
  Vector even_;
  Vector grid_;  // on which a payoff is maximised; it starts at age 0
  Vector candidates_;
  Matrix between_;                 // the covariance of the candidates' chances
  std::vector<Vector> with_goal_;  // of each with the goal
  Vector noise_;                   // the variance of one trial at each
  double below_ = 0;
  double above_ = 0;
};

}  // namespace ifrfit

#endif
