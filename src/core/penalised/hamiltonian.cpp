#include "core/penalised/hamiltonian.h"

#include <utility>

namespace ifrfit {
namespace {

// After a quarter turn a normal law has forgotten its start.
constexpr double quarter_turn = 1.57;
// Where shorter steps are needed the paths get shorter, so that one path has a bounded cost.
constexpr double most_steps = 24;

}  // namespace

Hamiltonian::Hamiltonian(Loss loss, std::size_t size, Random& random)
    : loss_(std::move(loss)),
      random_(random),
      step_(quarter_turn / 4),
      current_{Vector(size, 0.0), Vector(size)},
      momentum_(size) {
  constexpr int warm_up = 30;  // paths; the chain starts at the mode, so few are needed
  constexpr double wanted_acceptance = 0.75;  // in the usual range for such a chain
  current_.loss = loss_(current_.point, current_.gradient);
  for (int path = 0; path < warm_up; ++path) {
    const double gain = 2 / std::sqrt(path + 4.0);
    step_ = std::min(quarter_turn, step_ * std::exp(gain * (move(1) - wanted_acceptance)));
  }
}

void Hamiltonian::kick(double time) {
  for (std::size_t i = 0; i < momentum_.size(); ++i) {
    momentum_[i] -= time * (trial_.gradient[i] - trial_.point[i]);
  }
}

double Hamiltonian::move(double reach) {
  // The steps vary from path to path, so that some are short enough for the steepest places. So
  // does the length of a long path, which might otherwise return to its start.
  const double wanted = step_ * std::exp(1.2 * random_.uniform() - 0.8);
  const double turns = 1 + (reach - 1) * random_.uniform();
  const double needed = std::ceil(turns * quarter_turn / wanted);
  const double steps = std::min(std::round(most_steps * turns), needed);
  const double step = steps < needed ? wanted : turns * quarter_turn / steps;
  const double cosine = std::cos(step);
  const double sine = std::sin(step);
  for (double& value : momentum_) value = random_.normal();
  const double threshold = random_.uniform();
  const double energy = current_.loss + dot(momentum_, momentum_) / 2;

  constexpr double hopeless = 200;  // an error of energy from which no path returns
  double error = 0;
  trial_ = current_;
  for (int done = 0; done < steps && error < hopeless; ++done) {
    kick(step / 2);
    for (std::size_t i = 0; i < momentum_.size(); ++i) {
      const double place = trial_.point[i];
      trial_.point[i] = cosine * place + sine * momentum_[i];
      momentum_[i] = cosine * momentum_[i] - sine * place;
    }
    trial_.loss = loss_(trial_.point, trial_.gradient);
    kick(step / 2);
    error = trial_.loss + dot(momentum_, momentum_) / 2 - energy;
  }
  const double chance = error < hopeless ? std::min(1.0, std::exp(-error)) : 0;
  if (threshold < chance) std::swap(current_, trial_);
  return chance;
}

}  // namespace ifrfit
