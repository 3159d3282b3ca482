#ifndef IFRFIT_CORE_PENALISED_MODE_H
#define IFRFIT_CORE_PENALISED_MODE_H

#include "core/penalised/prior.h"
#include "core/penalised/scoring.h"

namespace ifrfit {

// The posterior's mode within a box, with the normal approximation there.
struct Mode {
  Vector parameters;
  Score likelihood;
  Matrix precision;
  double log_evidence = 0;  // Laplace's, up to a constant that does not depend on the walk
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
  Scoring& scoring_;
  const Layout& layout_;
  const Model& model_;
  const Box& box_;
  Vector parameters_;
  Score score_;
};

}  // namespace ifrfit

#endif
