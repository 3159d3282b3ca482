#ifndef IFRFIT_CORE_PENALISED_DRAWS_H
#define IFRFIT_CORE_PENALISED_DRAWS_H

#include "core/penalised/posterior.h"
#include "core/random.h"

namespace ifrfit {

// A sample of a posterior. Each draw keeps the model's shape.
struct Draws {
  Layout layout;
  std::vector<Vector> parameters{};
  Vector turning_points{};
  // As many independent draws would tell as much of the curve and the coefficients.
  double effective = 0;

  Vector coefficients(std::size_t draw) const {
    const Vector& own = parameters[draw];
    return {own.data() + layout.size(), own.data() + own.size()};
  }
};

// `posterior` is that of fit_penalised() for the same rows, covariates and model. There is a draw
// for each factor of `inflation`, by which its distance from the mode is multiplied: all are 1
// unless the dispersion is itself uncertain.
Draws draw(const Posterior& posterior, const Observations& data, const Covariates& covariates,
           const Model& model, const Vector& inflation, Random& random, Interrupt& interrupt);

// Fits first; rows with no covariates after with_other_outcome().
Draws fit_and_draw(Observations data, const Covariates& covariates, const Model& model,
                   const Vector& inflation, Random& random, Interrupt& interrupt);

// The curve of subjects with this linear predictor.
Curve curve_of(const Layout& layout, const Model& model, const Vector& parameters,
               double predictor = 0);

}  // namespace ifrfit

#endif
