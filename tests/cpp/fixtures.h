#ifndef IFRFIT_TESTS_FIXTURES_H
#define IFRFIT_TESTS_FIXTURES_H

#include <functional>
#include <random>
#include <string>

#include "core/mle/complete.h"
#include "core/mle/estimate.h"

namespace ifrfit {

using Function = std::function<double(double)>;

Counts counts_of(const Vector& x, const Vector& y, const Vector& n);
// A billion trials a knot, with the events that this cumulative hazard leads one to expect.
Counts noise_free(const Vector& x, const Function& cumulative_hazard);
Model model_of(const Shape& shape, Support support = {}, bool background = false);
Estimate fit(const Counts& counts, const Model& model);
Curve fit_curve(const Counts& counts, const Model& model, const CurveOptions& options = {});
std::string describe(const Counts& counts, const Model& model);

// Seeded problems, from ordinary to hostile: clustered knots, any unit, counts up to a billion,
// and truths that have no shape at all.
class Generator {
 public:
  explicit Generator(unsigned seed) : engine_(seed) {}
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1.0p-53; }
  double pick(const Vector& options) { return options[engine_() % options.size()]; }
  Vector knots(std::size_t count);
  // Small whole numbers, so that the lattice shapes are exact.
  Vector lattice_knots(std::size_t count);
  Counts counts_at(const Vector& x);
  Counts draw(const Vector& x, double trials, const Function& cdf);
  // Adds controls at 0 and a background to the model, one time in three.
  void maybe_add_controls(Counts& counts, Model& model);

 private:
  std::mt19937_64 engine_;
};

// The most that the log-likelihood rises, to first order and per trial, along any extreme ray of
// the cone of a chain shape. It is 0 at the optimum. Assumes a lower end of 0.
double best_improvement(const Counts& counts, const Model& model, const Estimate& estimate);

// The largest relative violation of the shape's defining inequality at random points in (0, reach).
double worst_violation(const Curve& curve, const Shape& shape, double reach, Generator& generator);

}  // namespace ifrfit

#endif
