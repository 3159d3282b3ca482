#ifndef IFRFIT_CORE_MODEL_H
#define IFRFIT_CORE_MODEL_H

#include <optional>

#include "core/curve/curve.h"
#include "core/matrix.h"
#include "core/shapes/shape.h"

namespace ifrfit {

struct Support {
  double lower = 0;
  double upper = infinity;
};

enum class Method { maximum_likelihood, penalised };

// The test that tells whether a subject has had the event.
struct Test {
  double sensitivity = 1;
  double specificity = 1;

  bool perfect() const { return sensitivity == 1 && specificity == 1; }
  // The chance of a positive result, if a share `cdf` has had the event.
  double positive(double cdf) const {
    return 1 - specificity + (sensitivity + specificity - 1) * cdf;
  }

  // The cumulative hazard of a positive result, and its derivative in that of the true state.
  struct Apparent {
    double cumhaz;
    double slope;
  };
  Apparent apparent(double cumhaz) const {
    if (perfect()) return {cumhaz, 1};
    const double waiting = (sensitivity + specificity - 1) * std::exp(-cumhaz);
    const double negative = 1 - sensitivity + waiting;
    if (negative == 0) return {cumhaz, 1};
    const double chance = positive(to_cdf(cumhaz));
    return {chance < 0.5 ? to_cumulative_hazard(chance) : -std::log(negative), waiting / negative};
  }
};

// A factor exp(shift' b - b' precision b / 2) on the law of the coefficients b.
struct NormalFactor {
  Matrix precision;
  Vector shift;
};

// What is assumed of the distribution, and how hard to work on it.
struct Model {
  Shape shape = shapes::ifr;
  Support support;
  bool background = false;  // may H be positive at the lower end?
  Settings settings;
  std::optional<double> known_background{};  // its value there
  Method method = Method::maximum_likelihood;
  double dispersion = 1;
  // Only the penalised fit reads the rest.
  std::optional<double> plateau = 1;  // the share who ever have the event; estimated if absent
  Test test{};
  Effect effect = Effect::hazard;
  NormalFactor other_strata{};  // what they tell of the coefficients; empty if there are none

  Model with_shape(const Shape& other) const {
    Model model = *this;
    model.shape = other;
    return model;
  }
  // For the many fits behind a limit or a verdict, whose log-likelihood needs few digits.
  Model roughly(double tolerance = 1e-5) const {
    Model model = *this;
    model.settings = Settings{tolerance};
    return model;
  }
  // Whether the shape, and any background, can start from the lower end.
  bool has_meaning() const {
    return (support.lower > -infinity || (shape.lower_ends == LowerEnds::any && !background)) &&
           (support.lower >= 0 || shape.lower_ends != LowerEnds::non_negative);
  }
  // Whether the support and the shape stay as they are when time is stretched from the lower end.
  bool can_stretch() const {
    return support.lower > -infinity && support.upper == infinity &&
           (shape.axis == Axis::linear || support.lower == 0);
  }
  bool estimates_background() const { return background && !known_background; }
  double floor() const { return known_background.value_or(0); }
};

}  // namespace ifrfit

#endif
