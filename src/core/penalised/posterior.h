#ifndef IFRFIT_CORE_PENALISED_POSTERIOR_H
#define IFRFIT_CORE_PENALISED_POSTERIOR_H

#include "core/penalised/mode.h"

namespace ifrfit {

// The posterior under one size of the walk's steps.
struct Component {
  Prior prior;
  Mode mode;
  double weight = 0;
};

// A mixture over the sizes of the steps. `draw()` samples it.
struct Posterior {
  Layout layout;
  Vector mean;           // of the components' modes: the estimate
  std::size_t turn = 0;  // the pieces before the turning point, if the shape has one
  std::vector<Component> components{};
  double log_evidence = 0;
  double weibull_weight = 0;  // of the component whose steps are next to nothing

  // Minus the log-likelihood, averaged over the modes.
  double loss() const {
    double sum = 0;
    for (const Component& own : components) sum += own.weight * own.mode.likelihood.loss;
    return sum;
  }
  Vector coefficients() const { return {mean.data() + layout.size(), mean.data() + mean.size()}; }
  Spline spline(const Model& model) const { return {layout, model, mean}; }
};

}  // namespace ifrfit

#endif
