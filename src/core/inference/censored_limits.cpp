#include "core/inference/censored_limits.h"

#include <utility>

#include "core/root.h"

namespace ifrfit {
namespace {

// Where a bound on the hazard binds, the deviance from intervals runs this far above chi-square.
constexpr double boundary_allowance = 1.4;
// And that from exact times this far, past the data, where only the shape gives a limit.
constexpr double tail_allowance = 3;
// An error of log H above this, a factor of 50 each way at 95%, makes a limit of no use.
constexpr double useless_error = 2;

Model convex_stand_in(const Model& model) {
  const bool convex = model.shape.local() && !model.shape.turns();
  return convex ? model : model.with_shape(shapes::monotone);
}

// Thousands of points resolve a limit far more finely than its own error. Rows with less than a
// millionth of the curve's hazard speak only where its cdf is 1, and would stall the solver.
ProfiledRows condensed(ProfiledRows rows, Interrupt& interrupt) {
  constexpr std::size_t enough_points = 3000;
  rows.data = thin_points(std::move(rows.data), enough_points);
  if (rows.risk.empty()) {
    rows.data = pool(std::move(rows.data), interrupt);
    return rows;
  }
  const double least = 1e-6 * std::min(1.0, *std::max_element(rows.risk.begin(), rows.risk.end()));
  for (double& risk : rows.risk) risk = std::max(risk, least);
  return rows;
}

// The square of Miller and Siegmund's critical value for a standardised Brownian motion, whose
// variance grows by the factor e^range.
double band_cutoff(double level, double range) {
  const auto excess = [&](double c) {
    const double density = std::exp(-c * c / 2) / std::sqrt(2 * std::acos(-1.0));
    return density * (4 / c + (c - 1 / c) * range) - (1 - level);
  };
  constexpr double least = 1.5;
  constexpr double most = 10;
  if (excess(least) <= 0) return square(least);
  return square(find_root(excess, {least, excess(least)}, {most, excess(most)}, 1e-9));
}

// About `count` points, evenly spread over the events and the points, and closer at the ends.
Vector spread_points(const Observations& data, std::size_t count) {
  if (data.x.size() <= count) return {data.x.begin() + 1, data.x.end()};
  Vector measure = data.event_shares();
  for (std::size_t i = 0; i < measure.size(); ++i) {
    measure[i] += static_cast<double>(i) / static_cast<double>(measure.size());
  }
  Vector points;
  for (std::size_t i = 0; i <= count; ++i) {
    const double even = static_cast<double>(i) / static_cast<double>(count);
    const std::size_t point = rank_in(measure, measure.back() * even * even * (3 - 2 * even));
    points.push_back(data.x[std::clamp<std::size_t>(point, 1, data.x.size() - 1)]);
  }
  sort_unique(points);
  return points;
}

}  // namespace

double CoefficientError::at(double where) const {
  if (x.empty()) return 0;
  const std::size_t next = rank_in(x, where);
  if (next == 0 || next == x.size()) return next == 0 ? error.front() : error.back();
  return Ties::interpolate(error, next, (where - x[next - 1]) / (x[next] - x[next - 1]));
}

std::optional<double> CoefficientError::nearest_known(double where, Rounding side) const {
  if (at(where) <= useless_error) return where;
  std::optional<double> nearest;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (error[i] > useless_error) continue;
    if (side == Rounding::above && x[i] > where) return x[i];
    if (side == Rounding::below && x[i] < where) nearest = x[i];
  }
  return nearest;
}

