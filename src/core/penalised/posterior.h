#ifndef IFRFIT_CORE_PENALISED_POSTERIOR_H
#define IFRFIT_CORE_PENALISED_POSTERIOR_H

#include <cstdint>

#include "core/penalised/spline.h"

namespace ifrfit {

// The mean and the covariance of a penalised fit's parameters, over all amounts of smoothing.
struct Posterior {
  Layout layout;
  Vector mean;
  Matrix covariance;
  std::size_t turn = 0;  // the pieces before the turning point, if the shape has one
  // An estimated plateau's own posterior, at rising logits; or empty.
  Vector plateau_logits{};
  Vector plateau_log_density{};
  // The normal laws, one for each amount of smoothing, of which it is a mixture. They have no
  // parts.
  std::vector<Posterior> parts{};
  double weight = 1;

  Spline spline(const Model& model) const { return {layout, model, mean}; }
  // That of the subjects with these covariates, on the scale of the coefficients, which it no
  // longer has.
  Posterior given(const Vector& covariates, double offset) const;
};

// Whether a posterior from outside the core is safe to use.
bool well_formed(const Posterior& posterior);

// NaN if the shape does not turn. A turn at either end of the pieces is at that end of the data.
double turning_point(const Layout& layout, const Model& model, double turn);

// The turns, nearest first, with the squared distance from `point` to each one's box, and the
// point there. Distance is measured by `precision`.
struct Projection {
  std::size_t turn;
  double distance;
  Vector point;
};
std::vector<Projection> project(const Vector& point, const Matrix& precision, const Layout& layout,
                                const Model& model, const Indices& turns);
Indices all_turns(const Layout& layout, const Model& model);

// Those whose box is within this squared distance of the mean.
Indices plausible_turns(const Posterior& posterior, const Model& model, double distance);

// Evenly spaced quantiles of the plateau.
Vector plateau_quantiles(const Posterior& posterior, const Model& model, std::size_t count);

struct Draw {
  Curve curve;
  double turning_point;
};

// Normal draws, each moved to the nearest parameters that have the shape.
std::vector<Draw> draw(const Posterior& posterior, const Model& model, std::size_t count,
                       std::uint64_t seed, Interrupt& interrupt);

}  // namespace ifrfit

#endif
