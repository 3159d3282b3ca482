#ifndef IFRFIT_CORE_INTERRUPT_H
#define IFRFIT_CORE_INTERRUPT_H

#include <cstddef>
#include <functional>
#include <utility>

namespace ifrfit {

// Lets the host stop a long computation: its callback runs every few milliseconds of work, and
// throws to stop. The core holds all memory in values, so unwinding frees it.
class Interrupt {
 public:
  Interrupt() = default;
  explicit Interrupt(std::function<void()> check) : check_(std::move(check)) {}

  // `work` is roughly the number of rows or nodes visited since the last call.
  void poll(std::size_t work) {
    work_ += work;
    if (work_ < work_between_checks) return;
    work_ = 0;
    if (check_) check_();
  }

 private:
  static constexpr std::size_t work_between_checks = 50000;
  std::function<void()> check_;
  std::size_t work_ = 0;
};

}  // namespace ifrfit

#endif
