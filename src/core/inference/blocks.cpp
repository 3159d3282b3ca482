#include "core/inference/blocks.h"

#include <algorithm>
#include <utility>

namespace ifrfit {
namespace {

// Noise and the rise of F across a block balance at about total^(2/3) trials, so widths near that
// get most of the error probability, and widths far from it get none.
std::vector<std::pair<std::size_t, double>> weighted_widths(std::size_t knots, double total) {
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

}  // namespace ifrfit
