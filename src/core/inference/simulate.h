#ifndef IFRFIT_CORE_INFERENCE_SIMULATE_H
#define IFRFIT_CORE_INFERENCE_SIMULATE_H

#include "core/mle/complete.h"
#include "core/mle/estimate.h"
#include "core/random.h"

namespace ifrfit {

// The model whose H is linear on the axis of `model`. Every constraint of a shape binds there,
// which makes it the hardest case for tests and intervals.
Model boundary_model(const Model& model);

// Repeated studies: new events at the knots and trials of `design`, from the given cdf at them.
struct Simulation {
  Counts design;
  Vector cdf;
  std::size_t runs = 0;
  std::uint64_t seed = 0;
};

// The largest difference between the fitted and the true cdf in each run.
struct Errors {
  Vector full;
  Vector up_to_last_knot;
  std::size_t unconverged = 0;
};

// `truth` is the true cdf at the rising points `grid`.
Errors simulate_errors(const Simulation& simulation, const Model& model,
                       const CurveOptions& options, const Vector& grid, const Vector& truth,
                       Interrupt& interrupt);

}  // namespace ifrfit

#endif
