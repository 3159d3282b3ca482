#include "core/ramps/jumps.h"

#include <numeric>
#include <utility>

#include "core/solver/barrier.h"
#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

// The likelihood of the jumps that can be of use: row j of the problem is H after j of them.
struct Jumps {
  Indices rows;     // of the whole problem, that end their gaps
  Indices certain;  // those that end a gap with an event and nobody at risk
  Vector at_risk;   // in the gap of each
  Problem problem;
};

// A jump moves right for nothing until a span ends or someone enters, and left until a span starts
// or someone leaves. Spans that hold a certain jump drop out.
Jumps useful_jumps(const Problem& problem, const Vector& at_risk) {
  const std::size_t size = problem.size();
  std::vector<std::uint32_t> starting(size + 1, 0);
  std::vector<std::uint32_t> ending(size + 1, 0);
  for (const Span& span : problem.spans) {
    ++starting[span.from];
    ++ending[span.to];
  }
  Jumps jumps;
  std::vector<std::uint32_t> count(size + 1, 0);
  std::size_t open = 0;
  double to_beat = infinity;  // the cost of an earlier jump that meets all the same spans
  for (std::size_t row = 1; row <= size; ++row) {
    open = open + starting[row - 1] - ending[row - 1];
    if (starting[row - 1] > 0) to_beat = infinity;
    const bool stuck = ending[row] > 0 || at_risk[row + 1] > at_risk[row];
    if (open > 0 && stuck && at_risk[row] < to_beat && (row > 1 || problem.lower_end.background)) {
      to_beat = at_risk[row];
      (to_beat > 0 ? jumps.rows : jumps.certain).push_back(row);
    }
    count[row] = static_cast<std::uint32_t>(jumps.rows.size());
  }
  jumps.at_risk = subset(at_risk, jumps.rows);
  Problem& own = jumps.problem;
  own.floor = problem.floor;
  own.events.assign(jumps.rows.size() + 1, 0.0);
  own.position = own.survivors = own.events;
  for (std::size_t j = 1; j < own.size(); ++j) {
    own.position[j] = static_cast<double>(j) / static_cast<double>(jumps.rows.size());
    own.survivors[j] += jumps.at_risk[j - 1];
    own.survivors[j - 1] -= jumps.at_risk[j - 1];
  }
  for (const Span& span : problem.spans) {
    const bool is_certain = rank_in(jumps.certain, span.from + std::size_t{1}) <
                            rank_in(jumps.certain, span.to + std::size_t{1});
    if (is_certain || count[span.from] == count[span.to]) continue;
    own.spans.push_back(
        {span.from == 0 ? 0 : count[span.from] + 1, count[span.to] + 1, span.weight, span.risk});
  }
  return jumps;
}

// H rises, and the slacks are its jumps. A narrow span meets few of them, so in the jumps the
// Hessian is nearly diagonal, and conjugate gradients find a step in a few passes.
class JumpCone final : public Cone {
 public:
  JumpCone(const Jumps& jumps, Interrupt& interrupt) : jumps_(jumps), interrupt_(interrupt) {}

  // Each span shares its events evenly among its jumps.
  Point interior() const override {
    Vector changes(jumps_.problem.size(), 0.0);
    for (const Span& span : jumps_.problem.spans) {
      const std::uint32_t from = std::max(span.from, 1U);
      changes[from - 1] += span.weight / (span.to - from);
      changes[span.to - 1] -= span.weight / (span.to - from);
    }
    const double cumhaz = scale_of(jumps_.problem).cumhaz;
    Point point;
    double events = 0;
    for (std::size_t j = 0; j < jumps_.at_risk.size(); ++j) {
      events = std::max(events + changes[j], 1e-3);
      point.slacks.push_back(events / (jumps_.at_risk[j] + events) / cumhaz);
    }
    restore(point);
    return point;
  }

