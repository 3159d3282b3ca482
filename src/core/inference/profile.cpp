#include "core/inference/profile.h"

#include <utility>

#include "core/mle/complete.h"
#include "core/solver/likelihood.h"

namespace ifrfit {

CountsProfile::CountsProfile(Counts counts, const Model& model, Interrupt& interrupt)
    : counts_(std::move(counts)),
      model_(model),
      trials_(counts_.total_trials()),
      estimate_(estimate(counts_, model, interrupt)) {}

Curve CountsProfile::curve() const {
  CurveOptions options;
  options.interpolation = Interpolation::linear;
  return complete(estimate_.skeleton, model_.shape, counts_.x, options);
}

double CountsProfile::deviance(double x, double value, Interrupt& interrupt) const {
  // The pin holds about a thousand times the information of the data, whichever outcome is rare.
  const double cdf = to_cdf(value);
  const double survival = std::exp(-value);
  const double weight = 1e3 * (1 + std::abs(log_likelihood())) / (cdf * survival);
  const double events = weight * cdf;
  const double survivors = weight * survival;

  Counts pinned = counts_;
  const auto offset = std::lower_bound(pinned.x.begin(), pinned.x.end(), x) - pinned.x.begin();
  const auto row = static_cast<std::size_t>(offset);
  if (row == pinned.size() || pinned.x[row] != x) {
    pinned.x.insert(pinned.x.begin() + offset, x);
    pinned.events.insert(pinned.events.begin() + offset, 0);
    pinned.survivors.insert(pinned.survivors.begin() + offset, 0);
  }
  pinned.events[row] += events;
  pinned.survivors[row] += survivors;

  const double apart = log_likelihood() - row_loss(events, survivors, value);
  return 2 * std::max(0.0, apart - estimate(std::move(pinned), model_, interrupt).log_likelihood);
}

namespace {

// The root of the deviance is about proportional to the multiplier. Where it is not, every other
// step halves the bracket.
double next_multiplier(double multiplier, double ratio, Interval bracket, int step) {
  const double next = multiplier / std::clamp(ratio, 0.125, 8.0);
  const bool stalls = step > 2 && step % 2 == 1;
  if (bracket.upper == infinity) return stalls ? 2 * next : next;
  const bool outside = next <= bracket.lower || next >= bracket.upper;
  return bracket.lower > 0 && (stalls || outside) ? std::sqrt(bracket.lower * bracket.upper) : next;
}

}  // namespace

CensoredProfile::CensoredProfile(const Observations& data, const Vector& risk, const Model& model,
                                 std::size_t bins, Interrupt& interrupt)
    : model_(model.roughly()),
      subjects_(data.subjects()),
      estimator_(data, model_, interrupt,
                 bins > 0 ? Estimator::Purpose::binned : Estimator::Purpose::profile) {
  Vector ends;
  for (std::size_t i = 1; i < bins; ++i) {
    ends.push_back(static_cast<double>(i) / static_cast<double>(bins));
  }
  if (bins > 0) estimator_.restrict_to_bins(ends);
  if (!risk.empty()) estimator_.weigh(risk);
  best_ = estimator_.solve();
  least_loss_ = estimator_.loss(best_);
  last_multiplier_.fill(std::sqrt(subjects_) / 2);
}

double CensoredProfile::estimate(double x, Rounding side) const {
  return model_.floor() + estimator_.evaluate(estimator_.at(x, side), best_);
}

double CensoredProfile::limit(double x, Rounding side, double cutoff) {
  if (x == model_.support.lower && !model_.estimates_background()) return model_.floor();
  const auto [entry, is_new] = found_.try_emplace({x, side, cutoff});
  if (is_new)
    entry->second = search(estimator_.at(x, side), side == Rounding::above ? 1 : -1, cutoff);
  return model_.floor() + entry->second;
}

// The profile is convex, so each solution's tangent meets the cutoff at or beyond the limit, and
// misses it only by the square of its own distance from there.
double CensoredProfile::search(const Estimator::Functional& functional, double sign,
                               double cutoff) {
  constexpr int max_steps = 40;
  const double start = estimator_.evaluate(functional, best_);
  if (sign < 0 && start <= 0) return 0;
  double& scaled = last_multiplier_[sign > 0 ? 1 : 0];
  const double unit = std::sqrt(cutoff / (start + 1 / subjects_));
  double multiplier = scaled * unit;
  double bound = sign > 0 ? infinity : 0;
  Interval bracket{0, infinity};
  for (int step = 0; step < max_steps; ++step) {
    const Solution solution = estimator_.solve_lagrangian(functional, -sign * multiplier);
    const double value = estimator_.evaluate(functional, solution);
    double ratio = infinity;  // of the root of the deviance to that of the cutoff
    if (solution.report.status == Status::converged && value < 1e3 * (certain + start)) {
      const double deviance = 2 * std::max(0.0, estimator_.loss(solution) - least_loss_);
      const double tangent = value + sign * (cutoff - deviance) / (2 * multiplier);
      bound = sign * std::min(sign * bound, sign * tangent);
      ratio = std::sqrt(deviance / cutoff);
      if (std::abs(ratio - 1) < 0.01) {
        scaled = multiplier / unit;
        break;
      }
      if (ratio < 1 && sign < 0 && value < 1e-9 * start) return 0;
    }
    (ratio < 1 ? bracket.lower : bracket.upper) = multiplier;
    if (bracket.upper < 1.002 * bracket.lower) break;
    if (sign > 0 && bracket.upper < cutoff / (20 * certain)) return infinity;
    multiplier = next_multiplier(multiplier, ratio, bracket, step);
  }
  if (sign > 0 && bound > certain + start) return infinity;
  return bound;
}

}  // namespace ifrfit
