#include "core/solver/chain.h"

#include <algorithm>
#include <utility>

namespace ifrfit {
namespace {

Form operator+(const Form& a, const Form& b) {
  return {a.control + b.control, a.height + b.height, a.memory + b.memory};
}

Form operator*(double factor, const Form& form) {
  return {factor * form.control, factor * form.height, factor * form.memory};
}

double evaluate(const Form& form, const Form& at) {
  return form.control * at.control + form.height * at.height + form.memory * at.memory;
}

// The states that leave a stage, given its control and the states that enter it.
Form leave(const Stage& stage, const Form& at) {
  return {0, at.height + evaluate(stage.height_change, at),
          at.memory + evaluate(stage.memory_change, at)};
}

// weight * form^2
struct Square {
  double weight = 0;
  Form form;
};

// height_weight * (height + shear * memory)^2 + memory_weight * memory^2
struct CostToGo {
  double height_weight = 0;
  double shear = 0;
  double memory_weight = 0;
};

double inverse_or_zero(double value) { return value > 0 ? 1 / value : 0; }

}  // namespace

Chain::Chain(Memory memory, LowerEnd lower_end, std::size_t nodes)
    : memory_(memory),
      memory_weight_(memory == Memory::background ? 1 : 0),
      lower_end_(lower_end),
      feedback_(nodes) {
  stages_.reserve(nodes);
  first_slack_.reserve(nodes);
  interior_slacks_.reserve(nodes + 1);
  const Stage memory_jump{{}, the_control, {the_control}, 1};
  const Stage& jump = memory == Memory::background ? memory_jump : height_jump;
  add(lower_end.background ? jump : Stage{}, {1 / static_cast<double>(nodes)});
}

void Chain::add(const Stage& stage, std::array<double, 2> interior_slacks) {
  stages_.push_back(stage);
  first_slack_.push_back(interior_slacks_.size());
  for (std::size_t i = 0; i < stage.limit_count; ++i) {
    interior_slacks_.push_back(interior_slacks[i]);
  }
}

Point Chain::interior() const {
  Point point{Vector(stages_.size()), interior_slacks_};
  restore(point);
  return point;
}

void Chain::restore(Point& point) const {
  Form at;
  for (std::size_t i = 0; i < stages_.size(); ++i) {
    at.control = stages_[i].limit_count > 0 ? point.slacks[first_slack_[i]] : 0;
    at = leave(stages_[i], at);
    point.values[i] = at.height + memory_weight_ * at.memory;
  }
}

// Each stage's cost is a sum of six weighted squares, from which Gram-Schmidt removes first the
// control and then the height. Every pivot is itself a sum of squares, so none can cancel.
bool Chain::factor(const Hessian& hessian, const Vector& stiffness) {
  hessian_ = &hessian;
  const Form before{0, 1, memory_weight_};
  CostToGo ahead;
  for (std::size_t i = stages_.size(); i-- > 0;) {
    const Stage& stage = stages_[i];
    const Form height = stage.height_change + Form{0, 1, 0};
    const Form memory = stage.memory_change + Form{0, 0, 1};
    const Form rise = stage.height_change + memory_weight_ * stage.memory_change;
    std::array<Square, 6> squares{
        {{hessian.cells[i].weight, before + hessian.cells[i].centre * rise},
         {hessian.cells[i].spread, rise},
         {stage.limit_count > 0 ? stiffness[first_slack_[i]] : 0, stage.limits[0]},
         {stage.limit_count > 1 ? stiffness[first_slack_[i] + 1] : 0, stage.limits[1]},
         {ahead.height_weight, height + ahead.shear * memory},
         {ahead.memory_weight, memory}}};

    Form with_control;
    for (const auto& [weight, form] : squares) {
      with_control = with_control + weight * form.control * form;
    }
    Feedback& feedback = feedback_[i];
    feedback.inverse_pivot = inverse_or_zero(with_control.control);
    feedback.height_gain = with_control.height * feedback.inverse_pivot;
    feedback.memory_gain = with_control.memory * feedback.inverse_pivot;

    ahead = {};
    for (auto& [weight, form] : squares) {
      form.height -= feedback.height_gain * form.control;
      form.memory -= feedback.memory_gain * form.control;
      ahead.height_weight += weight * form.height * form.height;
      ahead.shear += weight * form.height * form.memory;
    }
    ahead.shear *= inverse_or_zero(ahead.height_weight);
    for (const auto& [weight, form] : squares) {
      ahead.memory_weight += weight * square(form.memory - ahead.shear * form.height);
    }
  }
  return std::isfinite(ahead.height_weight + ahead.memory_weight);
}

// Conjugate gradients on the couplings, with the sweep as the preconditioner. The product of the
// swept matrix and the direction is carried along, so the huge stiffnesses never enter a residual.
void Chain::solve(const Vector& gradient, const Vector& push, Point& step) {
  sweep(gradient, push, step);
  if (hessian_->couplings.empty()) return;
  constexpr int max_steps = 2000;
  const std::size_t size = stages_.size();
  const Vector no_push(push.size(), 0.0);
  Vector residual(size, 0.0);
  hessian_->couple(step.values, residual);
  Point swept;
  Point direction{Vector(size, 0.0), no_push};
  Vector swept_product(size, 0.0);
  double previous = infinity;
  double target = 1e-14 * curvature_along(*hessian_, step.values);
  for (int count = 0; count < max_steps; ++count) {
    sweep(residual, no_push, swept);
    const double error = -dot(residual, swept.values);
    if (count == 0) target += 1e-14 * error;
    if (!(error > target)) return;
    const double kept = error / std::exchange(previous, error);
    combine(direction.values, kept, swept.values, 1);
    combine(direction.slacks, kept, swept.slacks, 1);
    combine(swept_product, kept, residual, -1);
    Vector product = swept_product;
    hessian_->couple(direction.values, product);
    const double curvature = dot(product, direction.values);
    if (!(curvature > 0)) return;
    combine(step.values, 1, direction.values, error / curvature);
    combine(step.slacks, 1, direction.slacks, error / curvature);
    combine(residual, 1, product, error / curvature);
    if (interrupt_ != nullptr) interrupt_->poll(size + hessian_->couplings.size());
  }
}

void Chain::sweep(const Vector& gradient, const Vector& push, Point& step) {
  Form slope;  // of the cost to go
  for (std::size_t i = stages_.size(); i-- > 0;) {
    const Stage& stage = stages_[i];
    slope = {0, slope.height + gradient[i], slope.memory + memory_weight_ * gradient[i]};
    slope = slope + slope.height * stage.height_change + slope.memory * stage.memory_change;
    for (std::size_t j = 0; j < stage.limit_count; ++j) {
      slope = slope + -push[first_slack_[i] + j] * stage.limits[j];
    }
    Feedback& feedback = feedback_[i];
    feedback.offset = -slope.control * feedback.inverse_pivot;
    slope.height -= feedback.height_gain * slope.control;
    slope.memory -= feedback.memory_gain * slope.control;
  }

  step.values.resize(stages_.size());
  step.slacks.resize(push.size());
  Form at;
  for (std::size_t i = 0; i < stages_.size(); ++i) {
    const Stage& stage = stages_[i];
    const Feedback& feedback = feedback_[i];
    at.control =
        feedback.offset - feedback.height_gain * at.height - feedback.memory_gain * at.memory;
    for (std::size_t j = 0; j < stage.limit_count; ++j) {
      step.slacks[first_slack_[i] + j] = evaluate(stage.limits[j], at);
    }
    at = leave(stage, at);
    step.values[i] = at.height + memory_weight_ * at.memory;
  }
}

// A slope carries over when the next control is 0. Otherwise a binding limit fixes the slope of
// its own stage, and H is straight where the same limit binds on both sides.
bool Chain::straight_at(std::size_t node, const Vector& slacks) const {
  if (node == 1 && !lower_end_.anchored) return false;
  const auto binds = [&](std::size_t stage, std::size_t limit) {
    return limit < stages_[stage].limit_count && slacks[first_slack_[stage] + limit] == 0;
  };
  if (memory_ == Memory::slope) return binds(node + 1, 0);
  return (binds(node, 0) && binds(node + 1, 0)) || (binds(node, 1) && binds(node + 1, 1));
}

Indices Chain::vertices(const Vector& slacks) const {
  Indices kept{0};
  for (std::size_t node = 1; node < stages_.size(); ++node) {
    if (node + 1 == stages_.size() || !straight_at(node, slacks)) kept.push_back(node);
  }
  return kept;
}

int Chain::degrees_of_freedom(const Vector& slacks) const {
  const int controls = static_cast<int>(stages_.size()) - (lower_end_.background ? 0 : 1);
  const auto binding = static_cast<int>(std::count(slacks.begin(), slacks.end(), 0.0));
  return std::max(controls - binding, background(slacks) > 0 ? 1 : 0);
}

}  // namespace ifrfit
