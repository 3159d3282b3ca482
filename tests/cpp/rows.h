#ifndef IFRFIT_TESTS_ROWS_H
#define IFRFIT_TESTS_ROWS_H

#include "core/mle/estimator.h"
#include "fixtures.h"

namespace ifrfit {

// Censored rows as a user would give them.
struct Study {
  Vector left, right, entry, weight;

  void add(double from, double to, double since = 0, double count = 1);
  Observations observed(Support support = {}) const;
  std::string describe() const;
};

struct Recipe {
  std::size_t size = 30;
  double exact = 0;    // the share who are followed to an exact time
  double delayed = 0;  // the share who enter late
  // Any unit, heavy ties and large weights, from a truth that may have no shape.
  bool hostile = true;
};
Study draw_study(Generator& generator, Recipe recipe);

// The log-likelihood of rows with no exact time, from the curve alone.
double log_likelihood(const Study& study, const Curve& curve);

// The most that the log-likelihood rises, to first order and for each subject, along any extreme
// ray of cfr, ifr, dfr, ifra or monotone, or along the fit itself. It is 0 at the optimum. Worked
// out from the rows and the curve alone, for a lower end of 0.
double best_improvement(const Study& study, const Shape& shape, const Curve& curve);

}  // namespace ifrfit

#endif
