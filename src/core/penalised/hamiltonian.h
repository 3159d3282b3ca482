#ifndef IFRFIT_CORE_PENALISED_HAMILTONIAN_H
#define IFRFIT_CORE_PENALISED_HAMILTONIAN_H

#include <functional>

#include "core/random.h"

namespace ifrfit {

// Hamiltonian Monte Carlo for a law that is roughly standard normal. The motion under the normal
// part is a rotation, which is exact, so only the remainder needs steps (Shahbaba and others,
// 2014).
class Hamiltonian {
 public:
  // Minus the log density at a point, which may be infinite. It overwrites the gradient.
  using Loss = std::function<double(const Vector& point, Vector& gradient)>;

  // Starts at the origin, where the loss is finite, and tunes its step from there. `random` must
  // outlive it.
  Hamiltonian(Loss loss, std::size_t size, Random& random);

  // Follows one path, and gives the chance with which its end was accepted. A `reach` above 1
  // makes it up to that many times as long, for a law that is wider than the standard one.
  double move(double reach);
  void shorten_step(double factor) { step_ *= factor; }
  const Vector& point() const { return current_.point; }

 private:
  struct State {
    Vector point;
    Vector gradient;
    double loss = 0;
  };

  void kick(double time);

  Loss loss_;
  Random& random_;
  double step_;
  State current_;
  State trial_;
  Vector momentum_;
};

}  // namespace ifrfit

#endif
