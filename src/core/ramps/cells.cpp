#include "core/ramps/cells.h"

namespace ifrfit {

Cells::Cells(const Problem& problem, const Ramps& ramps)
    : problem_(problem), nodes_{0, problem.size()} {
  constexpr std::size_t most_blocks = 8192;  // which stay in the cache
  for (const Ramp& ramp : ramps) nodes_.insert(nodes_.end(), {ramp.from, ramp.to});
  sort_unique(nodes_);
  while ((problem.size() >> block_bits_) > most_blocks) ++block_bits_;
  block_starts_.reserve((problem.size() >> block_bits_) + 1);
  for (std::uint32_t cell = 0; cell < size(); ++cell) {
    block_starts_.resize((nodes_[cell] >> block_bits_) + 1, cell);
  }
  for (const Ramp& ramp : ramps) {
    first_.push_back(cell_of(ramp.from));
    last_.push_back(cell_of(ramp.to));
  }
}

std::vector<Cells::Line> Cells::lines(const Ramps& ramps) const {
  std::vector<Line> lines(size());
  for (std::size_t i = 0; i < ramps.size(); ++i) {
    if (ramps[i].height == 0) continue;
    const double own = ramps[i].height / problem_.width(ramps[i].from, ramps[i].to);
    for (std::size_t cell = first_[i]; cell <= last_[i]; ++cell) {
      if (cell > first_[i]) lines[cell].slope += own;
      if (ramps[i].sloped(problem_)) lines[cell].node_hazard += own;
    }
  }
  for (std::size_t cell = 1; cell < size(); ++cell) {
    lines[cell].origin = problem_.position_of(nodes_[cell - 1]);
    lines[cell].level = cell == 1 ? problem_.floor : lines[cell - 1].at(lines[cell].origin);
  }
  return lines;
}

}  // namespace ifrfit
