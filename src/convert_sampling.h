#ifndef IFRFIT_CONVERT_SAMPLING_H
#define IFRFIT_CONVERT_SAMPLING_H

#include "convert.h"
#include "core/sampling/sandwich.h"

namespace ifrfit {

// A sandwich with all that it refers to. For `sampled`, see as_sampled().
struct OwnedSandwich {
  OwnedSandwich(const Rcpp::List& sampled, const Rcpp::List& settings, Trends trends)
      : model(as_model(settings)),
        rows(as_sampled(sampled, model, interrupt)),
        working(rows, model, trends, interrupt),
        sandwich(working, interrupt) {}

  Interrupt interrupt = r_interrupt();
  const Model model;
  const SampledRows rows;
  const WorkingModel working;
  const Sandwich sandwich;
};

}  // namespace ifrfit

#endif
