#ifndef IFRFIT_CORE_RAMPS_CELLS_H
#define IFRFIT_CORE_RAMPS_CELLS_H

#include "core/ramps/ramps.h"

namespace ifrfit {

// The stretches between the ends of some ramps, within each of which their sum is straight. Cell i
// holds the rows after node i - 1, up to node i; cell 0 is row 0 alone, where H is 0. The problem
// must outlive this object.
class Cells {
 public:
  Cells(const Problem& problem, const Ramps& ramps);

  std::size_t size() const { return nodes_.size(); }
  std::size_t node(std::size_t cell) const { return nodes_[cell]; }
  // The nodes at which a ramp starts and stops.
  std::size_t first(std::size_t ramp) const { return first_[ramp]; }
  std::size_t last(std::size_t ramp) const { return last_[ramp]; }

  std::size_t cell_of(std::size_t row) const {
    std::size_t cell = block_starts_[row >> block_bits_];
    while (nodes_[cell] < row) ++cell;
    return cell;
  }

  // H in one cell.
  struct Line {
    double origin = 0;
    double level = 0;
    double slope = 0;
    double node_hazard = 0;  // at the node that ends it

    double at(double position) const { return level + slope * (position - origin); }
  };
  // For the heights of these ramps, which have the ends of the first ones.
  std::vector<Line> lines(const Ramps& ramps) const;

 private:
  const Problem& problem_;
  Indices nodes_;
  Indices first_;
  Indices last_;
  unsigned block_bits_ = 0;
  std::vector<std::uint32_t> block_starts_;  // the first cell of each block of rows
};

}  // namespace ifrfit

#endif