  bool factor(const Hessian& hessian, const Vector& stiffness) override {
    hessian_ = &hessian;
    stiffness_ = stiffness;
    // A jump's entry is the sum of the Hessian over the nodes from its own on.
    Vector sums(hessian.cells.size(), 0.0);
    for (std::size_t i = 1; i < sums.size(); ++i) {
      const auto& [weight, centre, spread] = hessian.cells[i];
      const double own = weight * square(centre) + spread;
      sums[i] += own;
      sums[i - 1] += weight - own;
    }
    for (const auto& [first, second, weight] : hessian.couplings) {
      sums[std::min(first, second)] += 2 * weight;
    }
    diagonal_ = in_jumps(sums);
    for (std::size_t j = 0; j < diagonal_.size(); ++j) {
      diagonal_[j] = std::max(diagonal_[j], 0.0) + stiffness[j];
    }
    return std::isfinite(dot(diagonal_, stiffness));
  }

  void solve(const Vector& gradient, const Vector& push, Point& step) override {
    constexpr int max_steps = 1000;
    constexpr double accuracy = 0.01;  // the barrier's later steps make up for the rest
    const std::size_t size = push.size();
    Vector residual = in_jumps(gradient);
    combine(residual, -1, push, 1);
    step.slacks.assign(size, 0.0);
    Point direction{{}, step.slacks};
    Vector at_nodes;
    double target = 0;
    double previous = infinity;
    for (int count = 0; count < max_steps; ++count) {
      interrupt_.poll(size + hessian_->couplings.size());
      double error = 0;
      for (std::size_t j = 0; j < size; ++j) error += square(residual[j]) / diagonal_[j];
      if (count == 0) target = square(accuracy) * error;
      if (!(error > target)) break;
      const double kept = error / std::exchange(previous, error);
      for (std::size_t j = 0; j < size; ++j) {
        direction.slacks[j] = kept * direction.slacks[j] + residual[j] / diagonal_[j];
      }
      restore(direction);
      at_nodes.assign(size + 1, 0.0);
      hessian_->add_product(direction.values, at_nodes);
      Vector product = in_jumps(at_nodes);
      for (std::size_t j = 0; j < size; ++j) product[j] += stiffness_[j] * direction.slacks[j];
      const double length = error / dot(direction.slacks, product);
      add_multiple(step.slacks.data(), length, direction.slacks.data(), size);
      add_multiple(residual.data(), -length, product.data(), size);
    }
    restore(step);
  }

  void restore(Point& point) const override {
    point.values.assign(point.slacks.size() + 1, 0.0);
    std::partial_sum(point.slacks.begin(), point.slacks.end(), point.values.begin() + 1);
  }

  // Whether the data hold a jump up, and not just the barrier, at the last factorisation.
  bool is_used(std::size_t jump) const { return stiffness_[jump] <= diagonal_[jump] / 20; }

 private:
  // The chain rule from the nodes to the jumps.
  static Vector in_jumps(const Vector& at_nodes) {
    Vector sums(at_nodes.size() - 1);
    std::partial_sum(at_nodes.rbegin(), at_nodes.rend() - 1, sums.rbegin());
    return sums;
  }

  const Jumps& jumps_;
  Interrupt& interrupt_;
  const Hessian* hessian_ = nullptr;
  Vector stiffness_;
  Vector diagonal_;
};

}  // namespace

RampFit solve_jumps(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  const Vector at_risk = at_risk_in_gaps(problem);
  const auto first = at_risk.begin() + (problem.lower_end.background ? 1 : 2);
  if (*std::min_element(first, at_risk.end()) < 0) return {{}, 0, {Status::numerical_failure}};
  const Jumps jumps = useful_jumps(problem, at_risk);
  RampFit fit;
  if (!jumps.rows.empty()) {
    JumpCone cone(jumps, interrupt);
    // Only near the optimum can a small jump be told from none.
    Settings fine = settings;
    fine.tolerance = std::min(settings.tolerance, 1e-7);
    const Optimum optimum =
        minimise(Likelihood(jumps.problem, jumps.problem.position), cone, fine, interrupt);
    fit.report = optimum.report;
    for (std::size_t j = 0; j < jumps.rows.size() && fit.report.status == Status::converged; ++j) {
      const std::size_t row = jumps.rows[j];
      if (cone.is_used(j)) fit.ramps.push_back({row - 1, row, optimum.point.slacks[j]});
    }
  }
  for (const std::size_t row : jumps.certain) fit.ramps.push_back({row - 1, row, certain_jump});
  merge_ramps(fit.ramps);
  return fit;
}

}  // namespace ifrfit
