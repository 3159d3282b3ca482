#include "core/inference/counts_limits.h"

#include <functional>
#include <utility>

#include "core/inference/simulate.h"
#include "core/root.h"
#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

constexpr std::size_t profile_bins = 2000;     // finer bins move a limit by far less than its error
constexpr std::size_t calibration_bins = 40;   // the cutoff hardly depends on more
constexpr std::size_t calibration_runs = 400;  // ten then lie beyond the 97.5% quantile
constexpr std::uint64_t calibration_seed = 1;  // any fixed one, so that limits repeat

// The lattice solver and the search for a turning point are too slow to run a thousand times a
// point. Every cdf includes those shapes, so its intervals hold for them.
Model quick_stand_in(const Model& model) {
  const bool slow = model.shape.on_lattice() || model.shape.turns();
  return (slow ? model.with_shape(shapes::monotone) : model).roughly();
}

// The best fit at which every constraint binds: a constant cdf if it only has to rise, and
// otherwise a straight H.
Curve hardest_truth(const Counts& design, const Model& model, Interrupt& interrupt) {
  if (!model.shape.assumes_nothing()) {
    return CountsProfile(design, boundary_model(model), interrupt).curve();
  }
  const double events = 0.5 + sum_of(design.events);
  const double cumhaz =
      std::max(model.floor(), to_cumulative_hazard(events / (design.total_trials() + 1)));
  return {Axis::linear,
          model.estimates_background() ? cumhaz : model.floor(),
          model.support.upper,
          {Piece::flat(model.support.lower, cumhaz)},
          {}};
}

}  // namespace

CountsLimits::CountsLimits(const Counts& counts, const Model& model, Cutoffs cutoffs,
                           Interrupt& interrupt)
    : model_(quick_stand_in(model)),
      cutoffs_(cutoffs),
      interrupt_(interrupt),
      profile_(bin(counts, profile_bins), model_, interrupt),
      curve_(profile_.curve()) {
  const Counts design = bin(counts, calibration_bins);
  truth_ = hardest_truth(design, model_, interrupt);
  Vector values(design.size());
  Vector cdf(design.size());
  for (std::size_t i = 0; i < design.size(); ++i) {
    values[i] = truth_.cumulative_hazard(design.x[i]);
    cdf[i] = to_cdf(values[i]);
  }
  Random random(calibration_seed);
  replicates_.reserve(calibration_runs);
  for (std::size_t run = 0; run < calibration_runs; ++run) {
    CountsProfile profile(random.redraw(design, cdf), model_, interrupt);
    const double loss = total_loss(profile.counts().events, profile.counts().survivors, values);
    const double deviance = 2 * (profile.log_likelihood() + loss);
    replicates_.push_back({std::move(profile), deviance});
  }
}

// Never below chi-square, which is the limit where no constraint binds. The rank is one standard
// error above the quantile, so that Monte Carlo error seldom costs coverage.
double CountsLimits::cutoff(double x) {
  const double value = truth_.cumulative_hazard(x);
  if (!(value >= profile_.smallest() && value <= profile_.largest())) return cutoffs_.chi_square;
  Vector deviances(calibration_runs, 0.0);
  for (std::size_t run = 0; run < calibration_runs; ++run) {
    if (replicates_[run].deviance_of_truth <= cutoffs_.calibration_chi_square) continue;
    deviances[run] = replicates_[run].profile.deviance(x, value, interrupt_);
  }
  const double beyond = (1 - cutoffs_.calibration_level) * calibration_runs;
  const auto rank = std::lround(beyond - std::sqrt(beyond * cutoffs_.calibration_level)) - 1;
  const auto quantile = deviances.begin() + std::max(0L, rank);
  std::nth_element(deviances.begin(), quantile, deviances.end(), std::greater<>());
  return cutoffs_.chi_square * std::max(1.0, *quantile / cutoffs_.calibration_chi_square);
}

