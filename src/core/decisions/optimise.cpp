#include "core/decisions/optimise.h"

#include "core/curve/integrate.h"

namespace ifrfit {
namespace {

// Walks the pieces, and lists choices in rising order such that the payoff has no peak between
// one and the next.
class Scan {
 public:
  Scan(const Curve& curve, const Payoff& payoff) : curve_(curve), payoff_(payoff) {}

  std::vector<Sample> over(Range range) {
    add_outside_pieces(range.from);
    if (range.from < curve_.lower()) add_outside_pieces(std::min(curve_.lower(), range.to));
    const double from = std::max(range.from, curve_.lower());
    uptime_ = payoff_.needs_uptime() ? restricted_mean(curve_, from) : 0;
    for (std::size_t piece = curve_.locate(from); piece < curve_.pieces.size(); ++piece) {
      add_piece(piece, std::max(from, curve_.pieces[piece].start),
                std::min(range.to, curve_.piece_end(piece)));
    }
    if (range.to > samples_.back().x) add_outside_pieces(range.to);
    return samples_;
  }

 private:
  void add_outside_pieces(double x) { samples_.push_back({x, payoff_at(curve_, payoff_, x)}); }

  void add_piece(std::size_t piece, double from, double to) {
    if (to <= from) return;
    if (to == infinity && !curve_.straight_tail()) {
      add_curved_tail(piece, from);
      return;
    }
    if (to == infinity) {
      const double peak = payoff_.tail_peak(curve_);
      if (peak > from && peak < infinity) add_outside_pieces(peak);
      return;
    }
    // Where the hazard can fall the trend can change sign twice, so look in shorter panels.
    const Piece& form = curve_.pieces[piece];
    const bool can_fall =
        form.concave() || curve_.plateau < 1 ||
        (curve_.axis == Axis::logarithmic && (!form.straight() || from >= curve_.closure.start));
    // The pieces of a penalised fit are short already.
    const int panels = can_fall ? (form.from_base() && curve_.plateau == 1 ? 4 : 16) : 1;
    const Axis spacing = from > 0 ? curve_.axis : Axis::linear;
    const double width = distance(spacing, from, to) / panels;
    double left = from;
    for (int panel = 1; panel <= panels; ++panel) {
      const double right =
          panel == panels ? to : std::min(to, travel(spacing, from, panel * width));
      add_panel(piece, left, right);
      left = right;
    }
  }

  // As far as anyone is left, or to 10^12 times the range of the data.
  void add_curved_tail(std::size_t piece, double from) {
    constexpr int most_stretches = 40;  // each doubles the distance from the data
    const double start = curve_.cumulative_hazard_in(piece, from);
    for (int count = 0; count < most_stretches; ++count) {
      const double to = curve_.next_stretch(from);
      if (to == infinity || curve_.cumulative_hazard_in(piece, from) > start + certain) return;
      add_piece(piece, from, to);
      from = to;
    }
  }

  void add_panel(std::size_t piece, double from, double to) {
    const auto state = [&](double x) {
      const double area = payoff_.needs_uptime() ? survival_area(curve_, piece, from, x) : 0;
      return State{x, curve_.cumulative_hazard_in(piece, x), curve_.hazard_in(piece, x),
                   uptime_ + area};
    };
    const State last = state(to);
    const Sample falling{to, payoff_.trend(last)};
    if (falling.value < 0) {
      const Sample rising{from, payoff_.trend(state(from))};
      if (rising.value > 0) {
        const auto trend = [&](double x) { return payoff_.trend(state(x)); };
        const double peak = find_root(trend, rising, falling, 1e-13 * std::abs(to - from));
        samples_.push_back({peak, payoff_.value(state(peak))});
      }
    }
    samples_.push_back({to, payoff_.value(last)});
    uptime_ = last.uptime;
  }

  const Curve& curve_;
  const Payoff& payoff_;
  double uptime_ = 0;
  std::vector<Sample> samples_;
};

// Payoffs that differ by less than this share are tied.
constexpr double tie = 1e-12;

// Where the payoff crosses the threshold, between a choice that misses it and one that reaches it.
double crossing(const Curve& curve, const Payoff& payoff, Sample misses, Sample reaches,
                double threshold) {
  const auto excess = [&](double x) { return payoff_at(curve, payoff, x) - threshold; };
  if (misses.x == infinity || reaches.x == infinity) {
    Sample& far = misses.x == infinity ? misses : reaches;
    const bool far_reaches = far.value >= threshold;
    const double near = std::min(misses.x, reaches.x);
    double step = near == 0 ? 1 : std::abs(near);
    while (near + step < infinity && (excess(near + step) >= 0) != far_reaches) step *= 2;
    far.x = near + step;
    if (far.x == infinity) return infinity;
  }
  return find_root(excess, {misses.x, -1}, {reaches.x, 1}, 1e-12 * std::abs(misses.x - reaches.x));
}

}  // namespace

double payoff_at(const Curve& curve, const Payoff& payoff, double x) {
  if (x == infinity) return payoff.limit(curve);
  const double uptime = payoff.needs_uptime() ? restricted_mean(curve, x) : 0;
  return payoff.value({x, curve.cumulative_hazard_before(x), 0, uptime});
}

Sample best_choice(const Curve& curve, const Payoff& payoff, Range range) {
  const std::vector<Sample> samples = Scan(curve, payoff).over(range);
  Sample best = samples.front();
  for (const Sample& sample : samples) {
    if (sample.value > best.value + tie * std::abs(best.value)) best = sample;
  }
  // A choice so late that almost nothing lasts until it is no choice at all.
  const Sample& last = samples.back();
  const bool abstains =
      payoff.may_abstain() && last.x == infinity && last.value >= best.value * (1 - 1e-9);
  return abstains ? last : best;
}

Range choices_reaching(const Curve& curve, const Payoff& payoff, Range range, double threshold) {
  const std::vector<Sample> samples = Scan(curve, payoff).over(range);
  double top = -infinity;
  for (const Sample& sample : samples) top = std::max(top, sample.value);
  threshold = std::min(threshold, top);
  std::size_t first = 0;
  std::size_t last = samples.size() - 1;
  while (first < last && samples[first].value < threshold) ++first;
  while (last > first && samples[last].value < threshold) --last;
  Range reached{samples[first].x, samples[last].x};
  if (first > 0) {
    reached.from = crossing(curve, payoff, samples[first - 1], samples[first], threshold);
  }
  if (last + 1 < samples.size()) {
    reached.to = crossing(curve, payoff, samples[last + 1], samples[last], threshold);
  }
  return reached;
}

}  // namespace ifrfit
