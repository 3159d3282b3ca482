#include "core/ramps/jumps.h"

#include <numeric>
#include <utility>

#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

// The gaps in which a jump can be of use. The ends of `spans` count the jumps up to them.
struct Jumps {
  Indices rows;  // that end those gaps
  Vector cost;   // of each, for a unit of height
  std::vector<Span> spans;
  Vector floor;  // in each span's rise
};

// A jump moves right for nothing until a span ends or someone enters, and left until a span starts
// or someone leaves. Spans that hold one of the `certain` gaps, where nobody is at risk, drop out.
Jumps useful_jumps(const Problem& problem, const Vector& at_risk, Indices& certain) {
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
      (to_beat > 0 ? jumps.rows : certain).push_back(row);
    }
    count[row] = static_cast<std::uint32_t>(jumps.rows.size());
  }
  jumps.cost = subset(at_risk, jumps.rows);
  for (const Span& span : problem.spans) {
    const bool is_certain =
        rank_in(certain, span.from + std::size_t{1}) < rank_in(certain, span.to + std::size_t{1});
    if (is_certain || count[span.from] == count[span.to]) continue;
    jumps.spans.push_back({count[span.from], count[span.to], span.weight, span.risk});
    jumps.floor.push_back(span.from == 0 ? problem.floor : 0);
  }
  return jumps;
}

class JumpSolver {
 public:
  JumpSolver(const Jumps& jumps, Interrupt& interrupt)
      : jumps_(jumps), interrupt_(interrupt), size_(jumps.rows.size()), sums_(size_ + 1) {
    // Each span shares its events evenly among its jumps.
    Vector shares;
    for (const Span& span : jumps.spans) shares.push_back(span.weight / (span.to - span.from));
    gather(shares, heights_);
    multipliers_ = jumps.cost;
    for (std::size_t j = 0; j < size_; ++j) {
      const double events = std::max(heights_[j], 1e-3);
      heights_[j] = events / (jumps.cost[j] + events);
    }
  }

  Report run(double target, int max_iterations) {
    Report report{Status::iteration_limit};
    double shrink = 0.2;
    for (; report.iterations < max_iterations; ++report.iterations) {
      const double gap = dot(heights_, multipliers_);
      const double weight = std::max(shrink * gap, 0.1 * target) / static_cast<double>(size_);
      const Vector push = linearise(weight);
      const Vector step = solve(push, report.residual);
      report.gap = gap + dot(step, push);
      if (!std::isfinite(report.gap)) return {Status::numerical_failure};
      if (report.gap <= target && report.residual < 0.1) {
        report.status = Status::converged;
        break;
      }
      // The gap must not close while the loss is far from its least.
      shrink = advance(step, weight) > 0.8 && report.gap < 10 * gap ? 0.05 : 0.7;
    }
    report.residual = 0;
    return report;
  }

  // Without the jumps that only the barrier holds up.
  Ramps ramps() const {
    Ramps kept;
    for (std::size_t j = 0; j < size_; ++j) {
      if (stiffness_[j] > diagonal_[j] / 20) continue;
      kept.push_back({jumps_.rows[j] - 1, jumps_.rows[j], heights_[j]});
    }
    return kept;
  }

 private:
  // The sum over each span's jumps, and over each jump's spans.
  void spread(const Vector& of_jumps, Vector& of_spans) {
    sums_[0] = 0;
    std::partial_sum(of_jumps.begin(), of_jumps.end(), sums_.begin() + 1);
    of_spans.resize(jumps_.spans.size());
    for (std::size_t i = 0; i < of_spans.size(); ++i) {
      const Span& span = jumps_.spans[i];
      const bool single = span.to == span.from + 1;
      of_spans[i] = single ? of_jumps[span.from] : sums_[span.to] - sums_[span.from];
    }
  }
  void gather(const Vector& of_spans, Vector& of_jumps) {
    interrupt_.poll(of_spans.size());
    std::fill(sums_.begin(), sums_.end(), 0.0);
    for (std::size_t i = 0; i < of_spans.size(); ++i) {
      sums_[jumps_.spans[i].from] += of_spans[i];
      sums_[jumps_.spans[i].to] -= of_spans[i];
    }
    of_jumps.resize(size_);
    std::partial_sum(sums_.begin(), sums_.end() - 1, of_jumps.begin());
  }

