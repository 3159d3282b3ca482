#ifndef IFRFIT_CORE_INFERENCE_SCREEN_H
#define IFRFIT_CORE_INFERENCE_SCREEN_H

// Rough and cheap comparisons of a model's shape with any cdf, for what a user is warned of.

#include "core/fit.h"
#include "core/inference/sieve.h"

namespace ifrfit {

// For rows with these relative hazards, if `risk` is not empty. NaN where there is nothing to
// compare, and below a plateau, as the shape is then that of some subjects only.
Misfit screen(const Observations& data, const Vector& risk, const Model& model,
              Interrupt& interrupt);

struct ScreenedFit {
  Fit fit;
  Misfit misfit;
  double trend = 0;  // of counts
};
ScreenedFit fit_and_screen(Counts counts, const Model& model, const CurveOptions& options,
                           Interrupt& interrupt);
ScreenedFit fit_and_screen(Observations data, const Model& model, const CurveOptions& options,
                           Interrupt& interrupt);

}  // namespace ifrfit

#endif
