#include "core/penalised/limits.h"

#include <utility>

#include "core/inference/random.h"
#include "core/root.h"

namespace ifrfit {

PosteriorLimits::PosteriorLimits(const Posterior& posterior, const Model& model, Target target)
    : posterior_(posterior),
      model_(model),
      target_(target),
      spline_(posterior.spline(model)),
      curve_(spline_.curve()) {
  if (target == Target::relative) curve_.plateau = 1;
  open_curve_ = curve_;
  open_curve_.closure = {};
}

PosteriorLimits::Linear PosteriorLimits::linearise(double t) const {
  Local excess = spline_.excess(spline_.locate(t), t);
  if (target_ == Target::relative) return {excess.value, spline_.excess_gradient(excess)};
  const auto difference = [&](const Local& kept, const Local& taken) {
    Linear result{kept.value - taken.value, spline_.gradient(kept)};
    combine(result.gradient, 1, spline_.gradient(taken), -1);
    return result;
  };
  const Local level = spline_.cumulative_hazard(excess);
  if (target_ == Target::total) return {level.value, spline_.gradient(level)};
  if (target_ == Target::extra) {
    return difference(level, spline_.cumulative_hazard(spline_.excess(0, spline_.lower_time())));
  }
  Local rate = spline_.log_hazard(excess, t);
  rate.value -= std::log(posterior_.layout.stretch(t));
  return difference(rate, target_ == Target::density ? level : Local{});
}

double PosteriorLimits::estimate(const Curve& curve, double x) const {
  if (target_ == Target::hazard) return curve.hazard(x);
  if (target_ == Target::density) return curve.evaluate(Quantity::density, x);
  const double start = target_ == Target::total ? 0 : curve.cumulative_hazard(curve.lower());
  return std::max(0.0, curve.cumulative_hazard(x) - start);
}

double PosteriorLimits::error_of(const Linear& linear) const {
  return std::sqrt(std::max(0.0, posterior_.covariance.form(linear.gradient)));
}

// The error of a rate dips between nodes only because the pieces are straight, so it is taken
// along the chord.
double PosteriorLimits::rate_error(double t) const {
  const Vector& nodes = posterior_.layout.nodes;
  const std::size_t piece = spline_.locate(t);
  if (piece == 0 || piece == nodes.size()) return error_of(linearise(t));
  const double share = (t - nodes[piece - 1]) / (nodes[piece] - nodes[piece - 1]);
  return (1 - share) * error_of(linearise(nodes[piece - 1])) +
         share * error_of(linearise(nodes[piece]));
}

Interval PosteriorLimits::raw(double x, double critical) const {
  const Layout& layout = posterior_.layout;
  const double own = estimate(curve_, x);
  if (!std::isfinite(x) || x < model_.support.lower) return {own, own};
  // Past the end only a plateau is still uncertain, and it shows best where H is large.
  if (x >= curve_.end && (!cumulative() || own == infinity)) return {own, own};
  constexpr double furthest_back = 30;
  double t = layout.to_time(x);
  if (!cumulative()) t = std::max(t, layout.nodes[0] - furthest_back);
  const Linear linear = linearise(t);
  const double error = cumulative() ? error_of(linear) : rate_error(t);
  Interval limits{std::exp(linear.value - critical * error),
                  std::exp(linear.value + critical * error)};
  if (cumulative()) {
    // A background may be 0, and the logarithm is then taken from a standard error below that.
    const bool shifted = target_ == Target::total && model_.estimates_background();
    const std::size_t background = layout.background();
    const double shift = shifted ? std::sqrt(posterior_.covariance(background, background)) : 0;
    const double centre = linear.value + shift;
    const double factor = centre > 0 ? std::exp(critical * error / centre) : 1;
    limits = {std::max(0.0, centre / factor - shift), centre * factor - shift};
  }
  if (x > curve_.closure.start) {
    const double factor = own / estimate(open_curve_, std::min(x, std::nextafter(curve_.end, 0.0)));
    limits = {limits.lower * factor, limits.upper * factor};
  }
  const bool lost = std::isnan(limits.lower) || std::isnan(limits.upper);
  if (lost) return {0, target_ == Target::density ? own : infinity};
  return {std::min(limits.lower, own), std::max(limits.upper, own)};
}

Vector PosteriorLimits::grid() const {
  constexpr int inner_steps = 64;
  constexpr int outer_steps = 36;
  const Layout& layout = posterior_.layout;
  const double from = layout.nodes[0];
  const double to = layout.to_time(layout.last_seen);
  const double span = to > from ? to - from : 1;
  Vector x{model_.support.lower, model_.support.upper};
  const auto add = [&](double t) {
    x.push_back(std::clamp(layout.to_x(t), model_.support.lower, model_.support.upper));
  };
  for (int i = 0; i <= inner_steps; ++i) add(from + span * i / inner_steps);
  for (int i = 1; i <= outer_steps; ++i) {
    const double reach = span / 16 * (std::pow(1.25, i) - 1);
    add(from - reach);
    add(from + span + reach);
  }
  sort_unique(x);
  return x;
}

void PosteriorLimits::make_monotone(std::vector<Interval>& limits) const {
  const RampKind kind = model_.shape.ramps;
  const bool of_hazard = target_ == Target::hazard && model_.shape.axis == Axis::linear;
  const bool rises =
      cumulative() || (of_hazard && kind == RampKind::to_end && model_.plateau == 1.0);
  const bool falls = of_hazard && kind == RampKind::from_start;
  if (!rises && !falls) return;
  if (falls) std::reverse(limits.begin(), limits.end());
  for (std::size_t i = 1; i < limits.size(); ++i) {
    limits[i].lower = std::max(limits[i].lower, limits[i - 1].lower);
    Interval& earlier = limits[limits.size() - 1 - i];
    earlier.upper = std::min(earlier.upper, limits[limits.size() - i].upper);
  }
  if (falls) std::reverse(limits.begin(), limits.end());
}

std::vector<Interval> PosteriorLimits::at(const Vector& x, double critical,
                                          Interrupt& interrupt) const {
  const auto inside = [&](double at) {
    return at >= model_.support.lower && (cumulative() || at < model_.support.upper);
  };
  Vector all;
  for (const Vector& points : {grid(), x}) {
    std::copy_if(points.begin(), points.end(), std::back_inserter(all), inside);
  }
  sort_unique(all);
  std::vector<Interval> limits;
  for (const double at : all) {
    interrupt.poll(20);
    limits.push_back(raw(at, critical));
  }
  // With no upper end, the last entry is the estimate's own limit, which bounds nothing.
  if (all.back() == infinity) {
    limits.back() = {limits[limits.size() - 2].lower, limits[limits.size() - 2].upper};
    limits.back().upper = std::max(limits.back().upper, estimate(curve_, infinity));
  }
  make_monotone(limits);
  std::vector<Interval> result;
  for (const double at : x) {
    result.push_back(inside(at)       ? limits[rank_in(all, at)]
                     : std::isnan(at) ? Interval{at, at}
                                      : raw(at, critical));
  }
  return result;
}

std::vector<Interval> PosteriorLimits::inverse(const Vector& values, double critical,
                                               Interrupt& interrupt) const {
  const Vector x = grid();
  const std::vector<Interval> limits = at(x, critical, interrupt);
  const auto reach = [&](double Interval::*side, double value) {
    std::size_t i = 0;
    while (i < x.size() && limits[i].*side < value) ++i;
    if (i == x.size()) return infinity;
    if (i == 0 || x[i - 1] == -infinity) return x[0];
    if (x[i] == infinity) return infinity;
    const auto excess = [&](double at) { return raw(at, critical).*side - value; };
    return find_root(excess, {x[i - 1], limits[i - 1].*side - value},
                     {x[i], limits[i].*side - value}, 1e-9 * (x[i] - x[i - 1]));
  };
  std::vector<Interval> result;
  for (const double value : values) {
    interrupt.poll(1000);
    result.push_back(std::isnan(value) ? Interval{value, value}
                                       : Interval{reach(&Interval::upper, value),
                                                  reach(&Interval::lower, value)});
  }
  return result;
}

double PosteriorLimits::simultaneous_critical(double level) const {
  constexpr std::size_t runs = 2000;
  const Layout& layout = posterior_.layout;
  Vector times = layout.nodes;
  times.insert(times.end(),
               {layout.to_time(layout.last_seen), 2 * times[0] - times[times.size() / 4]});
  std::vector<Vector> directions;
  for (const double t : times) {
    Vector gradient = linearise(std::max(t, spline_.lower_time())).gradient;
    const double error = std::sqrt(posterior_.covariance.form(gradient));
    for (double& entry : gradient) entry /= error;
    if (error > 0 && error < infinity) directions.push_back(std::move(gradient));
  }
  const Cholesky root(posterior_.covariance);
  Random random(1);
  Vector noise(posterior_.mean.size());
  Vector largest(runs, 0.0);
  for (double& own : largest) {
    for (double& value : noise) value = random.normal();
    const Vector offset = root.colour(noise);
    for (const Vector& direction : directions)
      own = std::max(own, std::abs(dot(direction, offset)));
  }
  std::sort(largest.begin(), largest.end());
  // Past the level that the runs can show, the tail is continued as a normal one.
  const double shown = std::min(level, 0.99);
  const double critical = largest[static_cast<std::size_t>(shown * runs)];
  return std::sqrt(square(critical) + 2 * std::log((1 - shown) / (1 - level)));
}

}  // namespace ifrfit
