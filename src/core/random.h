#ifndef IFRFIT_CORE_RANDOM_H
#define IFRFIT_CORE_RANDOM_H

#include <cstdint>
#include <random>

#include "core/data/counts.h"

namespace ifrfit {

// A private random stream. The standard fixes its engine but not its distributions, so the
// binomial is drawn here, and a seed gives the same counts with every compiler.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double binomial(double trials, double probability);
  // New events at the same knots and trials, given the cdf at each knot.
  Counts redraw(const Counts& design, const Vector& cdf);
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1.0p-53; }
  double normal();
  // Shares whole `trials` among the classes, whose chances are in proportion to `weights`.
  Vector multinomial(double trials, const Vector& weights);

 private:
  double gamma(double shape);

  std::mt19937_64 engine_;
};

}  // namespace ifrfit

#endif
