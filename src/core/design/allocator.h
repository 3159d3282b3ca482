#ifndef IFRFIT_CORE_DESIGN_ALLOCATOR_H
#define IFRFIT_CORE_DESIGN_ALLOCATOR_H

#include "core/design/belief.h"
#include "core/design/request.h"

namespace ifrfit {

// A trial at x teaches about the goal as far as its chance of an event and the goal vary together
// over a belief, and the best linear update says how much is then left to learn.
class Allocator {
 public:
  // The request lies within the model's support.
  Allocator(const Belief& belief, const Model& model, const Request& request);

  // The best threshold for these trials. The next call takes them as done.
  double spend(double trials);
  // The chances that the goal lies below and above the request's reach.
  double below() const { return below_; }
  double above() const { return above_; }

 private:
  void locate(const Belief& belief, const Vector& places, const Request& request);

  Vector thresholds_;              // those worth a trial, rising
  std::vector<Vector> chances_;    // of an event at each: deviations, one a curve
  std::vector<Vector> with_goal_;  // the covariance of each chance with each target
  Vector variance_;                // the variance of each chance
  Vector noise_;                   // the variance of one trial at each, given its chance
  std::vector<Vector> explained_;  // what each part spent so far took from the chances' covariance
  double fallback_;                // for when no trial seems to teach anything
  double below_ = 0;
  double above_ = 0;
};

}  // namespace ifrfit

#endif