CensoredLimits::CensoredLimits(ProfiledRows rows, const Model& model, const Vector& points,
                               Interrupt& interrupt)
    : rows_(condensed(std::move(rows), interrupt)),
      seen_(rows_.data.x),
      model_(convex_stand_in(model)) {
  // Few enough for chi-square to hold, and enough to follow a hazard.
  constexpr std::size_t bins = 48;
  constexpr std::ptrdiff_t most_atoms = 100;
  Vector inside;
  std::copy_if(points.begin(), points.end(), std::back_inserter(inside),
               [&](double x) { return x < model.support.upper; });
  rows_.data = with_points(std::move(rows_.data), inside);
  const std::vector<Observation>& all = rows_.data.rows;
  const auto exact =
      std::count_if(all.begin(), all.end(), [](const auto& row) { return row.exact(); });
  const bool has_intervals = std::any_of(all.begin(), all.end(), [](const Observation& row) {
    return row.has_event() && !row.exact() && row.right > 1;
  });
  // Many atoms among intervals are too slow to fit a hundred times.
  const bool bins_alone = exact > 0 && model_.shape.assumes_nothing() &&
                          (model.shape.turns() ||
                           (has_intervals && exact > most_atoms && rows_.data.x.size() > 4 * bins));
  if (!bins_alone) shaped_.emplace(rows_.data, rows_.risk, model_, 0, interrupt);
  if (bins_alone || (exact > 0 && bounded())) {
    binned_.emplace(rows_.data, rows_.risk, model_.with_shape(shapes::monotone), bins, interrupt);
  }
  // log H has no error where H is 0, so the first point after that stands in.
  CoefficientError& spread = rows_.spread;
  for (std::size_t i = spread.x.size(); i-- > 1;) {
    if (estimate(spread.x[i - 1]) == 0) spread.error[i - 1] = spread.error[i];
  }
}

bool CensoredLimits::bounded() const {
  return model_.shape.ramps == RampKind::to_end || model_.shape.ramps == RampKind::from_start;
}

double CensoredLimits::estimate(double x) const {
  return (shaped_ ? *shaped_ : *binned_).estimate(x, Rounding::below);
}

// The error of the coefficients is added in squares, on the scale of log H. Away from the data's
// points many values of H are equally likely, so the factor is that of the neighbour on this side.
double CensoredLimits::limit(CensoredProfile& profile, double x, Rounding side,
                             double cutoff) const {
  const double own = profile.limit(x, side, cutoff);
  // The cutoff and the spread both hold the dispersion.
  const double added = std::sqrt(cutoff / model_.dispersion) * rows_.spread.at(x);
  if (added == 0 || own == 0 || own == infinity) return own;
  const bool above = side == Rounding::above;
  const std::size_t next = above ? rank_in(seen_, x) : rank_in(seen_, just_above(x)) - 1;
  const double point =
      x == seen_[0] ? x : seen_[std::clamp<std::size_t>(next, 1, seen_.size() - 1)];
  const double there = point == x ? own : profile.limit(point, side, cutoff);
  const double distance = std::abs(std::log(there / profile.estimate(point, side)));
  const double more = std::isfinite(distance) ? std::hypot(distance, added) - distance : added;
  return own * std::exp(above ? more : -more);
}

// Where only very different subjects have events, the coefficients leave H almost unknown. But H
// rises, so a limit from where it is known holds here too.
double CensoredLimits::limit(double x, Rounding side, double cutoff) {
  const double here = local_limit(x, side, cutoff);
  const double known = rows_.spread.nearest_known(x, side).value_or(x);
  if (known == x) return here;
  const double there = local_limit(known, side, cutoff);
  return side == Rounding::above ? std::min(here, there) : std::max(here, there);
}

double CensoredLimits::local_limit(double x, Rounding side, double cutoff) {
  const auto [lower_end, upper_end] = model_.support;
  const bool above = side == Rounding::above;
  if (x >= upper_end) return infinity;
  if (x < lower_end || x == -infinity) return 0;
  if (above && x > (shaped_ ? rows_.data.x.back() : seen_.back())) return infinity;
  if (!binned_) return limit(*shaped_, x, side, cutoff * (bounded() ? boundary_allowance : 1));
  const double free = limit(*binned_, std::min(x, seen_.back()), side, cutoff);
  if (!shaped_) return free;
  if (!above && x > seen_.back())
    return std::max(free, limit(*shaped_, x, side, tail_allowance * cutoff));
  const double own = limit(*shaped_, x, side, cutoff);
  return above ? std::max(own, free) : std::min(own, free);
}

Interval CensoredLimits::at(double x, double cutoff) {
  return {limit(x, Rounding::below, cutoff), limit(x, Rounding::above, cutoff)};
}

