// Decreasing failure rate on average: H rises while H / z falls.

#include <utility>

#include "core/shapes/shape.h"
#include "core/solver/chain_solver.h"
#include "core/solver/ties.h"

namespace ifrfit {
namespace {

// The control is the rise of H, which lies between 0 and the rise of the ray through the node
// before. Its two slacks are the distances to those limits.
class ReverseStarChain final : public Chain {
 public:
  ReverseStarChain(const Vector& nodes, LowerEnd lower_end)
      : Chain(Memory::background, lower_end, nodes.size()), growth_(nodes.size()) {
    // The interior point is concave, and rises about evenly from node to node.
    const double share = 2 / static_cast<double>(nodes.size());
    Vector slope(nodes.size() + 1, 0.0);
    for (std::size_t i = nodes.size() - 1; i > 0; --i) slope[i] = slope[i + 1] + share / nodes[i];
    add(height_jump, {slope[1] * nodes[1]});
    for (std::size_t i = 2; i < nodes.size(); ++i) {
      const double width = nodes[i] - nodes[i - 1];
      growth_[i] = width / nodes[i - 1];
      const double intercept = share * static_cast<double>(i - 1);
      add({the_control, {}, {the_control, {-1, growth_[i], 0}}, 2},
          {slope[i] * width, growth_[i] * intercept});
    }
  }

  void restore(Point& point) const override {
    const double base = background(point.slacks);
    double height = point.slacks[first_slack(1)];
    point.values[0] = base;
    point.values[1] = base + height;
    for (std::size_t i = 2; i < growth_.size(); ++i) {
      const double above = point.slacks[first_slack(i)];
      const double below = point.slacks[first_slack(i) + 1];
      if (above > 0) height += height * growth_[i] * above / (above + below);
      point.values[i] = base + height;
    }
  }

 private:
  Vector growth_;
};

// A change in the rise after row j scales H at every later row. It gains only if the rise has
// room to move in the direction that the gradient asks for.
bool price_dfra(const Vector& position, const Solution& solution, Vector& entries) {
  Vector values;
  Ties(position, solution.position).interpolate(solution.value, values);
  const double top = values.back() - values[0];
  if (top <= 0) return false;
  double moment = entries.back() * top;
  for (std::size_t j = position.size() - 2; j > 0; --j) {
    const double span = (values[j] - values[0]) * (position[j + 1] - position[j]) / position[j];
    const double rise = values[j + 1] - values[j];
    const double room = moment > 0 ? rise : span - rise;
    const double rounding = 16 * epsilon * values[j + 1] * position[j + 1] / position[j];
    const double gain = room > rounding + 1e-7 * span ? std::abs(moment) / top * room / span : 0;
    moment += std::exchange(entries[j], gain) * (values[j] - values[0]);
  }
  return true;
}

Solution maximise_dfra(const Problem& problem, const Settings& settings, Interrupt& interrupt) {
  return solve_chain(problem, {make_chain<ReverseStarChain>, price_dfra}, settings, interrupt);
}

void tighten_dfra(Limits& limits) { tighten_negated(limits, tighten_star_shaped); }

}  // namespace

const Shape shapes::dfra{"dfra",
                         "decreasing failure rate on average",
                         Axis::linear,
                         Ageing::no,
                         LowerEnds::finite,
                         Bending::unknown,
                         RampKind::none,
                         2,
                         maximise_dfra,
                         tighten_dfra};

}  // namespace ifrfit
