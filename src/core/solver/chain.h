#ifndef IFRFIT_CORE_SOLVER_CHAIN_H
#define IFRFIT_CORE_SOLVER_CHAIN_H

#include <array>
#include <memory>

#include "core/interrupt.h"
#include "core/solver/cone.h"
#include "core/solver/problem.h"

namespace ifrfit {

// A linear function of a stage's control and of the two states that enter it.
struct Form {
  double control = 0;
  double height = 0;
  double memory = 0;
};

// The move from one node to the next: one control, and up to two constraints `limit >= 0`.
struct Stage {
  Form height_change;
  Form memory_change;
  std::array<Form, 2> limits{};
  std::size_t limit_count = 0;
};

// What the second state holds. With `slope`, H = height; with `background`, H = height + memory.
enum class Memory { slope, background };

constexpr Form the_control{1, 0, 0};

// A stage whose control is a non-negative jump in the height.
constexpr Stage height_jump{the_control, {}, {the_control}, 1};

// A cone in which each node follows from the one before. The Newton step is then a
// linear-quadratic control problem, solved in O(nodes) by a backward Riccati sweep and a forward
// pass. Normal equations in H would square the condition number, and fail on close knots.
class Chain : public Cone {
 public:
  Point interior() const final;
  bool factor(const Hessian& hessian, const Vector& stiffness) final;
  void solve(const Vector& gradient, const Vector& push, Point& step) final;
  // By default the slacks are the controls themselves.
  void restore(Point& point) const override;

  // A solve with couplings can be long enough to need one.
  void set_interrupt(Interrupt& interrupt) { interrupt_ = &interrupt; }

  // The nodes at which H is not straight, given slacks that are exactly 0 where they bind. The
  // two ends are always among them.
  Indices vertices(const Vector& slacks) const;
  // The dimension of the face on which those slacks lie.
  int degrees_of_freedom(const Vector& slacks) const;

 protected:
  // Adds the stage of node 0, the background.
  Chain(Memory memory, LowerEnd lower_end, std::size_t nodes);
  // Adds the next stage, with its slacks at the interior point.
  void add(const Stage& stage, std::array<double, 2> interior_slacks);
  // Where a stage's slacks begin.
  std::size_t first_slack(std::size_t stage) const { return first_slack_[stage]; }
  double background(const Vector& slacks) const { return lower_end_.background ? slacks[0] : 0; }

 private:
  // The best control is offset - gain . state.
  struct Feedback {
    double inverse_pivot = 0;
    double height_gain = 0;
    double memory_gain = 0;
    double offset = 0;
  };

  // solve(), without the couplings.
  void sweep(const Vector& gradient, const Vector& push, Point& step);
  bool straight_at(std::size_t node, const Vector& slacks) const;

  Memory memory_;
  double memory_weight_;  // in H
  LowerEnd lower_end_;
  std::vector<Stage> stages_;
  Indices first_slack_;
  Vector interior_slacks_;
  std::vector<Feedback> feedback_;
  const Hessian* hessian_ = nullptr;  // of the last factorisation
  Interrupt* interrupt_ = nullptr;
};

// The simplest chain: H does not fall.
class RisingChain final : public Chain {
 public:
  RisingChain(const Vector& nodes, LowerEnd lower_end)
      : Chain(Memory::background, lower_end, nodes.size()) {
    const double share = 2 / static_cast<double>(nodes.size());
    for (std::size_t i = 1; i < nodes.size(); ++i) add(height_jump, {share});
  }
};

// What the solver needs to know of a shape whose cone is a chain.
struct ChainFamily {
  // The cone on any subset of the rows' positions that keeps the first two and the last.
  std::unique_ptr<Chain> (*make)(const Vector& nodes, LowerEnd lower_end);
  // Turns `entries` from the gradient of the loss at each row into the gain of each inner row: the
  // rate at which the loss falls when H is let bend just after it, per unit change of H. False if
  // the gains cannot be told at this solution.
  bool (*price)(const Vector& position, const Solution& solution, Vector& entries);
};

template <typename ChainType>
std::unique_ptr<Chain> make_chain(const Vector& nodes, LowerEnd lower_end) {
  return std::make_unique<ChainType>(nodes, lower_end);
}

}  // namespace ifrfit

#endif