// First among the points, and then between two of them.
Interval CensoredLimits::inverse(double value, double cutoff) {
  const Vector& x = rows_.data.x;
  if (value <= 0) return {x[0], x[0]};
  const auto reach = [&](Rounding side) {
    const auto excess = [&](double at) { return limit(at, side, cutoff) - value; };
    const auto point = [&](double index) { return x[static_cast<std::size_t>(index)]; };
    if (excess(x[0]) >= 0) return x[0];
    const auto last = static_cast<double>(x.size() - 1);
    const Sample top{last, excess(x.back())};
    if (top.value < 0) return side == Rounding::above ? x.back() : model_.support.upper;
    // Among many points, a few more or less move a limit by far less than its own error.
    const double near = 1 + std::floor(std::sqrt(last) / 50);
    const auto in_cdf = [&](double at) { return to_cdf(excess(at) + value) - to_cdf(value); };
    double next = std::floor(
        find_root([&](double index) { return in_cdf(point(index)); }, {0, -to_cdf(value)},
                  {last, to_cdf(top.value + value) - to_cdf(value)}, near / 2));
    if (near > 1 || next == 0) return point(next);
    const Sample from{point(next - 1), excess(point(next - 1))};
    if (model_.shape.assumes_nothing() || from.x == -infinity) {
      const bool early = side == Rounding::above && excess(from.x / 2 + point(next) / 2) >= 0;
      return early ? from.x : point(next);
    }
    return find_root(excess, from, {point(next), excess(point(next))},
                     1e-4 * (point(next) - from.x));
  };
  return {reach(Rounding::above), reach(Rounding::below)};
}

Vector search_points(const Observations& data, const Support& support) {
  constexpr int inner = 48;  // as many as the bins of a free hazard
  constexpr int outer = 16;  // they reach eight times the range of the data
  const double last = data.x.back();
  const double first = support.lower > -infinity ? support.lower : 2 * data.x[1] - last;
  Vector points;
  for (int i = 1; i < inner; ++i) points.push_back(first + (last - first) * i / inner);
  // A hazard may soar at either end of the data, and the limits with it.
  for (int power = 6; power <= 20; power += 2) {
    const double step = std::ldexp(last - first, -power);
    points.insert(points.end(), {first + step, last - step});
  }
  for (int i = 1; i <= outer; ++i)
    points.push_back(last + (last - first) * (std::pow(1.3, i) - 1) / 8);
  return points;
}

// The limits are found at a few points, and follow the estimate between them.
Band profile_band(ProfiledRows rows, const Model& model, double level, Interrupt& interrupt) {
  const Vector anchors = spread_points(rows.data, rows.data.x.size() > 20000 ? 16 : 40);
  Vector points = spread_points(rows.data, 400);
  if (model.shape.assumes_nothing()) {
    for (std::size_t i = points.size(); i-- > 0;)
      points.push_back(std::nextafter(points[i], -infinity));
  }
  points.insert(points.end(), anchors.begin(), anchors.end());
  sort_unique(points);
  const double cutoff = model.dispersion * band_cutoff(level, 2 + std::log1p(rows.data.events()));
  CensoredLimits profile(std::move(rows), model, {}, interrupt);
  std::vector<Interval> limits;
  for (const double x : anchors) limits.push_back(profile.at(x, cutoff));

  std::vector<BlockLimits> blocks;
  const auto add = [&](double x, Interval own) {
    blocks.push_back({x, x, to_cdf(own.lower), to_cdf(own.upper)});
  };
  if (model.background) add(model.support.lower, profile.at(model.support.lower, cutoff));
  for (const double x : points) {
    const std::size_t next = rank_in(anchors, x);
    if (next == 0 || x == anchors[next]) {
      if (x == anchors[next]) add(x, limits[next]);
      continue;
    }
    const double before = profile.estimate(anchors[next - 1]);
    const double rise = profile.estimate(anchors[next]) - before;
    const double share = rise > 0 ? (profile.estimate(x) - before) / rise : 0.5;
    const Interval from = limits[next - 1];
    const Interval to = limits[next];
    if (rise > 0 && to.upper < infinity) {
      add(x, {from.lower + share * (to.lower - from.lower),
              from.upper + share * (to.upper - from.upper)});
    }
  }
  return simultaneous_band(blocks, model);
}

}  // namespace ifrfit
