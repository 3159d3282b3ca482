#include "core/sampling/scores.h"

#include <utility>

#include "core/data/covariates.h"

namespace ifrfit {
namespace {

// A row's score is `gained` times the change in H across its interval, less `waited` times that in
// the H which it survived.
struct RowFactors {
  double waited = 1;
  double gained = 0;
  double missed = 1;  // the chance of no event in the interval
};

RowFactors row_factors(bool event, double left, double right, const Test& test) {
  const double across = right - left;
  RowFactors factors{1, across > 0 ? 1 / std::expm1(across) : 1, std::exp(-across)};
  if (!test.perfect()) {
    // Each outcome counts by the chance that it is true.
    const double cdf = to_cdf(event ? right : left);
    const double positive = test.positive(cdf);
    const double strength = test.positive(1) - test.positive(0);
    factors = {strength * (1 - cdf) / (1 - positive), factors.gained * strength * cdf / positive,
               1 - positive};
  }
  if (!event || across == infinity) factors.gained = 0;
  return factors;
}

double finite_or_zero(double value) { return std::isfinite(value) ? value : 0; }

}  // namespace

WorkingModel::WorkingModel(const SampledRows& rows, const Model& model, Trends trends,
                           Interrupt& interrupt)
    : rows_(rows), model_(model), trends_(trends) {
  std::vector<Indices> members(rows.baselines.size());
  for (std::size_t row = 0; row < rows.data.rows.size(); ++row) {
    if (rows.data.rows[row].weight > 0) members[stratum_of(row)].push_back(row);
  }
  for (const Indices& own : members) {
    interrupt.poll(10 * own.size());
    starts_.push_back(starts_.back() + cumhazes_.emplace_back(share_events(own)).size());
  }
}

double WorkingModel::risk(std::size_t row) const {
  return rows_.predictor.empty() || effect() == Effect::time ? 1 : risk_of(rows_.predictor[row]);
}

WorkingModel::Ends WorkingModel::ends(std::size_t row, double shift) const {
  const Observation& own = rows_.data.rows[row];
  const Curve& baseline = rows_.baselines[stratum_of(row)];
  const bool stretched = effect() == Effect::time && !rows_.predictor.empty();
  const double pace = stretched ? std::exp(-rows_.predictor[row] - shift) : 1;
  const auto time = [&](std::uint32_t end) {
    const double x = rows_.data.at(end);
    return stretched ? baseline.lower() + (x - baseline.lower()) * pace : x;
  };
  const double factor = risk(row);
  const auto at = [&](std::uint32_t end) {
    return end == Observation::before ? 0 : factor * baseline.cumulative_hazard(time(end));
  };
  const double left =
      own.exact() ? factor * baseline.cumulative_hazard_before(time(own.left)) : at(own.left);
  const double right = own.has_event() ? at(own.right) : left;
  // An exact time has an interval only if the curve jumps there by more than rounding.
  const bool jumps = right - left >= (own.exact() ? 1e-12 : 0);
  const double exact =
      stretched && own.exact() ? std::log(pace * baseline.hazard(time(own.left))) : 0;
  return {at(own.entry), left, jumps ? right : left, exact};
}

WorkingModel::Ends WorkingModel::predictor_change(std::size_t row, const Ends& at) const {
  if (effect() == Effect::hazard) return {at.entry, at.left, at.right, 1};
  constexpr double step = 1e-4;  // near the cube root of epsilon, as suits a central difference
  const Ends above = ends(row, step);
  const Ends below = ends(row, -step);
  const auto slope = [&](double Ends::*end) { return (above.*end - below.*end) / (2 * step); };
  return {slope(&Ends::entry), slope(&Ends::left), slope(&Ends::right), slope(&Ends::exact)};
}

// Rising values of a baseline's H, between which these rows have about equal events.
Vector WorkingModel::share_events(const Indices& members) const {
  constexpr double most_points = 10;  // design effects change slowly along a curve
  std::vector<std::pair<double, double>> events;
  double total = 0;
  double last = 1e-12;
  for (const std::size_t row : members) {
    const Observation& own = rows_.data.rows[row];
    const Ends at = ends(row);
    const double end = (at.right < infinity ? at.right : at.left) / risk(row);
    if (end < infinity) last = std::max(last, end);
    if (!own.has_event()) continue;
    events.emplace_back(end, own.weight);
    total += own.weight;
  }
  std::sort(events.begin(), events.end());
  const bool constant = model_.shape.ramps == RampKind::whole && trends_ == Trends::absent;
  const double count = constant ? 1 : std::min(most_points, std::ceil(std::cbrt(total)));
  Vector points;
  double passed = 0;
  double bin = 1;
  for (const auto& [end, weight] : events) {
    passed += weight;
    for (; bin < count && passed > total * bin / count; ++bin) {
      // Points that nearly meet would be one parameter twice.
      const double least = points.empty() ? 1e-6 * last : 1.01 * points.back();
      if (end > least && end < 0.99 * last) points.push_back(end);
    }
  }
  points.push_back(last);
  return points;
}

Vector WorkingModel::points(std::size_t stratum) const {
  Vector x = cumhazes_[stratum];
  for (double& value : x) value = rows_.baselines[stratum].invert(value);
  return x;
}

void WorkingModel::score(std::size_t row, RowScore& score) const {
  const Ends at = ends(row);
  const RowFactors factors =
      row_factors(rows_.data.rows[row].has_event(), at.left, at.right, model_.test);
  struct Terms {
    double score = 0;
    double slope = 0;
  };
  const auto along = [&](const Ends& change) {
    const double rise = at.right > at.left ? change.right - change.left : change.exact;
    const double gained = factors.gained == 0 ? 0 : factors.gained * rise;
    return Terms{finite_or_zero(gained - factors.waited * (change.left - change.entry)),
                 finite_or_zero(gained / std::sqrt(factors.missed))};
  };
  score.members.clear();
  score.scores.clear();
  score.slopes.clear();
  const auto add = [&](std::size_t parameter, double factor, Terms terms) {
    score.members.push_back(parameter);
    score.scores.push_back(factor * terms.score);
    score.slopes.push_back(factor * terms.slope);
  };

  // To raise log H at one point alone, scale the hazard up before it and down after it. A trend
  // is the mean of the scalings up to each point.
  const std::size_t stratum = stratum_of(row);
  const Vector& points = cumhazes_[stratum];
  const double factor = risk(row);
  Terms earlier;
  Terms trend;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const double top = k + 1 < points.size() ? factor * points[k] : infinity;
    const Terms up_to = along({std::min(at.entry, top), std::min(at.left, top),
                               std::min(at.right, top), at.left <= top ? 1.0 : 0.0});
    const Terms bin{up_to.score - earlier.score, up_to.slope - earlier.slope};
    const double from = k > 0 ? points[k - 1] : 0;
    if (k > 0) {
      score.scores.back() -= from / (points[k] - from) * bin.score;
      score.slopes.back() -= from / (points[k] - from) * bin.slope;
    }
    add(starts_[stratum] + k, points[k] / (points[k] - from), bin);
    trend = {trend.score + up_to.score, trend.slope + up_to.slope};
    earlier = up_to;
  }
  const Terms own = rows_.columns > 0 ? along(predictor_change(row, at)) : Terms{};
  for (std::size_t j = 0; j < rows_.columns; ++j) {
    add(first_coefficient() + j, rows_.covariate(row, j), own);
  }
  for (std::size_t j = 0; first_trend() + j < size(); ++j) {
    add(first_trend() + j, rows_.covariate(row, j) / static_cast<double>(points.size()), trend);
  }
}

}  // namespace ifrfit
