#include "core/mle/estimator.h"

#include <utility>

#include "core/mle/coordinates.h"
#include "core/ramps/closed_form.h"
#include "core/ramps/jumps.h"

namespace ifrfit {
namespace {

constexpr std::uint32_t never = Observation::never;

}  // namespace

Estimator::Estimator(const Observations& data, const Model& model, Interrupt& interrupt,
                     Purpose purpose)
    : data_(data),
      model_(model),
      interrupt_(interrupt),
      purpose_(purpose),
      end_(model.support.upper) {
  require_compatible(data, model);
  require(!data.has_exact_times() || model.shape.takes_exact_times() ||
              (purpose == Purpose::binned && model.shape.local()),
          "This shape has no maximum-likelihood estimate for exact times.");
  find_limits();
  require(origin_ == 1 || model.shape.local(), "This shape needs a row that enters at the start.");
  lay_out();
  const auto is_span = [](const Observation& row) { return row.has_event() && !row.exact(); };
  problem_.spans.reserve(
      static_cast<std::size_t>(std::count_if(data.rows.begin(), data.rows.end(), is_span)));
  weigh({});
}

void Estimator::find_limits() {
  origin_ = never;
  std::uint32_t alive = 0;
  for (const Observation& row : data_.rows) {
    if (row.weight == 0) continue;
    origin_ = std::min(origin_, std::max(row.entry, 1U));
    if (row.left > row.entry) alive = std::max(alive, row.left);
  }
  if (origin_ == never) origin_ = 1;
  if (model_.shape.ageing == Ageing::no || purpose_ == Purpose::binned || alive <= origin_) return;

  std::uint32_t first_event = never;  // at that time or later
  bool survived = false;
  for (const Observation& row : data_.rows) {
    survived = survived || (row.left == alive && !row.exact() && row.entry < alive);
    if (row.right > alive || (row.exact() && row.right == alive)) {
      first_event = std::min(first_event, row.right);
    }
  }
  if (atoms() && survived) {
    first_event = never;
    for (const Observation& row : data_.rows) {
      if (row.right > alive) first_event = std::min(first_event, row.right);
    }
  }
  if (first_event == never) return;
  last_alive_ = alive;
  end_ = first_event == alive && survived ? just_above(data_.at(alive)) : data_.at(first_event);
}

// An exact time that is split gets a second row, just below it.
void Estimator::lay_out() {
  std::vector<bool> split(data_.x.size() + 1, false);
  for (std::size_t i = 0; i < data_.rows.size() && splits_exact_times(); ++i) {
    if (data_.rows[i].exact()) split[data_.rows[i].left] = true;
  }
  const std::uint32_t last =
      purpose_ == Purpose::estimate ? std::min(last_alive_, data_.last()) : data_.last();
  end_of_.assign(data_.x.size() + 1, 0);
  x_.reserve(last);
  for (std::uint32_t point = origin_; point <= last; ++point) {
    if (split[point]) x_.push_back(std::nextafter(data_.at(point), -infinity));
    x_.push_back(data_.at(point));
    end_of_[point] = static_cast<std::uint32_t>(x_.size());
  }
  const Skeleton from_origin{model_.shape.axis, {{x_[0]}}};
  problem_.lower_end = {from_origin.anchored(), model_.estimates_background() && origin_ == 1};
  problem_.floor = model_.floor();
  problem_.position.assign(x_.size(), 0.0);
  problem_.events.assign(x_.size(), 0.0);
  set_positions(problem_, model_.shape.axis, [&](std::size_t row) { return x_[row]; });
}

Observation Estimator::translate(const Observation& row) const {
  if (row.entry >= last_alive_) return {};
  Observation own{end_of_[row.entry], end_of_[row.left], never, row.weight};
  const bool last_atom = row.has_event() && row.right == last_alive_ &&
                         (atoms() ? end_ == data_.at(row.right) : row.exact());
  if (row.exact() && splits_exact_times()) --own.left;
  if (!row.has_event() || row.right > last_alive_ || last_atom) return own;
  own.right = row.exact() && !atoms() ? own.left : end_of_[row.right];
  return own;
}

// Each takes two steps: to its number in the problem, and from there to its value.
void Estimator::fetch_left_ends(std::size_t row, const Vector& values) const {
  if (row + 2 * fetch_lead >= data_.rows.size()) return;
  fetch(end_of_[data_.rows[row + 2 * fetch_lead].left]);
  fetch(values[std::max(end_of_[data_.rows[row + fetch_lead].left], 1U) - 1]);
}

void Estimator::weigh(const Vector& risk) {
  interrupt_.poll(data_.rows.size());
  problem_.survivors.assign(x_.size(), 0.0);
  problem_.spans.clear();
  // New weights can bring back a row that the last solution gave no chance.
  if (risk.empty()) last_ramps_ = {};
  std::fill(problem_.exact.begin(), problem_.exact.end(), 0.0);
  for (std::size_t i = 0; i < data_.rows.size(); ++i) {
    fetch_left_ends(i, problem_.survivors);
    const Observation row = translate(data_.rows[i]);
    if (row.weight == 0) continue;
    const double own = risk.empty() ? 1 : risk[i];
    if (row.left > row.entry) {
      problem_.survivors[row.left - 1] += row.weight * own;
      if (row.entry > 0) problem_.survivors[row.entry - 1] -= row.weight * own;
    }
    if (row.exact()) {
      problem_.exact.resize(x_.size(), 0.0);
      problem_.exact[row.left - 1] += row.weight;
    } else if (row.has_event()) {
      problem_.spans.push_back({row.left, row.right, row.weight, own});
    }
  }
  if (problem_.survivors[0] == 0) prefer_small_background(problem_);
}

std::size_t Estimator::restrict_to_bins(const Vector& ends) {
  const Vector shares = data_.event_shares();
  problem_.bends = {problem_.first_sloped() + 1, problem_.size()};
  for (const double share : ends) {
    const std::size_t point = std::min(rank_in(shares, share - 1e-9), shares.size() - 1);
    const std::size_t end = end_of_[point + 1];
    if (end > problem_.first_sloped() + 1 && shares[point] < 1 - 1e-9)
      problem_.bends.push_back(end);
  }
  sort_unique(problem_.bends);
  return problem_.bends.size() - 1;
}

double Estimator::carried_back() const {
  if (origin_ == 1 || model_.shape.assumes_nothing() || x_.size() < 2) return 0;
  const Axis axis = model_.shape.axis;
  double length = distance(axis, model_.support.lower, x_[0]);
  // On the logarithmic axis, a constant hazard from 0 gives as much as one unit of the slope.
  if (length == infinity) length = axis == Axis::logarithmic ? 1 : 0;
  return length / distance(axis, x_[0], x_[1]);
}

Estimator::Functional Estimator::at(double x, Rounding side) const {
  const double carried = carried_back();
  if (origin_ > 1 && x <= x_[0]) {
    const double lower = model_.support.lower;
    if (carried == 0) return {{1, side == Rounding::above ? 1 : 0}};
    return {{1, carried * (x - lower) / (x_[0] - lower)}};
  }
  const std::size_t next = std::min(rank_in(x_, x), x_.size() - 1);
  if (next == 0) return {{0, 1}};
  double share = 1;
  if (x < x_[next]) {
    const bool may_jump = atoms() || next == problem_.first_sloped();
    const Axis axis = model_.shape.axis;
    share = may_jump ? static_cast<double>(side == Rounding::above)
                     : distance(axis, x_[next - 1], x) / distance(axis, x_[next - 1], x_[next]);
  }
  return {{next - 1, 1 - share}, {next, share}, {1, carried}};
}

double Estimator::evaluate(const Functional& functional, const Solution& solution) const {
  const Vector& nodes = solution.position;
  double sum = 0;
  for (const auto& [row, factor] : functional) {
    const double at = problem_.position[row];
    const std::size_t node = rank_in(nodes, at);
    const double share = node == 0 ? 1 : (at - nodes[node - 1]) / (nodes[node] - nodes[node - 1]);
    sum += factor * Ties::interpolate(solution.value, node, share);
  }
  return sum;
}

double Estimator::loss(const Solution& solution) const {
  return Likelihood(problem_, solution.position).value(solution.value);
}

Vector Estimator::cumhaz_at_ends(const Solution& solution) const {
  return Likelihood(problem_, solution.position).at_ends(solution.value, problem_.floor);
}

Vector Estimator::row_log_likelihoods(const Solution& solution) const {
  const Vector cumhaz = cumhaz_at_ends(solution);
  const Vector& nodes = solution.position;
  Vector result(data_.rows.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    const Observation row = translate(data_.rows[i]);
    result[i] = cumhaz[row.entry] - cumhaz[row.left];
    if (row.exact()) {
      const std::size_t node =
          std::max(problem_.first_sloped() + 1, rank_in(nodes, problem_.position[row.left - 1]));
      result[i] += std::log((solution.value[node] - solution.value[node - 1]) /
                            (nodes[node] - nodes[node - 1]));
    } else if (row.has_event()) {
      result[i] -= row_loss(1, 0, cumhaz[row.right] - cumhaz[row.left]);
    }
  }
  return result;
}

Vector Estimator::risk_derivatives(const Solution& solution, Vector risk,
                                   double RowDerivatives::*order) const {
  const Vector cumhaz = cumhaz_at_ends(solution);
  for (std::size_t i = 0; i < risk.size(); ++i) {
    fetch_left_ends(i, cumhaz);
    const Observation row = translate(data_.rows[i]);
    const double exposure = row.weight * risk[i] * (cumhaz[row.left] - cumhaz[row.entry]);
    RowDerivatives sum{exposure - (row.exact() ? row.weight : 0), exposure};
    if (row.has_event() && !row.exact()) {
      const double rise = risk[i] * (cumhaz[row.right] - cumhaz[row.left]);
      const RowDerivatives own = row_derivatives(row.weight, 0, rise);
      sum.first += rise * own.first;
      sum.second += std::max(0.0, rise * (own.first + rise * own.second));
    }
    risk[i] = sum.*order;
  }
  return risk;
}

Estimate Estimator::describe(const Solution& solution) const {
  const Axis axis = model_.shape.axis;
  Estimate result{
      {axis, vertices_of(solution, problem_, [&](std::size_t i) { return x_[i]; }), end_},
      {data_.x.begin() + 1, data_.x.end()},
      Vector(data_.x.size() - 1, infinity),
      -loss(solution),
      solution.degrees_of_freedom,
      solution.approximate,
      solution.report,
      !problem_.exact.empty()};
  const Vector cumhaz = cumhaz_at_ends(solution);
  const double carried = carried_back() > 0 ? carried_back() * (cumhaz[2] - cumhaz[1]) : 0;
  std::vector<Vertex>& vertices = result.skeleton.vertices;
  if (origin_ > 1) {
    for (Vertex& vertex : vertices) vertex.value += carried;
    vertices.front().first_gap = 0;
    vertices.insert(vertices.begin(), {model_.support.lower, problem_.floor});
  }
  for (std::uint32_t point = 2; point <= data_.last() && data_.at(point) < end_; ++point) {
    if (point > last_alive_) break;
    result.cumulative_hazard[point - 2] = cumhaz[end_of_[point]] + carried;
  }
  if (problem_.exact.empty()) return result;

  // From the hazard in positions to that in the user's x.
  const std::size_t first = problem_.first_sloped();
  const double unit = distance(axis, x_[first], x_.back()) / (1 - problem_.position[first]);
  double events = 0;
  for (std::size_t row = 0; row < x_.size(); ++row) {
    events += problem_.exact[row];
    if (axis == Axis::logarithmic && problem_.exact[row] > 0) {
      result.log_likelihood -= problem_.exact[row] * std::log(x_[row]);
    }
  }
  result.log_likelihood -= events * std::log(unit);
  return result;
}

Estimate estimate(const Observations& data, const Model& model, Interrupt& interrupt) {
  Estimator estimator(data, model, interrupt);
  return estimator.describe(estimator.solve());
}

Solution Estimator::solve(const Shape& shape) {
  interrupt_.poll(problem_.size());
  if (std::optional<Solution> solution = solve_in_closed_form(problem_, shape.ramps)) {
    return std::move(*solution);
  }
  if (shape.local() && !shape.turns()) return solve_by_ramps(shape);
  if (problem_.current_status()) return sum_of_ramps(problem_, {});
  return shape.maximise(problem_, model_.settings, interrupt_);
}

// Each step of the ramp solver is cubic in the ramps, so many atoms go to a barrier method.
Solution Estimator::solve_by_ramps(const Shape& shape) {
  constexpr std::size_t most_seeds = 200;  // more would make the first steps dearer than they save
  constexpr std::size_t many_spans = 20000;  // from here a start from a sample pays
  const Indices bends = bends_of(problem_);
  const RampCone cone{shape.ramps, bends};
  Ramps& last = last_ramps_[static_cast<std::size_t>(shape.ramps)];
  if (last.empty() && shape.ramps == RampKind::single && !problem_.bends.empty()) {
    last = split_ramps(problem_, last_ramps_[static_cast<std::size_t>(model_.shape.ramps)]);
  }
  const bool cold = last.empty();
  Ramps start = cold ? seed_ramps(problem_, cone) : last;
  const bool few = !cold || start.size() <= most_seeds;
  RampFit fit{{}, 0, {Status::iteration_limit}};
  const auto crowded = static_cast<std::size_t>(30 + std::sqrt(problem_.spans.size()) / 2);
  const bool any_jumps = shape.ramps == RampKind::single && problem_.bends.empty();
  if (cold && any_jumps && start.size() > std::min(crowded, most_seeds)) {
    fit = solve_jumps(problem_, model_.settings, interrupt_);
  }
  if (fit.report.status != Status::converged) {
    if (!few) return shape.maximise(problem_, model_.settings, interrupt_);
    if (cold && problem_.spans.size() > many_spans) start_from_sample(shape, start);
    fit = RampSolver(problem_, model_.settings, interrupt_).solve(cone, std::move(start));
  }
  Solution solution = sum_of_ramps(problem_, fit.ramps);
  solution.report = fit.report;
  if (fit.report.status == Status::converged && few) last = std::move(fit.ramps);
  return solution;
}

// The first rounds only find the rough form, and among many rows a sample finds it sooner. The
// seeds stay, lowered, so that every row is still possible.
void Estimator::start_from_sample(const Shape& shape, Ramps& seeds) const {
  constexpr std::size_t step = 13;  // a prime, so that it meets no period of the rows
  if (purpose_ != Purpose::estimate) return;
  const Observations sample = take_rows(data_, sample_rows(data_, step), Reach::whole);
  Estimator rough(sample, model_, interrupt_);
  rough.model_.settings.tolerance = 0.01;
  rough.solve(shape);
  const Ramps& found = rough.last_ramps_[static_cast<std::size_t>(shape.ramps)];
  if (found.empty() || rough.x_[0] != x_[0]) return;
  for (Ramp& seed : seeds) seed.height /= std::sqrt(sample.subjects() * 100);
  const auto own_end = [&](std::size_t end) {
    if (end <= problem_.first_sloped() + 1) return end;
    if (end == rough.x_.size() && shape.ramps != RampKind::single) return x_.size();
    return std::min(rank_in(x_, rough.x_[end - 1]) + 1, x_.size());
  };
  for (const Ramp& ramp : found) {
    Ramp own{own_end(ramp.from), own_end(ramp.to), ramp.height};
    if (shape.ramps == RampKind::single) own.from = own.to - 1;
    if (own.from < own.to) seeds.push_back(own);
  }
  merge_ramps(seeds);
}

void Estimator::start_from(const Curve& curve) {
  const RampKind kind = model_.shape.ramps;
  const bool rises = kind == RampKind::to_end;
  if (!rises && kind != RampKind::from_start) return;
  const Indices& bends = problem_.bends;
  // The seeds stay, lowered, so that every row is still possible.
  Ramps ramps = seed_ramps(problem_, {kind, bends});
  for (Ramp& seed : ramps) seed.height *= seed.sloped(problem_) ? 1e-4 : 1;
  double slope = 0;
  for (std::size_t i = 1; i < bends.size(); ++i) {
    const std::size_t from = bends[rises ? i - 1 : bends.size() - 1 - i];
    const std::size_t to = bends[rises ? i : bends.size() - i];
    // Where the curve ends, a rise of 10 is as good as any.
    const double rise =
        std::fmin(10, curve.cumulative_hazard(x_[to - 1]) - curve.cumulative_hazard(x_[from - 1]));
    const double added = rise / problem_.width(from, to) - slope;
    if (!(added > 0)) continue;
    slope += added;
    Ramp& ramp = ramps.emplace_back(rises ? Ramp{from, bends.back()} : Ramp{bends.front(), to});
    ramp.height = added * problem_.width(ramp.from, ramp.to);
  }
  merge_ramps(ramps);
  last_ramps_[static_cast<std::size_t>(kind)] = std::move(ramps);
}

Solution Estimator::solve_lagrangian(const Functional& functional, double multiplier) {
  Functional kept;
  for (const auto& [row, factor] : functional) {
    kept.emplace(kept.begin(), row, problem_.survivors[row]);
    problem_.survivors[row] += multiplier * factor;
  }
  Solution solution = solve();
  for (const auto& [row, value] : kept) problem_.survivors[row] = value;
  return solution;
}

}  // namespace ifrfit