  // Returns minus the gradient of the loss and the barrier.
  Vector linearise(double weight) {
    spread(heights_, rises_);
    combine(rises_, 1, jumps_.floor, 1);
    Vector slopes(rises_.size());
    curvature_.resize(rises_.size());
    for (std::size_t i = 0; i < rises_.size(); ++i) {
      const RowDerivatives own = span_derivatives(jumps_.spans[i], rises_[i]);
      slopes[i] = -own.first;
      curvature_[i] = own.second;
    }
    Vector push;
    gather(slopes, push);
    gather(curvature_, diagonal_);
    stiffness_.resize(size_);
    for (std::size_t j = 0; j < size_; ++j) {
      push[j] += weight / heights_[j] - jumps_.cost[j];
      stiffness_[j] = multipliers_[j] / heights_[j];
      diagonal_[j] = std::max(diagonal_[j], 0.0) + stiffness_[j];
    }
    return push;
  }

  // `left` is the share of the scaled residual that remains.
  Vector solve(Vector residual, double& left) {
    constexpr int max_steps = 1000;
    Vector step(size_, 0.0);
    Vector direction(size_, 0.0);
    Vector product;
    Vector of_spans;
    double first = 0;
    double previous = infinity;
    for (int count = 0; count < max_steps; ++count) {
      double error = 0;
      for (std::size_t j = 0; j < size_; ++j) error += square(residual[j]) / diagonal_[j];
      if (count == 0) first = error;
      left = first > 0 ? std::sqrt(error / first) : 0;
      if (!(left > 0.01)) break;
      const double kept = error / std::exchange(previous, error);
      for (std::size_t j = 0; j < size_; ++j) {
        direction[j] = kept * direction[j] + residual[j] / diagonal_[j];
      }
      spread(direction, of_spans);
      for (std::size_t i = 0; i < of_spans.size(); ++i) of_spans[i] *= curvature_[i];
      gather(of_spans, product);
      for (std::size_t j = 0; j < size_; ++j) product[j] += stiffness_[j] * direction[j];
      const double length = error / dot(direction, product);
      add_multiple(step.data(), length, direction.data(), size_);
      add_multiple(residual.data(), -length, product.data(), size_);
    }
    return step;
  }

  // Returns the share of the step that was taken.
  double advance(const Vector& step, double weight) {
    constexpr double margin = 0.99;
    double length = 1;
    Vector changes;
    spread(step, changes);
    for (std::size_t i = 0; i < changes.size(); ++i) {
      if (changes[i] < 0) length = std::min(length, largest_fall * rises_[i] / -changes[i]);
    }
    for (std::size_t j = 0; j < size_; ++j) {
      if (step[j] < 0) length = std::min(length, margin * heights_[j] / -step[j]);
    }
    for (std::size_t j = 0; j < size_; ++j) {
      const double aim = weight / heights_[j] - stiffness_[j] * step[j];
      multipliers_[j] = std::max(multipliers_[j] + length * (aim - multipliers_[j]),
                                 (1 - margin) * multipliers_[j]);
      heights_[j] += length * step[j];
    }
    return length;
  }

  const Jumps& jumps_;
  Interrupt& interrupt_;
  std::size_t size_;
  Vector sums_;
  Vector heights_;
  Vector multipliers_;
  Vector stiffness_;
  Vector diagonal_;
  Vector rises_;      // of each span
  Vector curvature_;  // likewise
};

}  // namespace

RampFit solve_jumps(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  const Vector at_risk = at_risk_in_gaps(problem);
  const auto first = at_risk.begin() + (problem.lower_end.background ? 1 : 2);
  if (*std::min_element(first, at_risk.end()) < 0) return {{}, 0, {Status::numerical_failure}};
  Indices certain;
  const Jumps jumps = useful_jumps(problem, at_risk, certain);
  RampFit fit;
  if (!jumps.rows.empty()) {
    JumpSolver solver(jumps, interrupt);
    // Only near the optimum can a small jump be told from none.
    const double tolerance = std::min(settings.tolerance, 1e-7);
    fit.report =
        solver.run(std::max(tolerance, 2e-14 * scale_of(problem).size), settings.max_iterations);
    fit.ramps = solver.ramps();
  }
  for (const std::size_t row : certain) fit.ramps.push_back({row - 1, row, certain_jump});
  merge_ramps(fit.ramps);
  return fit;
}

}  // namespace ifrfit
