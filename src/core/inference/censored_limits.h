#ifndef IFRFIT_CORE_INFERENCE_CENSORED_LIMITS_H
#define IFRFIT_CORE_INFERENCE_CENSORED_LIMITS_H

#include "core/inference/band.h"
#include "core/inference/profile.h"

namespace ifrfit {

// The standard error of log H that a regression's coefficients add, at rising x; or empty.
struct CoefficientError {
  Vector x;
  Vector error;

  double at(double where) const;
  // The nearest place, from here on to that side, at which the error is small enough to be of use.
  std::optional<double> nearest_known(double where, Rounding side) const;
};

// Censored rows, with their hazards relative to the curve in question if those differ.
struct ProfiledRows {
  Observations data;
  Vector risk;
  CoefficientError spread;
};

// Profile-likelihood limits for censored rows; `cutoff` is the deviance at a limit. A shape whose
// cone is not one of ramps, or not convex, gives way to the shape that assumes nothing.
//
// With exact times a monotone hazard is fitted too closely where it is in truth level, and its own
// limits then miss up to half of the time. So they are widened to hold those of a hazard that is
// free from bin to bin, which need no shape.
class CensoredLimits {
 public:
  // The limits are exact at the data's points and at `points`, and interpolated between.
  CensoredLimits(ProfiledRows rows, const Model& model, const Vector& points, Interrupt& interrupt);

  // For H(x).
  Interval at(double x, double cutoff);
  // For the x at which H reaches `value`.
  Interval inverse(double value, double cutoff);
  double estimate(double x) const;

 private:
  double limit(double x, Rounding side, double cutoff);
  double local_limit(double x, Rounding side, double cutoff);
  double limit(CensoredProfile& profile, double x, Rounding side, double cutoff) const;
  // Whether the shape bounds the hazard from one side.
  bool bounded() const;

  ProfiledRows rows_;
  Vector seen_;  // the data's own points
  Model model_;
  std::optional<CensoredProfile> shaped_;
  std::optional<CensoredProfile> binned_;
};

// Points at which inverse() should be exact, besides those of the data.
Vector search_points(const Observations& data, const Support& support);

// An approximate band: profile limits with the cutoff of a band of equal precision.
Band profile_band(ProfiledRows rows, const Model& model, double level, Interrupt& interrupt);

}  // namespace ifrfit

#endif
