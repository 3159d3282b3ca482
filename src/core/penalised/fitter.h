#ifndef IFRFIT_CORE_PENALISED_FITTER_H
#define IFRFIT_CORE_PENALISED_FITTER_H

#include <map>

#include "core/penalised/nodes.h"
#include "core/penalised/posterior.h"

namespace ifrfit {

// Finds posteriors under any shapes, all on the nodes and with the prior that a pilot fit of the
// model sets, so that their evidence can be compared. The arguments must outlive it.
class Fitter {
 public:
  Fitter(const Observations& data, const Covariates& covariates, const Model& model,
         Resolution resolution, Interrupt& interrupt);
  Fitter(const Fitter&) = delete;
  Fitter& operator=(const Fitter&) = delete;

  // It has no components if the likelihood overflows.
  const Posterior& under(const Shape& shape);
  // Makes the mean of a posterior under the model's own shape fit the data as its modes do. Gives
  // its log-likelihood, without binomial coefficients.
  double settle(Posterior& posterior);
  int iterations() const { return iterations_; }

 private:
  double natural_slope() const;
  double shape_spread() const;
  double intercept_spread(double slope_spread) const;
  Vector fit_pilot();
  Layout lay_out();
  Vector start(std::size_t size) const;
  Posterior walk(const Model& model, std::size_t turn);

  const Observations& data_;
  const Covariates& covariates_;
  const Model& model_;
  Interrupt& interrupt_;
  Resolution resolution_;
  int iterations_ = 0;
  double steps_per_span_ = 1;
  Layout pilot_layout_;
  Vector pilot_;
  double scale_;  // of the slopes
  Layout layout_;
  Scoring scoring_;
  std::map<std::string_view, Posterior> found_;
};

// The turns of the model's shape from the nearest to the furthest, by the distance from a posterior
// of no shape to their bounds.
Indices nearest_turns(const Posterior& free, const Model& model);

}  // namespace ifrfit

#endif
