#include "core/penalised/mode.h"

#include <utility>

#include "core/solver/newton.h"

namespace ifrfit {

ModeSearch::ModeSearch(Scoring& scoring, const Layout& layout, const Model& model, const Box& box,
                       Vector start)
    : scoring_(scoring),
      layout_(layout),
      model_(model),
      box_(box),
      parameters_(std::move(start)),
      score_(scoring(parameters_)) {}

Mode ModeSearch::operator()(const Prior& prior) {
  // The information is a poor Hessian where the model fits poorly. If a few steps do not settle it,
  // the later ones correct it by what they see.
  constexpr int plain_steps = 5;
  constexpr int steps_between_resets = 15;
  // At best a hundredth of a standard error, or among kinks a twentieth.
  const double tolerance =
      std::max(model_.settings.tolerance, model_.effect == Effect::time ? 2e-3 : 1e-4);
  const auto penalise = [&](Vector point, const Score& score) {
    Iterate iterate{std::move(point), score.loss, score.gradient};
    iterate.loss += prior.loss(layout_, iterate.point, iterate.gradient);
    return iterate;
  };
  const auto precision = [&] {
    Matrix sum = score_.information;
    Vector unused(sum.size());
    prior.loss(layout_, parameters_, unused, &sum);
    return sum;
  };
  Score latest;
  NewtonSearch search(
      [&](Vector point) {
        latest = scoring_(point);
        return penalise(std::move(point), latest);
      },
      penalise(parameters_, score_), precision(),
      {tolerance, model_.settings.max_iterations, &box_});
  while (search.advance()) {
    parameters_ = search.best().point;
    std::swap(score_, latest);
    if (search.report().iterations % steps_between_resets < plain_steps) {
      search.set_hessian(precision());
    }
  }
  const bool converged = search.report().status == Status::converged;
  const BoxStep last = converged ? search.proposal() : BoxStep{parameters_, 0};
  Mode mode{last.point, score_, precision(), 0, search.report()};
  // The search can stall close to the mode: on the kinks that shifted exact times put in the
  // likelihood, or along the curved ridge that a billion trials at one threshold leave.
  constexpr double close = 0.1;
  if (mode.report.status == Status::numerical_failure && mode.report.gap < close &&
      std::isfinite(search.best().loss)) {
    mode.report.status = Status::converged;
  }
  mode.log_evidence = last.fall - search.best().loss - prior.log_normaliser(layout_) -
                      Cholesky(mode.precision).log_determinant() / 2;
  // The last step costs no evaluation, so the gradient follows it by the information.
  Vector step = last.point;
  combine(step, 1, parameters_, -1);
  combine(mode.likelihood.gradient, 1, score_.information.times(step), 1);
  return mode;
}

}  // namespace ifrfit
