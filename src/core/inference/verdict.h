#ifndef IFRFIT_CORE_INFERENCE_VERDICT_H
#define IFRFIT_CORE_INFERENCE_VERDICT_H

#include "core/inference/shape_evidence.h"

namespace ifrfit {

// Whether the data contradict a shape, and if so how.
struct Verdict {
  double evidence = 0;  // against the shape; below the bar, or far above, perhaps an upper bound
  double bar = 0;

  // The rest is known only where the evidence was worked out in full.
  struct Departure {
    Curve unshaped;
    // Where its hazard goes furthest against the shape; NaN if that is not seen.
    Interval span;
    // The share of the events that lie there.
    double share;
    std::vector<std::string_view> tenable;  // some other shapes, if this one is rejected
  };
  std::optional<Departure> departure{};
};

// Unless it is to be `full`, a verdict stops as soon as the outcome is known. `overfit` is
// the evidence that fitted risks would give by themselves.
Verdict judge(ShapeEvidence& evidence, const Model& model, bool full, double overfit = 0);

}  // namespace ifrfit

#endif
