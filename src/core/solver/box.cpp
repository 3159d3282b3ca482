#include "core/solver/box.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace ifrfit {
namespace {

class ActiveSet {
 public:
  ActiveSet(const Matrix& hessian, Vector gradient, Vector start, const Box& box,
            Interrupt* interrupt)
      : hessian_(hessian),
        box_(box),
        interrupt_(interrupt),
        point_(std::move(start)),
        gradient_(std::move(gradient)),
        states_(point_.size(), State::bound) {
    for (std::size_t i = 0; i < point_.size(); ++i) {
      if (point_[i] > box.lower[i] && point_[i] < box.upper[i]) release(i);
    }
  }

  BoxStep run() {
    for (std::size_t changes = 0; changes < 10 * point_.size() + 10; ++changes) {
      if (!step()) continue;
      const std::optional<std::size_t> next = most_held_back();
      if (!next) break;
      release(*next);
    }
    return {std::move(point_), fall_};
  }

 private:
  // A coordinate that rounding sends straight back to its bound is not tried again.
  enum class State { bound, free, spent };

  void poll() const {
    if (interrupt_ != nullptr) interrupt_->poll(free_.members().size() * point_.size() / 16);
  }

  void release(std::size_t i) {
    poll();
    states_[i] = State::free;
    free_.add(hessian_, i);
  }

  // Towards the minimum over the free coordinates. False if a bound got in the way.
  bool step() {
    poll();
    const Indices& members = free_.members();
    const Vector slopes = subset(gradient_, members);
    const Vector descent = free_.solve(slopes);
    double length = 1;
    std::size_t blocker = members.size();
    const auto bound = [&](std::size_t place) {
      return (descent[place] > 0 ? box_.lower : box_.upper)[members[place]];
    };
    for (std::size_t place = 0; place < members.size(); ++place) {
      const double room = std::abs(bound(place) - point_[members[place]]);
      if (std::abs(descent[place]) * length <= room) continue;
      length = room / std::abs(descent[place]);
      blocker = place;
    }
    fall_ += dot(slopes, descent) * length * (1 - length / 2);
    for (std::size_t place = 0; place < members.size() && length > 0; ++place) {
      const std::size_t i = members[place];
      const double move = -length * descent[place];
      point_[i] = std::clamp(point_[i] + move, box_.lower[i], box_.upper[i]);
      add_multiple(gradient_.data(), move, hessian_.row(i), gradient_.size());
    }
    if (blocker == members.size()) return true;
    point_[members[blocker]] = bound(blocker);
    states_[members[blocker]] = length == 0 ? State::spent : State::bound;
    free_.remove(blocker);
    return false;
  }

  std::optional<std::size_t> most_held_back() const {
    std::optional<std::size_t> best;
    double best_gain = 1e-24;
    for (std::size_t i = 0; i < point_.size(); ++i) {
      const bool can_move =
          gradient_[i] < 0 ? point_[i] < box_.upper[i] : point_[i] > box_.lower[i];
      if (states_[i] != State::bound || !can_move) continue;
      const double gain = square(gradient_[i]) / std::max(hessian_(i, i), 1e-100);
      if (gain <= best_gain) continue;
      best = i;
      best_gain = gain;
    }
    return best;
  }

  const Matrix& hessian_;
  const Box& box_;
  Interrupt* interrupt_;
  Vector point_;
  Vector gradient_;
  Cholesky free_;
  std::vector<State> states_;
  double fall_ = 0;
};

}  // namespace

Vector Box::clamp(Vector point) const {
  for (std::size_t i = 0; i < point.size(); ++i) {
    point[i] = std::clamp(point[i], lower[i], upper[i]);
  }
  return point;
}

BoxStep minimise_in_box(const Matrix& hessian, const Vector& gradient, const Vector& start,
                        const Box& box, Interrupt* interrupt) {
  return ActiveSet(hessian, gradient, start, box, interrupt).run();
}

}  // namespace ifrfit
