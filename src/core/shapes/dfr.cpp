// Decreasing failure rate: H is concave.

#include <numeric>
#include <utility>

#include "core/shapes/shape.h"
#include "core/solver/chain_solver.h"

namespace ifrfit {
namespace {

// The first control is the first hazard, and the others are its falls. The slacks are those falls
// and the last hazard: one for each node after the first.
class ConcaveChain final : public Chain {
 public:
  ConcaveChain(const Vector& nodes, LowerEnd lower_end)
      : Chain(Memory::slope, lower_end, nodes.size()), nodes_(nodes) {
    const double share = 2 / static_cast<double>(nodes.size());
    for (std::size_t i = 1; i < nodes.size(); ++i) {
      const Form slope_change{i == 1 ? 1.0 : -1.0, 0, 0};
      const double width = nodes[i] - nodes[i - 1];
      Stage stage{{slope_change.control * width, 0, width}, slope_change};
      std::array<double, 2> slacks{};
      if (i > 1) {
        slacks[stage.limit_count] = share / nodes[i - 1];
        stage.limits[stage.limit_count++] = the_control;
      }
      if (i + 1 == nodes.size()) {
        slacks[stage.limit_count] = share / nodes[i];
        stage.limits[stage.limit_count++] = {slope_change.control, 0, 1};
      }
      add(stage, slacks);
    }
  }

  // The hazards are summed from the right, so that no small one is a difference of large ones.
  void restore(Point& point) const override {
    Vector& values = point.values;
    double slope = 0;
    for (std::size_t i = nodes_.size() - 1; i > 0; --i) {
      slope += point.slacks[first_slack(1) + i - 1];
      values[i] = slope * (nodes_[i] - nodes_[i - 1]);
    }
    values[0] = background(point.slacks);
    std::partial_sum(values.begin(), values.end(), values.begin());
  }

 private:
  Vector nodes_;
};

// A bend at row j adds a multiple of min(position, position[j]).
bool price_dfr(const Vector& position, const Solution& /*solution*/, Vector& entries) {
  double beyond = std::accumulate(entries.begin() + 1, entries.end(), 0.0);
  double moment = 0;
  for (std::size_t j = 1; j + 1 < position.size(); ++j) {
    moment += beyond * (position[j] - position[j - 1]);
    beyond -= std::exchange(entries[j], -moment / position[j]);
  }
  return true;
}

Solution maximise_dfr(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  return solve_chain(problem, {make_chain<ConcaveChain>, price_dfr}, settings, interrupt);
}

void tighten_dfr(Limits& limits) { tighten_negated(limits, tighten_convex); }

}  // namespace

const Shape shapes::dfr{"dfr",
                        "decreasing failure rate",
                        Axis::linear,
                        Ageing::no,
                        LowerEnds::finite,
                        Bending::concave,
                        RampKind::from_start,
                        1,
                        maximise_dfr,
                        tighten_dfr};

}  // namespace ifrfit
