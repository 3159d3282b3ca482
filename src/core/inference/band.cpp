#include "core/inference/band.h"

#include <algorithm>
#include <utility>

namespace ifrfit {
namespace {

// Noise and the rise of F across a block balance at about total^(2/3) trials, so widths near that
// get most of the error probability, and widths far from it get none.
std::vector<std::pair<std::size_t, double>> weighted_widths(std::size_t knots, double total) {
  // Of one width; more would only thin the error probability.
  constexpr std::size_t most_blocks = 1000;
  std::size_t narrowest = 1;
  while (knots / narrowest > most_blocks) narrowest *= 2;
  const double per_knot = total / static_cast<double>(knots);
  const double ideal =
      std::max(static_cast<double>(narrowest), std::pow(total, 2.0 / 3) / per_knot);
  std::vector<std::pair<std::size_t, double>> widths;
  for (std::size_t width = narrowest; width < 2 * knots; width *= 2) {
    const double octaves = std::log2(static_cast<double>(width) / ideal);
    const double weight = std::exp(-square(octaves) / 2);
    if (weight > 1e-3) widths.emplace_back(std::min(width, knots), weight);
  }
  return widths;
}

}  // namespace

std::vector<Block> pooled_blocks(const Counts& counts, double lower_end) {
  const std::size_t knots = counts.size();
  Vector events(knots + 1, 0.0);
  Vector trials(knots + 1, 0.0);
  for (std::size_t i = 0; i < knots; ++i) {
    events[i + 1] = events[i] + counts.events[i];
    trials[i + 1] = trials[i] + counts.trials(i);
  }

  std::vector<Block> blocks;
  const auto add = [&](std::size_t begin, std::size_t end, double share) {
    blocks.push_back({counts.x[begin], counts.x[end - 1], events[end] - events[begin],
                      trials[end] - trials[begin], share});
  };
  const auto widths = weighted_widths(knots, trials.back());
  for (const auto& [width, weight] : widths) {
    const std::size_t stride = std::max<std::size_t>(1, width / 2);
    const std::size_t count = (knots - width + stride - 1) / stride + 1;
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t begin = std::min(i * stride, knots - width);
      add(begin, begin + width, weight / static_cast<double>(count));
    }
  }
  if (counts.x[0] == lower_end && widths.front().first > 1) add(0, 1, 0.05);

  double total = 0;
  for (const Block& block : blocks) total += block.share;
  for (Block& block : blocks) block.share /= total;
  return blocks;
}

namespace {

Limits monotone_limits(const std::vector<BlockLimits>& blocks, const Model& model) {
  Vector x{model.support.lower};
  for (const BlockLimits& block : blocks) x.insert(x.end(), {block.from, block.to});
  sort_unique(x);
  Vector lower(x.size(), 0.0);
  Vector upper(x.size(), infinity);
  if (!model.estimates_background()) lower[0] = upper[0] = model.floor();
  for (const BlockLimits& block : blocks) {
    if (model.known_background && block.to == model.support.lower) continue;
    double& at_from = upper[rank_in(x, block.from)];
    at_from = std::min(at_from, to_cumulative_hazard(block.upper));
    // An atom at the upper end says nothing of the shape below it.
    if (block.to == model.support.upper) continue;
    double& at_to = lower[rank_in(x, block.to)];
    at_to = std::max(at_to, to_cumulative_hazard(block.lower));
  }
  return Limits::monotone(model.shape.axis, std::move(x), std::move(lower), std::move(upper));
}

// The two lines of one gap, each from where it is the tighter bound. Both are bounds all across
// the gap, so rounding in their crossing point does no harm.
void add_gap(Curve& curve, const Limits& limits, const Side& side, std::size_t i) {
  const double from = limits.x[i];
  const double to = limits.x[i + 1];
  const double width = distance(limits.axis, from, to);
  const double rise = side.value[i + 1] - side.value[i];
  if (side.chords && width < infinity) {
    curve.append(Piece::line(from, side.value[i], rise / width));
    return;
  }
  const double leaving = side.leaving[i];
  const double arriving = side.arriving[i + 1];
  curve.append(Piece::line(from, side.value[i], leaving < infinity ? leaving : 0));
  if (arriving == infinity || leaving == arriving) return;

  double start = just_above(from);
  if (leaving < infinity) {
    const double shortfall = rise - (leaving > 0 ? leaving * width : 0);
    start = std::max(start, travel(limits.axis, to, -shortfall / (arriving - leaving)));
  }
  if (start >= to) return;
  const double fall = arriving > 0 ? arriving * distance(limits.axis, start, to) : 0;
  curve.append(Piece::line(start, std::max(side.value[i], side.value[i + 1] - fall), arriving));
}

Curve to_curve(const Limits& limits, const Side& side, double upper_end) {
  Curve curve;
  curve.axis = limits.axis;
  if (side.value[0] == infinity) {
    curve.append(Piece::flat(limits.x[0], 0));
    curve.end_at(limits.x[0]);
    return curve;
  }
  curve.background = side.value[0];
  std::size_t i = 0;
  for (; i + 1 < limits.size() && side.value[i + 1] < infinity; ++i)
    add_gap(curve, limits, side, i);
  const bool unbounded = side.leaving[i] == infinity;
  curve.append(Piece::line(limits.x[i], side.value[i], unbounded ? 0 : side.leaving[i]));
  curve.end_at(unbounded ? std::min(just_above(limits.x[i]), upper_end) : upper_end);
  return curve;
}

}  // namespace

Band simultaneous_band(const std::vector<BlockLimits>& blocks, const Model& model) {
  Limits limits = monotone_limits(blocks, model);
  Rejected rejected = Rejected::nothing;
  if (limits.crossed()) {
    rejected = Rejected::every_cdf;
    for (std::size_t i = 0; i < limits.size(); ++i) {
      double& lower = limits.lower.value[i];
      double& upper = limits.upper.value[i];
      if (lower > upper) std::swap(lower, upper);
    }
  } else if (!model.shape.assumes_nothing()) {
    Limits tightened = limits;
    model.shape.tighten(tightened);
    if (tightened.crossed()) {
      rejected = Rejected::shape;
    } else {
      limits = std::move(tightened);
    }
  }
  return {to_curve(limits, limits.lower, model.support.upper),
          to_curve(limits, limits.upper, model.support.upper), rejected};
}

}  // namespace ifrfit
