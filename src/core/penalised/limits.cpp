#include "core/penalised/limits.h"

#include <utility>

#include "core/random.h"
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

double PosteriorLimits::error_of(const Vector& gradient) const {
  const double variance = posterior_.covariance.form(gradient);
  return std::isnan(variance) ? infinity : std::sqrt(std::max(0.0, variance));
}

// A density, or a hazard under a plateau, has the factor exp(-H), which is far from linear where H
// is large. So the rest and log H move over their joint ellipse.
Interval PosteriorLimits::rate_reach(double t, double critical) const {
  Vector gradient = linearise(t).gradient;
  const Local excess = spline_.excess(spline_.locate(t), t);
  if ((target_ == Target::hazard && spline_.plateau() == 1) || excess.value < 1e-3) {
    return {-critical * error_of(gradient), critical * error_of(gradient)};
  }
  const Vector of_excess = spline_.excess_gradient(excess);
  combine(gradient, 1, of_excess, 1);
  const double spread = std::max(error_of(of_excess), 1e-150);
  const double along = dot(gradient, posterior_.covariance.times(of_excess)) / spread;
  const double across = std::sqrt(std::max(0.0, square(error_of(gradient)) - square(along)));
  constexpr int steps = 24;
  Interval reach{0, 0};
  for (int i = 0; i <= steps; ++i) {
    const double move = critical * std::cos(std::acos(-1.0) * i / steps);
    const double aside = across * std::sqrt(std::max(0.0, square(critical) - square(move)));
    const double centre = along * move - excess.value * std::expm1(move * spread / excess.value);
    reach = {std::min(reach.lower, centre - aside), std::max(reach.upper, centre + aside)};
  }
  return reach;
}

// The error of a rate dips between nodes only because the pieces are straight, so it is taken
// along the chord.
Interval PosteriorLimits::rate_limits(double t, double critical) const {
  const Vector& nodes = posterior_.layout.nodes;
  const std::size_t piece = spline_.locate(t);
  const bool inner = piece > 0 && piece < nodes.size();
  Interval reach = rate_reach(inner ? nodes[piece] : t, critical);
  if (inner) {
    const Interval before = rate_reach(nodes[piece - 1], critical);
    const double share = (nodes[piece] - t) / (nodes[piece] - nodes[piece - 1]);
    reach = {(1 - share) * reach.lower + share * before.lower,
             (1 - share) * reach.upper + share * before.upper};
  }
  const double value = linearise(t).value;
  if (!(value > -600 && value < 100)) return {0, infinity};
  return {std::exp(value + reach.lower), std::exp(value + reach.upper)};
}

// A background may be 0, and the logarithm is then taken from a standard error below that.
Interval PosteriorLimits::cumulative_limits(double t, double critical) const {
  Linear linear = linearise(t);
  const bool shifted = target_ == Target::total && model_.estimates_background();
  const std::size_t background = posterior_.layout.background();
  const double shift = shifted ? std::sqrt(posterior_.covariance(background, background)) : 0;
  const double centre = linear.value + shift;
  if (centre < 1e-250 || centre > 1e40) return {0, t > spline_.lower_time() ? infinity : 0};
  for (double& entry : linear.gradient) entry /= centre;
  const double factor = std::exp(critical * error_of(linear.gradient));
  return {std::max(0.0, centre / factor - shift), centre * factor - shift};
}

