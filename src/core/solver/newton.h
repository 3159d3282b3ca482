#ifndef IFRFIT_CORE_SOLVER_NEWTON_H
#define IFRFIT_CORE_SOLVER_NEWTON_H

#include <functional>

#include "core/solver/box.h"
#include "core/solver/problem.h"

namespace ifrfit {

struct Iterate {
  Vector point;
  double loss = 0;
  Vector gradient;
};

// A damped quasi-Newton search for the minimum of a smooth loss. The caller owns the loop:
//   while (search.advance()) search.set_hessian(the information there);
// is Fisher scoring, and after any step that sets no Hessian the last one gets a BFGS update.
class NewtonSearch {
 public:
  using Evaluate = std::function<Iterate(Vector point)>;
  struct Options {
    double tolerance;  // on the fall of the loss that the next step promises
    int max_iterations;
    const Box* box = nullptr;  // it holds the start, and must outlive the search
    // The largest multiple of a step that may be tried; by default the whole.
    std::function<double(const Vector& step)> trusted_length{};
  };

  // `hessian` is positive definite, and may be rough.
  NewtonSearch(Evaluate evaluate, Iterate start, Matrix hessian, Options options);

  // True if it has moved, to the point that it evaluated last. False once the search is over.
  bool advance();
  void set_hessian(Matrix hessian);

  const Iterate& best() const { return best_; }
  const Matrix& hessian() const { return hessian_; }
  const Vector& last_step() const { return last_step_; }
  // Where the next whole step would lead. After convergence it is closer than best(), and costs no
  // evaluation.
  const BoxStep& proposal() const { return proposal_; }
  // A loss that is not finite, or that no step lowers, is a numerical failure.
  const Report& report() const { return report_; }

 private:
  // Sets the proposal, and returns the step to it.
  Vector propose();
  bool search_line(const Vector& step, double tolerance);

  Evaluate evaluate_;
  Options options_;
  Iterate best_;
  Matrix hessian_;
  Vector last_step_;
  Vector gradient_change_;  // along it; empty once the Hessian is up to date
  BoxStep proposal_{};
  Report report_{Status::iteration_limit};
};

}  // namespace ifrfit

#endif
