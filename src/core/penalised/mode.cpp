#include "core/penalised/mode.h"

#include <utility>

namespace ifrfit {
namespace {

constexpr double coefficient_spread = 5;  // for one standard deviation of a covariate
constexpr double rigid = 1e16;            // the precision of a parameter that is held

}  // namespace

ModeSearch::ModeSearch(Scoring& scoring, const Layout& layout, const Model& model, const Box& box,
                       Vector start)
    : scoring_(scoring),
      layout_(layout),
      model_(model),
      box_(box),
      parameters_(std::move(start)),
      score_(scoring(parameters_)) {}

Score ModeSearch::penalise(Score score, const Vector& parameters) const {
  const auto pull = [&](std::size_t i, double centre, double spread) {
    const double precision = 1 / square(spread);
    score.loss += precision * square(parameters[i] - centre) / 2;
    score.gradient[i] += precision * (parameters[i] - centre);
    score.information(i, i) += precision;
  };
  pull(Layout::level, prior_.level, prior_.level_spread);
  pull(Layout::slope(layout_.middle()), prior_.slope, prior_.slope_spread);
  pull(layout_.background(), 0, 1);
  for (std::size_t i = layout_.size(); i < parameters.size(); ++i) pull(i, 0, coefficient_spread);
  const double precision = 1 / square(prior_.step_spread);
  for (std::size_t i = Layout::slope(1); i < Layout::slope(layout_.pieces()); ++i) {
    pull(i, parameters[i - 1], prior_.step_spread);
    score.gradient[i - 1] -= precision * (parameters[i] - parameters[i - 1]);
    score.information(i - 1, i - 1) += precision;
    score.information(i, i - 1) = score.information(i - 1, i) -= precision;
  }
  // The drift explains part of the walk's whole length.
  const std::size_t first = Layout::slope(0);
  const std::size_t last = Layout::slope(layout_.pieces() - 1);
  const double relief =
      precision * prior_.drift / (1 + prior_.drift * static_cast<double>(last - first));
  const double length = parameters[last] - parameters[first];
  score.loss -= relief * square(length) / 2;
  for (const auto& [end, other] : {std::pair(first, last), std::pair(last, first)}) {
    score.gradient[end] -= relief * (parameters[end] - parameters[other]);
    score.information(end, end) -= relief;
    score.information(end, other) += relief;
  }
  const std::size_t i = layout_.plateau();
  const double plateau = 1 / (1 + std::exp(-parameters[i]));
  score.loss -= std::log(4 * plateau * (1 - plateau));
  score.gradient[i] += 2 * plateau - 1;
  score.information(i, i) += 2 * plateau * (1 - plateau);
  return score;
}

// Backtracks to the minimum of a parabola through what is known of the loss.
bool ModeSearch::advance(Score& penalised, const BoxStep& step) {
  constexpr int max_trials = 40;
  Vector direction = step.point;
  combine(direction, 1, parameters_, -1);
  const double slope = dot(penalised.gradient, direction);
  const double noise = 1e-13 * std::abs(penalised.loss);
  double length = 1;
  for (int count = 0; count < max_trials; ++count) {
    Vector trial = step.point;
    if (length < 1) combine(trial, 1, direction, length - 1);
    trial = box_.clamp(std::move(trial));
    Score score = scoring_(trial);
    Score moved = penalise(score, trial);
    const double rise = moved.loss - penalised.loss;
    if (rise <= 0.1 * length * slope + noise) {
      parameters_ = std::move(trial);
      score_ = std::move(score);
      penalised = std::move(moved);
      return true;
    }
    const double share = -length * slope / (2 * (rise - length * slope));
    length *= share > 0.1 ? std::min(share, 0.6) : 0.1;
  }
  return false;
}

Mode ModeSearch::describe(const Score& penalised, const BoxStep& step, Report report) const {
  const std::size_t size = parameters_.size();
  Matrix precision = penalised.information;
  Cholesky free;
  for (std::size_t i = 0; i < size; ++i) {
    if (box_.lower[i] == box_.upper[i]) precision(i, i) += rigid;
    if (step.point[i] > box_.lower[i] && step.point[i] < box_.upper[i]) free.add(precision, i);
  }
  const Cholesky whole(precision);
  const auto steps = static_cast<double>(layout_.pieces() - 1);
  Mode mode{step.point, whole.inverse(),
            step.fall - penalised.loss - whole.log_determinant() / 2 -
                steps * std::log(prior_.step_spread),
            0, report};
  // The trace of the hat matrix, among the parameters that no bound holds.
  const Matrix inverse = free.inverse();
  const Indices& members = free.members();
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (std::size_t j = 0; j < members.size(); ++j) {
      mode.degrees_of_freedom += inverse(i, j) * score_.information(members[i], members[j]);
    }
  }
  return mode;
}

// The information is a poor Hessian where the model fits poorly. If a few steps do not settle it,
// the later ones correct it by what they see.
Mode ModeSearch::operator()(const Prior& prior) {
  constexpr int plain_steps = 5;
  constexpr int steps_between_resets = 15;
  prior_ = prior;
  Score penalised = penalise(score_, parameters_);
  Matrix hessian = penalised.information;
  Report report{Status::iteration_limit};
  for (;;) {
    const BoxStep step = minimise_in_box(hessian, penalised.gradient, parameters_, box_);
    report.gap = step.fall;
    const double target = std::max(1e-4, 1e-12 * std::abs(penalised.loss));
    if (step.fall <= target) report.status = Status::converged;
    if (!(penalised.loss < infinity)) report.status = Status::numerical_failure;
    if (report.status == Status::converged) return describe(penalised, step, report);

    Vector move = parameters_;
    Vector change = penalised.gradient;
    const bool stops = report.status == Status::numerical_failure ||
                       report.iterations >= model_.settings.max_iterations;
    if (stops || !advance(penalised, step)) return describe(penalised, {parameters_, 0}, report);
    if (++report.iterations % steps_between_resets < plain_steps) {
      hessian = penalised.information;
      continue;
    }
    combine(move, -1, parameters_, 1);
    combine(change, -1, penalised.gradient, 1);
    hessian.learn(move, std::move(change));
  }
}

}  // namespace ifrfit