Interval PosteriorLimits::raw(double x, double critical) const {
  const Layout& layout = posterior_.layout;
  const double own = estimate(curve_, x);
  if (!std::isfinite(x) || x < model_.support.lower) return {own, own};
  // Past the end only a plateau is still uncertain, and it shows best where H is large.
  if (x >= curve_.end && (!cumulative() || own == infinity)) return {own, own};
  constexpr double furthest_back = 30;
  const double t = layout.to_time(x);
  Interval limits = cumulative()
                        ? cumulative_limits(t, critical)
                        : rate_limits(std::max(t, layout.nodes[0] - furthest_back), critical);
  if (x > curve_.closure.start) {
    const double factor = own / estimate(open_curve_, std::min(x, std::nextafter(curve_.end, 0.0)));
    limits = {limits.lower * factor, limits.upper * factor};
  }
  const bool lost = std::isnan(limits.lower) || std::isnan(limits.upper);
  if (lost) return {0, infinity};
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

// The shape's bounds, for any turn that the data allow. The first slope is positive, so its own
// lower limit is taken on the logarithmic scale.
std::vector<Interval> PosteriorLimits::growth_bounds(double critical) const {
  const Layout& layout = posterior_.layout;
  std::vector<Interval> growth(layout.pieces(), {infinity, -infinity});
  for (const std::size_t turn : plausible_turns(posterior_, model_, square(critical))) {
    const Box box = bounds(layout, model_, turn, layout.size());
    for (std::size_t piece = 0; piece < growth.size(); ++piece) {
      growth[piece] = {std::min(growth[piece].lower, box.lower[Layout::slope(piece)]),
                       std::max(growth[piece].upper, box.upper[Layout::slope(piece)])};
    }
  }
  constexpr std::size_t first = Layout::slope(0);
  const double slope = posterior_.mean[first];
  growth[0].lower = std::max(
      growth[0].lower,
      slope * std::exp(-critical * std::sqrt(posterior_.covariance(first, first)) / slope));

  const bool levels_off = curve_.plateau < 1;
  const bool from_nothing =
      spline_.lower_time() == -infinity && (target_ != Target::total || !model_.background);
  for (std::size_t piece = 0; piece < growth.size(); ++piece) {
    Interval& own = growth[piece];
    if (!cumulative()) {
      own = {own.lower - layout.level_slope(), own.upper - layout.level_slope()};
      // The survival that a rate is multiplied by falls, though hardly in the first piece.
      const bool early = piece == 0 && spline_.excess(0, layout.nodes[0]).value < own.lower / 2;
      if (target_ == Target::density || levels_off) own.lower = early ? own.lower / 2 : -infinity;
    } else if (!from_nothing) {
      own = {0, infinity};
    } else if (piece > 0) {
      // log H grows at a mean of the slopes so far.
      own = {levels_off ? 0 : std::max(0.0, std::min(own.lower, growth[piece - 1].lower)),
             std::max(own.upper, growth[piece - 1].upper)};
    } else if (levels_off) {
      own.lower *= std::exp(-spline_.excess(0, layout.nodes[0]).value);
    }
  }
  return growth;
}

void PosteriorLimits::carry(const std::vector<Interval>& growth, const Vector& x,
                            std::vector<Interval>& limits) const {
  std::vector<Interval> factors(x.size());
  for (std::size_t i = 1; i < x.size(); ++i) {
    const double from = posterior_.layout.to_time(x[i - 1]);
    const double to = posterior_.layout.to_time(x[i]);
    Interval rate{infinity,
                  x[i] > curve_.closure.start || x[i] >= curve_.end ? infinity : -infinity};
    for (std::size_t piece = spline_.locate(from); piece <= spline_.locate(to); ++piece) {
      rate = {std::min(rate.lower, growth[piece].lower), std::max(rate.upper, growth[piece].upper)};
    }
    const auto factor = [&](double own) { return own == 0 ? 1 : std::exp(own * (to - from)); };
    factors[i] = {factor(rate.lower), factor(rate.upper)};
    // A product that is not a number leaves the limit as it is.
    limits[i] = {std::max(limits[i].lower, limits[i - 1].lower * factors[i].lower),
                 std::min(limits[i].upper, limits[i - 1].upper * factors[i].upper)};
  }
  for (std::size_t i = x.size() - 1; i > 0; --i) {
    limits[i - 1] = {std::max(limits[i - 1].lower, limits[i].lower / factors[i].upper),
                     std::min(limits[i - 1].upper, limits[i].upper / factors[i].lower)};
  }
}

// Where the fit has next to no events left, the normal approximation says nothing of a rate. It is
// then held to twice the fit's own at the point that leaves as many events as there could be.
void PosteriorLimits::cap_spent_tail(const Vector& x, double critical,
                                     std::vector<Interval>& limits) const {
  constexpr double spent = 6;
  double least = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double t = posterior_.layout.to_time(x[i]);
    const Local excess = spline_.excess(spline_.locate(t), t);
    if (excess.value < 1) continue;
    const double error = error_of(spline_.excess_gradient(excess)) / excess.value;
    least = std::max(least, excess.value * std::exp(-critical * error));
    if (excess.value < spent || least < 1) continue;
    const double alike =
        curve_.invert(with_plateau(curve_.background + std::min(least, 30.0), curve_.plateau));
    limits[i].upper =
        std::min(limits[i].upper, std::max(2 * estimate(curve_, alike), estimate(curve_, x[i])));
  }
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
  if (target_ == Target::density || (!cumulative() && curve_.plateau < 1))
    cap_spent_tail(all, critical, limits);
  carry(growth_bounds(critical), all, limits);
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
  const std::vector<Interval> growth = growth_bounds(critical);
  const auto reach = [&](double Interval::*side, double value) {
    std::size_t i = 0;
    while (i < x.size() && limits[i].*side < value) ++i;
    if (i == x.size()) return infinity;
    if (i == 0 || x[i - 1] == -infinity) return x[0];
    if (x[i] == infinity) return infinity;
    const auto excess = [&](double at) {
      std::vector<Interval> three{limits[i - 1], raw(at, critical), limits[i]};
      carry(growth, {x[i - 1], at, x[i]}, three);
      return three[1].*side - value;
    };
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
    const double error = error_of(gradient);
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
