#include "core/regression/varying.h"

#include <numeric>
#include <utility>

#include "core/penalised/fit.h"
#include "core/solver/newton.h"

namespace ifrfit {
namespace {

// The precisions of the priors.
constexpr double baseline_ridge = 0.1;  // a standard deviation of about 3 in a log hazard
constexpr double effect_ridge = 0.01;   // and of 10 in an effect

// The events at or before each end, with each spread over its interval as the pilot's mass is.
Vector events_up_to(const Observations& data, const Pilot& pilot) {
  const auto mass = [&](std::size_t from, std::size_t to) {
    return std::exp(-pilot.cumhaz[from]) * to_cdf(pilot.cumhaz[to] - pilot.cumhaz[from]);
  };
  Vector events(pilot.cumhaz.size(), 0.0);
  Vector changes(pilot.cumhaz.size() + 1, 0.0);  // of the events for each unit of mass
  for (const Observation& row : data.rows) {
    if (!row.has_event()) continue;
    const double within = mass(row.left, row.right);
    if (within > 1e-9) {
      changes[row.left + 1] += row.weight / within;
      changes[row.right + 1] -= row.weight / within;
    } else {
      events[row.right] += row.weight;
    }
  }
  double density = 0;
  for (std::size_t point = 1; point < events.size(); ++point) {
    density += changes[point];
    events[point] += events[point - 1] + std::max(0.0, density * mass(point - 1, point));
  }
  return events;
}

// Where the baseline's H is infinite, a large one stands in.
Pilot as_pilot(const Observations& data, const Covariates& covariates, const Curve& baseline,
               Vector coefficients) {
  Pilot pilot{{0}, Vector(data.rows.size(), 0.0), std::move(coefficients)};
  for (const double x : data.x) {
    double cumhaz = x == -infinity ? 0 : baseline.cumulative_hazard(x);
    if (cumhaz == infinity) cumhaz = baseline.cumulative_hazard_before(x);
    pilot.cumhaz.push_back(cumhaz < infinity ? cumhaz : pilot.cumhaz.back() + certain);
  }
  if (covariates.rows() > 0) pilot.predictor = covariates.predictor(pilot.coefficients.data());
  return pilot;
}

}  // namespace

Pilot fit_pilot(const Observations& data, const Covariates& covariates, const Model& model,
                Interrupt& interrupt) {
  Model smooth{shapes::monotone, model.support, model.background, {}};
  smooth.method = Method::penalised;
  smooth.test = model.test;
  const Posterior posterior = fit_penalised(data, covariates, smooth, interrupt).posterior;
  return as_pilot(data, covariates, posterior.spline(smooth).curve(), posterior.coefficients());
}

VaryingEffects::VaryingEffects(const Observations& data, const Covariates& covariates,
                               const Pilot& pilot, Test test, std::vector<std::uint32_t> ends,
                               std::vector<Vector> patterns, Interrupt& interrupt)
    : data_(data),
      covariates_(covariates),
      pilot_(pilot),
      test_(test),
      ends_(std::move(ends)),
      patterns_(std::move(patterns)),
      interrupt_(interrupt) {
  ends_.insert(ends_.begin(), Observation::before);
  ends_.push_back(data.last());
}

Indices VaryingEffects::leading(std::size_t patterns) const {
  Indices indices(index(patterns, 0));
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

// A row depends on the H that it is known to have survived, and on that across its interval.
double VaryingEffects::score(const Observation& row, const Vector& effect, Vector& slopes) const {
  const auto share = [&](std::size_t k, std::uint32_t from, std::uint32_t to) {
    from = std::max(from, ends_[k]);
    to = std::min(to, ends_[k + 1]);
    return to > from ? (pilot_.cumhaz[to] - pilot_.cumhaz[from]) * std::exp(effect[k]) : 0;
  };
  const auto fill = [&](std::uint32_t from, std::uint32_t to) {
    for (std::size_t k = 0; k < bins(); ++k) slopes[k] = share(k, from, to);
    return sum_of(slopes);
  };
  constexpr double tiny = 1e-300;
  double result = 0;
  if (row.exact() || (!row.has_event() && test_.perfect())) {
    std::fill(slopes.begin(), slopes.end(), 0.0);
  } else {
    const double rise = row.has_event() ? fill(row.left, row.right) : fill(row.entry, row.left);
    const double positive = test_.positive(to_cdf(rise));
    const double chance = std::max(tiny, row.has_event() ? positive : 1 - positive);
    result = std::log(chance);
    const double factor = (test_.positive(1) - test_.positive(0)) * std::exp(-rise) / chance;
    for (double& slope : slopes) slope *= row.has_event() ? factor : -factor;
    if (!test_.perfect()) return result;
  }
  if (row.exact()) {
    const std::size_t k = rank_in(ends_, row.right) - 1;
    slopes[k] = 1;
    result = effect[k];
  }
  for (std::size_t k = 0; k < bins() && ends_[k] < row.left; ++k) {
    const double survived = share(k, row.entry, row.left);
    slopes[k] -= survived;
    result -= survived;
  }
  return result;
}

double VaryingEffects::loss(const Vector& point, const Indices& free, Vector& gradient,
                            Matrix* information) const {
  const std::size_t columns = covariates_.columns();
  Vector effect(bins());
  Vector slopes(bins());
  Vector whole(size());
  Vector own(free.size());
  gradient.assign(free.size(), 0.0);
  double total = 0;
  for (std::size_t i = 0; i < data_.rows.size(); ++i) {
    const Observation& row = data_.rows[i];
    if (row.weight == 0) continue;
    interrupt_.poll(size() + (information != nullptr ? information->cells().size() : 0));
    const double* z = covariates_.row(i);
    for (std::size_t k = 0; k < bins(); ++k) effect[k] = point[k] + pilot_.predictor[i];
    for (std::size_t m = 0; m < patterns_.size(); ++m) {
      combine(effect, 1, patterns_[m],
              std::inner_product(z, z + columns, point.data() + index(m, 0), 0.0));
    }
    total -= row.weight * score(row, effect, slopes);
    std::copy(slopes.begin(), slopes.end(), whole.begin());
    for (std::size_t m = 0; m < patterns_.size(); ++m) {
      const double along = dot(patterns_[m], slopes);
      for (std::size_t j = 0; j < columns; ++j) whole[index(m, j)] = along * z[j];
    }
    for (std::size_t f = 0; f < free.size(); ++f) own[f] = whole[free[f]];
    combine(gradient, 1, own, -row.weight);
    if (information != nullptr) information->add_outer(own, row.weight);
  }
  const auto ridge = [&](std::size_t i) { return i < bins() ? baseline_ridge : effect_ridge; };
  for (std::size_t i = 0; i < size(); ++i) total += ridge(i) * square(point[i]) / 2;
  for (std::size_t f = 0; f < free.size(); ++f) {
    gradient[f] += ridge(free[f]) * point[free[f]];
    if (information != nullptr) (*information)(f, f) += ridge(free[f]);
  }
  return total;
}

// The search starts from the outer products of the scores.
VaryingEffects::Optimum VaryingEffects::maximise(Vector start, const Indices& free) const {
  constexpr double tolerance = 5e-6;  // far below the least digit of a test
  const auto with = [&](const Vector& values) -> const Vector& {
    for (std::size_t f = 0; f < free.size(); ++f) start[free[f]] = values[f];
    return start;
  };
  const auto evaluate = [&](Vector values, Matrix* information = nullptr) {
    Iterate at{std::move(values), 0, {}};
    at.loss = loss(with(at.point), free, at.gradient, information);
    return at;
  };
  // Where events are few that information is far too small, so no log hazard moves by over 2.
  const auto trusted_length = [](const Vector& step) {
    const auto [least, most] = std::minmax_element(step.begin(), step.end());
    return 2 / std::max(-*least, *most);
  };
  Matrix information(free.size());
  Iterate first = evaluate(subset(start, free), &information);
  NewtonSearch search(evaluate, std::move(first), std::move(information),
                      {tolerance, Settings{}.max_iterations, nullptr, trusted_length});
  while (search.advance()) {
  }
  return {with(search.best().point), search.best().loss};
}

Matrix VaryingEffects::covariance(const Vector& point, const Indices& free) const {
  constexpr double step = 1e-5;  // of a difference of gradients, in log hazards
  Matrix information(free.size());
  Vector here;
  Vector there;
  loss(point, free, here);
  for (std::size_t f = 0; f < free.size(); ++f) {
    Vector moved = point;
    moved[free[f]] += step;
    loss(moved, free, there);
    for (std::size_t g = 0; g <= f; ++g) {
      information(f, g) = information(g, f) = (there[g] - here[g]) / step;
    }
  }
  return Cholesky(information).inverse();
}

std::vector<std::uint32_t> effect_bins(const Observations& data, const Pilot& pilot, double pace,
                                       double most) {
  const double count = std::clamp(std::round(pace * std::cbrt(data.events())), 2.0, most);
  const Vector events = events_up_to(data, pilot);
  const double step = events.back() / count;
  std::vector<std::uint32_t> ends;
  double filled = 0;
  for (int bin = 1; bin < static_cast<int>(count); ++bin) {
    const double target = bin * step;
    std::size_t point = rank_in(events, target);
    if (point > 0 && target - events[point - 1] < events[point] - target) --point;
    if (std::min(events[point] - filled, events.back() - events[point]) <= step / 4) continue;
    ends.push_back(static_cast<std::uint32_t>(point));
    filled = events[point];
  }
  return ends;
}

std::vector<Vector> polynomial_patterns(std::size_t bins, std::size_t count) {
  std::vector<Vector> patterns(3);
  for (std::size_t k = 0; k < bins; ++k) {
    const double place = static_cast<double>(2 * k + 1) / static_cast<double>(bins) - 1;
    patterns[0].push_back(1);
    patterns[1].push_back(place);
    patterns[2].push_back(1.5 * square(place) - 0.5);
  }
  patterns.resize(count);
  return patterns;
}

}  // namespace ifrfit
