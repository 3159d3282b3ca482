#ifndef IFRFIT_CORE_PENALISED_LIMITS_H
#define IFRFIT_CORE_PENALISED_LIMITS_H

#include "core/interval.h"
#include "core/penalised/posterior.h"

namespace ifrfit {

// What a posterior gives limits for. The first three are cumulative hazards.
enum class Target {
  total,     // of everyone
  extra,     // since the lower end
  relative,  // since the lower end, among those who ever have the event
  hazard,
  density
};

// Limits by the delta method on the logarithm of the target, `critical` standard errors each way.
// The shape then carries them from where they are narrow to where they are not. The arguments must
// outlive this object.
class PosteriorLimits {
 public:
  PosteriorLimits(const Posterior& posterior, const Model& model, Target target);

  std::vector<Interval> at(const Vector& x, double critical, Interrupt& interrupt) const;
  // For the x at which a cumulative hazard reaches each value: where its own limits do.
  std::vector<Interval> inverse(const Vector& values, double critical, Interrupt& interrupt) const;
  // The critical value at which the limits hold at once over the data, with this probability.
  double simultaneous_critical(double level) const;

  // The target at time t, or its logarithm for a rate, with the gradient of that.
  struct Linear {
    double value;
    Vector gradient;
  };
  Linear linearise(double t) const;

 private:
  bool cumulative() const { return target_ != Target::hazard && target_ != Target::density; }
  double estimate(const Curve& curve, double x) const;
  double error_of(const Vector& gradient) const;
  // How far the logarithm of a rate may lie from its estimate.
  Interval rate_reach(double t, double critical) const;
  Interval rate_limits(double t, double critical) const;
  Interval cumulative_limits(double t, double critical) const;
  Interval raw(double x, double critical) const;
  // Rising x: close together over the data, and ever further apart beyond.
  Vector grid() const;
  void cap_spent_tail(const Vector& x, double critical, std::vector<Interval>& limits) const;
  // For each piece, how slowly and how fast the logarithm of the target can grow in t.
  std::vector<Interval> growth_bounds(double critical) const;
  // Narrows the limits at each of the rising x by those of its neighbours.
  void carry(const std::vector<Interval>& growth, const Vector& x,
             std::vector<Interval>& limits) const;

  const Posterior& posterior_;
  const Model& model_;
  Target target_;
  Spline spline_;
  Curve curve_;
  Curve open_curve_;  // without the closure at a finite upper end
};

}  // namespace ifrfit

#endif