// Searches on log(H) from `start` towards `bound`, and returns the bound if it is not rejected.
double CountsLimits::value_limit(double x, double start, double bound, double cutoff) {
  const auto excess = [&](double log_value) {
    return std::sqrt(profile_.deviance(x, std::exp(log_value), interrupt_)) - std::sqrt(cutoff);
  };
  const double last = std::log(bound);
  Sample inside{std::log(start), -std::sqrt(cutoff)};
  for (double step = 0.25; inside.x != last; step *= 3) {
    const double next = inside.x + std::clamp(last - inside.x, -step, step);
    const Sample trial{std::abs(last - inside.x) <= step ? last : next, excess(next)};
    if (trial.value > 0) return std::exp(find_root(excess, inside, trial, 1e-7));
    inside = trial;
  }
  return bound;
}

Interval CountsLimits::at(double x) {
  const auto [lower_end, upper_end] = model_.support;
  if (x >= upper_end) return {infinity, infinity};
  if (x < lower_end) return {0, 0};
  if (x == lower_end && !model_.estimates_background()) return {model_.floor(), model_.floor()};
  const double smallest = profile_.smallest();
  const double largest = profile_.largest();
  const double start = std::clamp(curve_.cumulative_hazard(x), smallest, largest);
  const double cut = cutoff(x);
  const double lower = value_limit(x, start, smallest, cut);
  const double upper = value_limit(x, start, largest, cut);
  Interval interval{lower, upper};
  if (lower == smallest || lower < model_.floor()) interval.lower = model_.floor();
  if (upper == largest) interval.upper = infinity;
  return interval;
}

// Searches from `start` to the left (direction -1) or right (1) for the first x at which the test
// of H(x) = value changes its verdict, and returns the end of the support if there is none.
double CountsLimits::position_limit(double value, double start, double direction, double cutoff) {
  const auto excess = [&](double x) {
    return std::sqrt(profile_.deviance(x, value, interrupt_)) - std::sqrt(cutoff);
  };
  const Vector& knots = profile_.counts().x;
  const double end = direction < 0 ? model_.support.lower : model_.support.upper;
  const double range = knots.size() > 1 ? knots.back() - knots[0] : std::abs(knots[0]);
  const double scale = range > 0 ? range : 1;
  Sample near{start, excess(start)};
  constexpr int max_steps = 24;  // each three times the last: ten billion ranges
  double step = scale / 16;
  for (int count = 0; count < max_steps; ++count, step *= 3) {
    const double next = near.x + direction * std::min(step, 0.75 * std::abs(end - near.x));
    if (next == near.x || next == end) break;
    const Sample trial{next, excess(next)};
    if ((trial.value > 0) != (near.value > 0)) {
      // The verdict often jumps at a knot, which is then the exact answer.
      const double tolerance = 1e-7 * std::abs(next - near.x);
      const double root = find_root(excess, near, trial, tolerance);
      const auto knot = std::lower_bound(knots.begin(), knots.end(), root - tolerance);
      return knot != knots.end() && *knot <= root + tolerance ? *knot : root;
    }
    near = trial;
  }
  return end;
}

Interval CountsLimits::inverse(double value) {
  const double lower_end = model_.support.lower;
  const double upper_end = model_.support.upper;
  if (value <= model_.floor()) return {lower_end, lower_end};
  const bool unreachable = value > profile_.largest();
  value = std::clamp(value, profile_.smallest(), profile_.largest());
  // Where the fit reaches the value only at an end of the support, start from the nearest knot.
  const Vector& knots = profile_.counts().x;
  const double estimate = curve_.invert(value);
  double start = estimate;
  if (estimate <= lower_end) start = *std::upper_bound(knots.begin(), knots.end(), lower_end);
  if (estimate >= upper_end) start = knots.back() < upper_end ? knots.back() : knots[0];
  const double cut = cutoff(start);
  if (start != estimate && profile_.deviance(start, value, interrupt_) > cut) {
    const double edge = position_limit(value, start, estimate < start ? -1 : 1, cut);
    return {std::min(edge, estimate), std::max(edge, estimate)};
  }
  // The cutoff varies with x, so find each limit again with the cutoff that holds there.
  const auto limit = [&](double direction) {
    const double first = position_limit(value, start, direction, cut);
    if (first <= lower_end || first >= upper_end) return first;
    return position_limit(value, start, direction, cutoff(first));
  };
  return {estimate <= lower_end ? lower_end : limit(-1),
          estimate >= upper_end || unreachable ? upper_end : limit(1)};
}

}  // namespace ifrfit
