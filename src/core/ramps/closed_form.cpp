#include "core/ramps/closed_form.h"

#include "core/pool.h"
#include "core/solver/likelihood.h"

namespace ifrfit {
namespace {

// For the spans of one gap, by Newton's method from below: the loss's derivative is concave, so it
// does not overshoot. With equal risks the start is the answer.
template <typename Iterator>
double best_jump(Iterator from, Iterator to, double at_risk) {
  constexpr int max_steps = 100;
  if (!(at_risk > 0)) return certain_jump;
  double count = 0;
  double riskiest = 0;
  for (auto span = from; span != to; ++span) {
    count += span->weight;
    riskiest = std::max(riskiest, span->risk);
  }
  double jump = std::log1p(count * riskiest / at_risk) / riskiest;
  for (int step = 0; step < max_steps && to - from > 1; ++step) {
    RowDerivatives sum{at_risk, 0};
    for (auto span = from; span != to; ++span) {
      const RowDerivatives own = span_derivatives(*span, jump);
      sum = {sum.first + own.first, sum.second + own.second};
    }
    const double change = sum.second > 0 ? -sum.first / sum.second : 0;
    jump += change;
    if (!(change > 1e-8 * jump)) break;
  }
  return jump;
}

class ClosedForm {
 public:
  explicit ClosedForm(const Problem& problem)
      : problem_(problem), first_(problem.first_sloped() + 1), at_risk_(at_risk_in_gaps(problem)) {}

  Solution solve(RampKind kind) {
    const std::size_t last = problem_.size();
    add_jumps(kind == RampKind::single ? last : first_);
    if (kind == RampKind::whole && first_ < last) {
      Pool all{first_, first_, events(first_), 0};
      for (std::size_t row = first_ + 1; row <= last; ++row) all.join(gap(row, events(row)));
      add(all);
    }
    if (kind == RampKind::to_end) add_rising(first_);
    if (kind == RampKind::from_start) add_falling(last);
    if (kind == RampKind::valley && first_ < last) {
      const std::size_t turn = best_turn();
      add_falling(turn);
      add_rising(turn);
    }
    Solution solution = sum_of_ramps(problem_, ramps_);
    if (!bounded_) solution.report.status = Status::numerical_failure;
    return solution;
  }

 private:
  double events(std::size_t row) const {
    return problem_.exact.empty() ? 0 : problem_.exact[row - 1];
  }
  // The gap that ends at `row`.
  Pool gap(std::size_t row, double count) const {
    return {row - 1, row, count, at_risk_[row] * problem_.width(row - 1, row)};
  }
  void add(const Pool& pool) {
    bounded_ = bounded_ && pool.rate() < infinity;
    if (pool.events > 0 && bounded_) {
      ramps_.push_back({pool.from, pool.to, pool.rate() * problem_.width(pool.from, pool.to)});
    }
  }

  // An event takes the hazard on its right, but in a valley those up to the turn are spoken for.
  Pool rising_gap(std::size_t row, std::size_t turn) const {
    const double at_end = row == problem_.size() ? events(row) : 0;
    return gap(row, at_end + (row - 1 > turn || row - 1 == first_ ? events(row - 1) : 0));
  }
  void add_rising(std::size_t turn) {
    RisingPools fit;
    for (std::size_t row = turn + 1; row <= problem_.size(); ++row) fit.add(rising_gap(row, turn));
    for (const Pool& pool : fit.pools()) add(pool);
  }
  void add_falling(std::size_t turn) {
    RisingPools fit;
    for (std::size_t row = turn; row > first_; --row) fit.add(gap(row, events(row)));
    for (const Pool& pool : fit.pools()) add(pool);
  }

  // The log-likelihood of the best falling rates on the first 0, 1, 2, ... of `count` gaps.
  template <typename Gap>
  static Vector falling_likelihoods(std::size_t count, const Gap& gap_at) {
    Vector best{0};
    Vector below{0};  // of the pools under each
    FallingPools fit;
    for (std::size_t i = 0; i < count; ++i) {
      fit.add(gap_at(i));
      below.resize(fit.pools().size());
      below.push_back(below.back() + fit.pools().back().log_likelihood());
      best.push_back(below.back());
    }
    return best;
  }

  // The gap after the turn has no event of its own, so its hazard is 0, unless it is the last.
  std::size_t best_turn() const {
    const std::size_t last = problem_.size();
    const std::size_t gaps = last - first_;
    const Vector before = falling_likelihoods(
        gaps, [&](std::size_t i) { return gap(first_ + i + 1, events(first_ + i + 1)); });
    const Vector after =
        falling_likelihoods(gaps, [&](std::size_t i) { return rising_gap(last - i, 0); });
    std::size_t best = 0;
    for (std::size_t i = 1; i < gaps; ++i) {
      if (before[i] + after[gaps - i - 1] > before[best] + after[gaps - best - 1]) best = i;
    }
    return first_ + best;
  }

  // Each gap up to `last` on its own.
  void add_jumps(std::size_t last) {
    const auto first = at_risk_.begin() + (problem_.lower_end.background ? 1 : 2);
    const auto past = at_risk_.begin() + static_cast<std::ptrdiff_t>(last + 1);
    bounded_ = std::all_of(first, std::max(first, past), [](double count) { return count >= 0; });
    const auto earlier = [](const Span& a, const Span& b) { return a.to < b.to; };
    std::vector<Span> sorted;
    if (!std::is_sorted(problem_.spans.begin(), problem_.spans.end(), earlier)) {
      sorted = problem_.spans;
      std::sort(sorted.begin(), sorted.end(), earlier);
    }
    const std::vector<Span>& spans = sorted.empty() ? problem_.spans : sorted;
    ramps_.reserve(spans.size());
    for (auto from = spans.begin(), to = from; from != spans.end(); from = to) {
      const std::size_t row = from->to;
      to = std::find_if(from, spans.end(), [&](const Span& span) { return span.to > row; });
      if (row > 1 || problem_.lower_end.background) {
        ramps_.push_back({row - 1, row, best_jump(from, to, at_risk_[row])});
      }
    }
  }

  const Problem& problem_;
  std::size_t first_;  // the first sloped row
  Vector at_risk_;     // in the gap that ends at each row
  Ramps ramps_;
  bool bounded_ = true;
};

}  // namespace

std::optional<Solution> solve_in_closed_form(const Problem& problem, RampKind kind) {
  const bool single = kind == RampKind::single;
  const auto in_one_gap = [&](const Span& span) {
    return span.to == span.from + 1 && (single || span.to <= problem.first_sloped() + 1);
  };
  const bool separable =
      problem.bends.empty() && kind != RampKind::none && kind != RampKind::peak &&
      (!single || problem.exact.empty()) &&
      std::all_of(problem.spans.begin(), problem.spans.end(), in_one_gap) &&
      std::all_of(problem.events.begin(), problem.events.end(), [](double y) { return y == 0; });
  if (!separable) return std::nullopt;
  return ClosedForm(problem).solve(kind);
}

}  // namespace ifrfit
