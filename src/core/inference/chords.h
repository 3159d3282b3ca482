#ifndef IFRFIT_CORE_INFERENCE_CHORDS_H
#define IFRFIT_CORE_INFERENCE_CHORDS_H

#include "core/inference/band.h"
#include "core/root.h"

namespace ifrfit {

// How the slope of H moves along the axis of a band.
enum class Slope { rising, falling, constant };

// Limits for a monotone hazard. The slope of a convex H at x is at least that of every chord behind
// x, and at most that of every chord ahead of it; for a concave H the two swap. So these limits
// hold at every x at once whenever the band does.
class HazardBand {
 public:
  HazardBand(const Band& band, Slope slope, double upper_end);

  Interval at(double x) const;
  // The work of one call, as Interrupt counts it.
  std::size_t cost() const;

 private:
  // Of a convex function that lies between two piecewise-linear curves, each times `sign`. The
  // extreme chords run from a corner of the ceiling to a corner of the floor, or to x itself.
  class Chords {
   public:
    Chords(const Curve& floor, const Curve& ceiling, double sign, double upper_end);
    Interval slopes(double x) const;
    // The limits if the function is straight, when every chord bounds its slope everywhere.
    Interval straight() const { return {behind_.back(), ahead_.front()}; }
    std::size_t size() const { return anchors_.size(); }

   private:
    Interval through(double x) const;

    Curve floor_;
    double sign_;
    std::vector<Sample> anchors_;  // the corners of the ceiling
    Vector corners_;               // those of the floor
    Vector behind_;                // the steepest chord within the first i corners
    Vector ahead_;                 // the flattest from corner i on
  };

  Interval slopes(double x) const;

  Axis axis_;
  Slope slope_;
  Support support_;
  Chords chords_;
};

}  // namespace ifrfit

#endif
