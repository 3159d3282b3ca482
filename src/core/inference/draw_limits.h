#ifndef IFRFIT_CORE_INFERENCE_DRAW_LIMITS_H
#define IFRFIT_CORE_INFERENCE_DRAW_LIMITS_H

// Limits from the answers that the draws of a posterior give to some questions.

#include "core/interrupt.h"
#include "core/numeric.h"

namespace ifrfit {

// A view of `questions` answers for each of the `draws`, draw after draw. NaN is no answer.
struct Answers {
  const double* values;
  std::size_t questions;
  std::size_t draws;
};

// For each question, the answers beyond which a further draw falls with at most the chance `tail`
// on each side; or else the extremes.
std::vector<Interval> draw_limits(const Answers& answers, double tail, Interrupt& interrupt);

// The tail at which a further draw lies within all those limits at once with the chance `level`.
double simultaneous_tail(const Answers& answers, double level, Interrupt& interrupt);

}  // namespace ifrfit

#endif
