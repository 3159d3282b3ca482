#include "core/regression/groups.h"

#include <utility>

namespace ifrfit {
namespace {

// A column for each group but the first.
Covariates indicate(const Indices& group, Interrupt& interrupt) {
  const std::size_t size = group.size();
  const std::size_t columns = *std::max_element(group.begin(), group.end());
  Vector values(size * columns, 0.0);
  for (std::size_t i = 0; i < size; ++i) {
    if (group[i] > 0) values[(group[i] - 1) * size + i] = 1;
  }
  return {values.data(), columns, Vector(size, 0.0), Vector(size, 1.0), interrupt};
}

VaryingEffects differences(const Observations& data, const Covariates& indicators,
                           const Pilot& pilot, Test test, Interrupt& interrupt) {
  const std::vector<std::uint32_t> ends = effect_bins(data, pilot);
  const std::size_t bins = ends.size() + 1;
  const std::size_t count = bins >= 6 ? 3 : std::min<std::size_t>(bins, 2);
  return {data, indicators, pilot, test, ends, polynomial_patterns(bins, count), interrupt};
}

}  // namespace

GroupTest::Sample GroupTest::lay_out(const Observations& data, const Indices& group) {
  if (!data.current_status()) return {data, group, false};
  constexpr std::uint32_t before = Observation::before;
  Sample sample{{data.x, {}}, {}, true};
  for (std::size_t i = 0; i < group.size(); ++i) {
    const Observation& row = data.rows[i];
    const std::uint32_t point = row.has_event() ? row.right : row.left;
    const Observation events{before, before, point, 0};
    if (point == before) continue;
    std::vector<Observation>& rows = sample.data.rows;
    if (rows.empty() || sample.group.back() != group[i] || rows.back().left != point) {
      rows.insert(rows.end(), {events, {before, point, Observation::never, 0}});
      sample.group.insert(sample.group.end(), 2, group[i]);
    }
    rows[rows.size() - (row.has_event() ? 2 : 1)].weight += row.weight;
  }
  return sample;
}

GroupTest::GroupTest(const Observations& data, const Indices& group, const Model& model,
                     Interrupt& interrupt)
    : sample_(lay_out(data, group)),
      test_(model.test),
      indicators_(indicate(sample_.group, interrupt)),
      pilot_(fit_pilot(data, {}, model, interrupt)),
      effects_(differences(sample_.data, indicators_, pilot_, test_, interrupt)) {
  pilot_.predictor.assign(sample_.group.size(), 0.0);
  observed_ = compare(Vector(effects_.size(), 0.0));
}

GroupTest::Comparison GroupTest::compare(const Vector& null) const {
  VaryingEffects::Optimum best = effects_.maximise(null, effects_.leading(0));
  const double null_loss = best.loss;
  Vector ratios;
  for (std::size_t patterns = 1; patterns <= effects_.patterns(); ++patterns) {
    best = effects_.maximise(best.point, effects_.leading(patterns));
    ratios.push_back(2 * (null_loss - best.loss));
  }
  return {std::move(ratios), std::move(best.point)};
}

void GroupTest::redraw(const Vector& weights, Random& random) {
  std::vector<Observation>& rows = sample_.data.rows;
  for (std::size_t i = 0; i < rows.size(); i += 2) {
    const double trials = weights[i] + weights[i + 1];
    rows[i].weight = random.binomial(trials, test_.positive(to_cdf(pilot_.cumhaz[rows[i].right])));
    rows[i + 1].weight = trials - rows[i].weight;
  }
}

void GroupTest::resample(const Vector& weights, Random& random) {
  std::vector<Indices> members(indicators_.columns() + 1);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) members[sample_.group[i]].push_back(i);
  }
  for (const Indices& rows : members) {
    const Vector own = subset(weights, rows);
    const Vector drawn = random.multinomial(sum_of(own), own);
    for (std::size_t i = 0; i < rows.size(); ++i) sample_.data.rows[rows[i]].weight = drawn[i];
  }
}

std::vector<Vector> GroupTest::simulate(std::size_t runs, std::uint64_t seed) {
  Vector weights;
  for (const Observation& row : sample_.data.rows) weights.push_back(row.weight);
  const Vector truth = sample_.paired ? Vector(effects_.size(), 0.0) : observed_.differences;
  Random random(seed);
  std::vector<Vector> ratios(runs);
  for (Vector& ratio : ratios) {
    if (sample_.paired) {
      redraw(weights, random);
    } else {
      resample(weights, random);
    }
    ratio = compare(truth).ratios;
  }
  for (std::size_t i = 0; i < weights.size(); ++i) sample_.data.rows[i].weight = weights[i];
  return ratios;
}

}  // namespace ifrfit
