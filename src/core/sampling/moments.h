#ifndef IFRFIT_CORE_SAMPLING_MOMENTS_H
#define IFRFIT_CORE_SAMPLING_MOMENTS_H

#include "core/sampling/scores.h"

namespace ifrfit {

// What one pass over the rows finds of their weighted scores. Variances are about the mean score,
// which a shape or a penalty keeps from being 0.
struct Moments {
  Vector total;
  double subjects = 0;
  Matrix variance;      // of the total, judged from how the clusters or else the subjects differ
  Matrix information;   // the variance that it would have if the weights were counts
  Matrix gauss_newton;  // the information from the slopes
  // What the Hessian adds to that in the columns of the coefficients.
  Matrix mixed;
};

Moments moments_of(const WorkingModel& working, Interrupt& interrupt);

}  // namespace ifrfit

#endif
