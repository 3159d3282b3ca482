#ifndef IFRFIT_CORE_PENALISED_MODE_H
#define IFRFIT_CORE_PENALISED_MODE_H

#include "core/penalised/scoring.h"

namespace ifrfit {

// The slopes take a random walk from the middle piece, whose own slope, like the level, has a weak
// normal prior. So has each coefficient. An estimated plateau is uniform.
struct Prior {
  double level = 0;
  double level_spread = 1;
  double slope = 1;
  double slope_spread = 1;
  double step_spread = 1;
  double drift = 0;  // the variance of a drift that all steps share, in units of their own
};

// The posterior's mode within a box, with the normal approximation there.
struct Mode {
  Vector parameters;
  Matrix covariance;
  double log_evidence = 0;  // Laplace's, up to a constant that does not depend on step_spread
  double degrees_of_freedom = 0;
  Report report;
};

// Fisher scoring within a box. It remembers where it stopped, and starts there under a new prior.
class ModeSearch {
 public:
  // The first four arguments must outlive it. `start` lies in the box.
  ModeSearch(Scoring& scoring, const Layout& layout, const Model& model, const Box& box,
             Vector start);

  Mode operator()(const Prior& prior);

 private:
  // The likelihood's score at `parameters`, with the prior's added.
  Score penalise(Score score, const Vector& parameters) const;
  bool advance(Score& penalised, const BoxStep& step);
  Mode describe(const Score& penalised, const BoxStep& step, Report report) const;

  Scoring& scoring_;
  const Layout& layout_;
  const Model& model_;
  const Box& box_;
  Prior prior_;
  Vector parameters_;
  Score score_;
};

}  // namespace ifrfit

#endif
